// Writes the published JSON Schema from the shape that the readers check.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { toJsonSchema } from '@valibot/to-json-schema';
import { build } from 'rolldown';

export function jsonSchemaText({ RELSPEC_FILE, DEFINITIONS }) {
  const { $schema, ...rest } = toJsonSchema(RELSPEC_FILE, { definitions: DEFINITIONS });
  return `${JSON.stringify({ $schema, title: 'A database schema in the format of relspec', ...rest }, null, 2)}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { output } = await build({ input: 'src/formats/data/shape.ts', write: false });
  const shape = await import(`data:text/javascript,${encodeURIComponent(output[0].code)}`);
  mkdirSync('schema', { recursive: true });
  writeFileSync('schema/relspec.schema.json', jsonSchemaText(shape));
}
