import { dump } from 'js-yaml';
import { toFileContent } from '../../formats/data/content.js';
import type { BuiltInWriter } from '../writer.js';

export const yamlWriter: BuiltInWriter = {
  name: 'yaml',
  targets: () => [],
  write: (database) => [{ path: 'schema.yaml', text: dump(toFileContent(database), { noRefs: true, lineWidth: -1 }) }],
};
