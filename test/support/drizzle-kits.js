// What each version of drizzle-kit builds from some code, to hold the reader against.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { read } from '../../src/index.ts';
import { load } from './postgres.js';
import { plain } from './relspec.js';

/** The folders from which each version can be imported. */
const HOMES = ['.', 'test/drizzle-1'];

export const manifestOf = (version) => ({
  path: 'package.json',
  text: JSON.stringify({ dependencies: { 'drizzle-orm': ['^0.45.0', '1.0.0-rc.6'][version] } }),
});

function exportsOf(code, home) {
  mkdirSync(join(home, '.scratch'), { recursive: true });
  const folder = resolve(mkdtempSync(join(home, '.scratch', 'kit-')));
  const file = join(folder, 'schema.cjs');
  try {
    writeFileSync(file, ts.transpile(code, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 }));
    return { ...createRequire(file)(file) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The first migration, as one script. */
export async function kitScript(code, { version = 0, casing } = {}) {
  const require = createRequire(resolve(HOMES[version], 'package.json'));
  const kit = require(version === 0 ? 'drizzle-kit/api' : 'drizzle-kit/api-postgres');
  const exports = exportsOf(code, HOMES[version]);
  const wanted = await kit.generateDrizzleJson(exports, undefined, undefined, casing);
  return (await kit.generateMigration(await kit.generateDrizzleJson({}), wanted)).join('\n');
}

/** All that the catalog has after a script, in an order that does not depend on the script's. */
export async function catalogAfter(script) {
  const { database } = await read(await load(script), { from: 'pgsql' });
  const byName = (a, b) => `${a.table} ${a.name}`.localeCompare(`${b.table} ${b.name}`);
  const keepsOrder = ['columns', 'values', 'parts'];
  const sorted = (key, value) => (Array.isArray(value) && !keepsOrder.includes(key) ? value.toSorted(byName) : value);
  return JSON.parse(JSON.stringify(plain(database), sorted));
}
