import { toFileContent } from '../../formats/data/content.js';
import type { BuiltInWriter } from '../writer.js';

export const jsonWriter: BuiltInWriter = {
  name: 'json',
  targets: () => [],
  write: (database) => [{ path: 'schema.json', text: `${JSON.stringify(toFileContent(database), null, 2)}\n` }],
};
