import { fail } from '../../model/diagnostics.js';
import type { BuiltInWriter } from '../writer.js';

export const chartdbWriter: BuiltInWriter = {
  name: 'chartdb',
  targets: () => [],
  write: () => fail('format', 'relspec cannot write chartdb yet.'),
};
