import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { convert, RelspecError, read } from '../../src/index.ts';
import { lower } from '../../src/lower/index.ts';
import { prepareViews } from '../../src/lower/views.ts';
import { WRITERS } from '../../src/writers/index.ts';

export const fixturePath = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
export const fixture = (name) => readFileSync(fixturePath(name), 'utf8');

/** Converts DBML. `codes` are the diagnostics as "effect code". */
export async function fromDbml(dbml, to, options = {}) {
  const { files, diagnostics } = await convert(dbml, { from: 'dbml', to, ...options });
  return { files, text: files[0].text, diagnostics, codes: diagnostics.map(({ effect, code }) => `${effect} ${code}`) };
}

/** The model as plain JSON, without the places in the source. */
export function plain(model) {
  return JSON.parse(JSON.stringify(model, (key, value) => (key === 'source' ? undefined : value)));
}

export async function modelOf(input, from = 'dbml') {
  return plain((await read(input, { from })).database);
}

export function tableNamed(model, name) {
  return model.schemas.flatMap((schema) => schema.tables).find((table) => table.name === name);
}

export async function lowered(model, format, options = {}) {
  const targets = (await WRITERS[format]()).targets(options);
  await prepareViews(model, targets);
  return lower(model, targets, () => {});
}

/** The first error for an input, as "line:column message". */
export async function errorOf(input, from = 'dbml') {
  try {
    await read(input, { from });
  } catch (error) {
    if (!(error instanceof RelspecError)) throw error;
    const [{ source, message, hint }] = error.diagnostics;
    return [`${source.line}:${source.column}`, message, hint].filter(Boolean).join(' ');
  }
  return 'no error';
}
