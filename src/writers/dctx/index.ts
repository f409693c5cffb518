import { fail } from '../../model/diagnostics.js';
import type { BuiltInWriter } from '../writer.js';

export const dctxWriter: BuiltInWriter = {
  name: 'dctx',
  targets: () => [],
  write: () => fail('format', 'relspec cannot write dctx yet.'),
};
