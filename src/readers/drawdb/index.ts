import { fail } from '../../model/diagnostics.js';
import type { Reader } from '../../model/formats.js';

export const drawdbReader: Reader = { name: 'drawdb', read: () => fail('format', 'relspec cannot read drawdb yet.') };
