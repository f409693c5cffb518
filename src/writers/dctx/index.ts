import { BANNER } from '../../formats/banner.js';
import type { BuiltInWriter } from '../writer.js';
import { dictionaryElement } from './dictionary.js';
import { CLARION } from './limits/index.js';
import { printElement } from './xml.js';

const HEAD = `<?xml version="1.0" encoding="UTF-8"?>\n<!-- ${BANNER} -->\n`;

export const dctxWriter: BuiltInWriter = {
  name: 'dctx',
  targets: () => [CLARION],
  write: (database) => [{ path: 'schema.dctx', text: HEAD + printElement(dictionaryElement(database)) }],
};
