import { parseJson } from '../../formats/data/parse-json.js';
import { readDocuments } from '../../formats/data/read.js';
import type { Reader } from '../../model/formats.js';

export const jsonReader: Reader = {
  name: 'json',
  read: (files, { report }) => readDocuments(files.map(parseJson), report),
};
