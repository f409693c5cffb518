import { fail } from '../../model/diagnostics.js';
import type { BuiltInWriter } from '../writer.js';

export const svgWriter: BuiltInWriter = {
  name: 'svg',
  targets: () => [],
  write: () => fail('format', 'relspec cannot write svg yet.'),
};
