import { fail } from '../../model/diagnostics.js';
import type { Reader } from '../../model/formats.js';

export const chartdbReader: Reader = {
  name: 'chartdb',
  read: () => fail('format', 'relspec cannot read chartdb yet.'),
};
