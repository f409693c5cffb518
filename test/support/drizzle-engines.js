// What drizzle-kit builds in MySQL and SQLite, and what it should.
import { build } from '../../src/build/index.ts';
import { write } from '../../src/index.ts';
import { builtBy } from '../../src/lower/built.ts';
import { lower } from '../../src/lower/index.ts';
import { WRITERS } from '../../src/writers/index.ts';
import { statementsOf } from './drizzle.js';
import * as mysql from './mysql.js';
import * as sqlite from './sqlite.js';

export const KITS = ['mysql', 'sqlite'].flatMap((dialect) => [0, 1].map((version) => [dialect, version]));

export const ENGINES = {
  mysql: { ...mysql, isThere: Boolean(mysql.MYSQL) },
  sqlite: { ...sqlite, isThere: true },
};

/** The lowered model with the migration's names, less what is only in the code. */
export async function migratedModel(model, options) {
  const writer = await WRITERS.drizzle(options.dialect);
  const targets = writer.targets(options);
  const named = writer.withNames(
    lower(build(model), [...targets, builtBy(targets)], () => {}),
    options,
  );
  return { ...named, dialect: options.dialect };
}

export async function loadWithKit(files, dialect, version) {
  const { load, run } = ENGINES[dialect];
  const database = await load();
  for (const statement of await statementsOf(files, dialect, version)) await run(database, statement);
  return database;
}

/** A row id is never null, whether the table says so or not. */
function withoutNotNullOnRowId(line, lines) {
  const [, start] = /^(column .\S* ).* integer not null key 1$/s.exec(line) ?? [];
  const isSole = start && !lines.some((other) => other.startsWith(start) && other.endsWith(' key 2'));
  return isSole ? line.replace(/ not null key 1$/, ' key 1') : line;
}

/** The catalogs show a default as it was written: in brackets or not, with more or fewer zeros, and the present under either of its names. */
const SPELLINGS = {
  mysql: (line) =>
    line
      .replace(/ DEFAULT_GENERATED/, '')
      .replace(/default (0x[\da-f]+)$/i, (_, hex) => `default b'${BigInt(hex).toString(2)}'`)
      .replace(/default -\((\d+)\)/, 'default -$1')
      .replace(/((?:decimal|datetime|time)\(.* default .*?\.\d*?)0*$/, '$1')
      .replace(/(?: 00:00:00)?\.$/, '')
      .replace(/default now\((\d?)\)/, (_, digits) => `default CURRENT_TIMESTAMP${digits && `(${digits})`}`)
      .replace(
        /default _utf8mb4\\'(.*)\\'/s,
        (_, text) => `default ${text.replace(/\\(.)/gs, '$1').replace(/\\(.)/gs, '$1')}`,
      ),
  sqlite: (line, _, lines) =>
    withoutNotNullOnRowId(line, lines)
      .replace(/default (true|false)\b/i, (_, word) => `default ${Number(/true/i.test(word))}`)
      .replace(/(numeric.* default )'([^']*)'/, '$1$2'),
};

async function catalogOf(database, dialect) {
  return (await ENGINES[dialect].catalogOf(database)).map(SPELLINGS[dialect]).sort();
}

export const builtByKit = async (files, dialect, version) =>
  catalogOf(await loadWithKit(files, dialect, version), dialect);

export async function builtByScript(model, dialect) {
  const [{ text }] = (await write(model, { to: dialect })).files;
  return catalogOf(await ENGINES[dialect].load(text), dialect);
}
