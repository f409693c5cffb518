// Writes the published JSON Schemas from the shapes that relspec checks.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { toJsonSchema } from '@valibot/to-json-schema';
import { loadSource } from './load-source.js';

function textOf(title, shape, definitions) {
  const { $schema, ...rest } = toJsonSchema(shape, { definitions });
  return `${JSON.stringify({ $schema, title, ...rest }, null, 2)}\n`;
}

export const jsonSchemaText = ({ RELSPEC_FILE, DEFINITIONS }) =>
  textOf('A database schema in the format of relspec', RELSPEC_FILE, DEFINITIONS);

export const configSchemaText = ({ CONFIG, DEFINITIONS }) => textOf('relspec.config.yaml', CONFIG, DEFINITIONS);

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  mkdirSync('schema', { recursive: true });
  writeFileSync('schema/relspec.schema.json', jsonSchemaText(await loadSource('src/formats/data/shape.ts')));
  writeFileSync('schema/config.schema.json', configSchemaText(await loadSource('src/node/config/shape.ts')));
}
