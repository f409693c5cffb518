import { fail } from '../../model/diagnostics.js';
import type { Reader } from '../../model/formats.js';

export const dctxReader: Reader = { name: 'dctx', read: () => fail('format', 'relspec cannot read dctx yet.') };
