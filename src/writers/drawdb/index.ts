import { fail } from '../../model/diagnostics.js';
import type { BuiltInWriter } from '../writer.js';

export const drawdbWriter: BuiltInWriter = {
  name: 'drawdb',
  targets: () => [],
  write: () => fail('format', 'relspec cannot write drawdb yet.'),
};
