import { fail } from '../../model/diagnostics.js';
import type { BuiltInWriter } from '../writer.js';

export const htmlWriter: BuiltInWriter = {
  name: 'html',
  targets: () => [],
  write: () => fail('format', 'relspec cannot write html yet.'),
};
