import { fail } from '../../model/diagnostics.js';
import type { BuiltInWriter } from '../writer.js';

export const iniWriter: BuiltInWriter = {
  name: 'ini',
  targets: () => [],
  write: () => fail('format', 'relspec cannot write ini yet.'),
};
