import { fail } from '../../model/diagnostics.js';
import type { Reader } from '../../model/formats.js';

export const iniReader: Reader = { name: 'ini', read: () => fail('format', 'relspec cannot read ini yet.') };
