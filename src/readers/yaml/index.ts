import { parseYaml } from '../../formats/data/parse-yaml.js';
import { readDocuments } from '../../formats/data/read.js';
import type { Reader } from '../../model/formats.js';

export const yamlReader: Reader = {
  name: 'yaml',
  read: (files, { report }) => readDocuments(files.map(parseYaml), report),
};
