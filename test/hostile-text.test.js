// Users' names, comments, defaults and enum values stay text in all that relspec writes, as each target's parser shows.
import fc from 'fast-check';
import { marked } from 'marked';
import { describe, expect, onTestFinished, test } from 'vitest';
import { build } from '../src/build/index.ts';
import { FORMATS, WRITABLE_FORMATS } from '../src/formats/index.ts';
import { BUILT_IN_TEMPLATES, leavesFolder } from '../src/formats/template/options.ts';
import { diff, write } from '../src/index.ts';
import { quoteName } from '../src/sql/postgres/quote.ts';
import { useBrowser } from './support/browser.js';
import { inPostgres } from './support/contents.js';
import { fatesOf } from './support/fates.js';
import { mixtures, schemaOf, TEXTS } from './support/hostile.js';
import { forJudges, JUDGES, outputOf, see } from './support/judges.js';
import { apply } from './support/migrations.js';
import * as postgres from './support/postgres.js';
import { seeded } from './support/random-models.js';

const browser = useBrowser();

const texts = [...new Set([...TEXTS, ...fc.sample(mixtures, seeded(4))])];
const model = schemaOf(texts);
const forCompilers = schemaOf(texts.filter((text) => /@|leak\(\)/.test(text)));

/** Each format is written plainly, then with the first value of all its options, then with the second, and so on. */
const VALUES = {
  naming: ['preserve'],
  companion: [true],
  drizzleVersion: [1],
  types: ['pointers'],
  resolvespec: [true],
  drop: [true],
  transaction: [true],
  ifNotExists: [undefined, true],
  api: ['resolvespec', 'restheadspec'],
  openapiYaml: [true],
  iniLayout: [true],
};

/** These are tried further down or by their writer's own tests, or print no text of the schema. */
const OTHER_OPTIONS = `audit auditLog notify notifyMode notifyChannel eventsTable redact template mode filenamePattern
  createDatabase bigint importExtension package prismaVersion positions`.split(/\s+/);

function variantsOf(to) {
  if (to === 'template')
    return [...BUILT_IN_TEMPLATES.map((template) => ({ template })), { template: 'markdown', mode: 'table' }];
  const { options = [], dialects: [dialect, ...otherDialects] = [], isOrm } = FORMATS[to];
  const tried = options.filter((option) => option in VALUES);
  const rounds = Math.max(0, ...tried.map((option) => VALUES[option].length));
  const others = Array.from({ length: rounds }, (_, round) => ({
    ...Object.fromEntries(tried.map((option) => [option, VALUES[option][round]])),
    ...(isOrm && { layout: 'folder' }),
  }));
  // Each version of drizzle-kit has its own way with each engine.
  const versions = options.includes('drizzleVersion') ? [{}, { drizzleVersion: 1, layout: 'folder' }] : [{}];
  return [
    ...[{}, ...others].map((it) => ({ dialect, ...it })),
    ...otherDialects.flatMap((dialect) => versions.map((it) => ({ dialect, ...it }))),
  ];
}

const KINDS = ['tables', 'columns', 'comments', 'defaults', 'values'];

function expectText(source, output, seen) {
  // Prose gives a default as SQL.
  for (const kind of KINDS.filter((kind) => seen[kind] || (seen.prose && kind !== 'defaults'))) {
    const { arrived, ...faults } = fatesOf(kind, source, output, seen);
    expect(faults, `${kind} in ${output.label}`).toEqual({ missing: [], strays: [] });
    // To report everything would be no way to pass.
    if (kind === 'tables' || kind === 'columns') expect(arrived).toBeGreaterThan(texts.length / 2);
  }
}

/** As `expectText`, for a database that should hold all that PostgreSQL can. */
async function expectInPostgres(source, database, label) {
  const { diagnostics } = await write(source, { to: 'pgsql' });
  expectText(source, { diagnostics, label }, await inPostgres(database));
}

test('no option of a writer is left out', () => {
  const options = WRITABLE_FORMATS.flatMap((to) => FORMATS[to].options ?? []);
  expect(options.filter((option) => !(option in VALUES) && !OTHER_OPTIONS.includes(option))).toEqual([]);
});

test.for(WRITABLE_FORMATS)('%s has each text as it was or reports the change, and has nothing else', async (to) => {
  const [outputs, pages] = [[], forJudges(browser)];
  for (const options of variantsOf(to)) {
    const output = await outputOf(model, { to, ...options }, `${to} ${JSON.stringify(options)}`);
    outputs.push(output);
    expect(output.files.map(({ path }) => path).filter(leavesFolder)).toEqual([]);
    // The companion brings back what the ORM lost.
    const { diagnostics } = output.after ? await write(model, { to: 'pgsql' }) : output;
    expectText(model, { ...output, diagnostics }, await see(output, pages));
  }
  // To check the types of an ORM's code is slow. It has run already, so only words for the compiler are left to try.
  const compiled = FORMATS[to].dialects?.length > 1 ? [await outputOf(forCompilers, { to }, to)] : outputs;
  expect(JUDGES[to].compile?.(compiled) ?? []).toEqual([]);
});

test('a text that gets out, or changes without a report, is noticed', async () => {
  const output = await outputOf(model, { to: 'pgsql' }, 'careless');
  const text = `${output.text.replace("  'null'\n", "  'nil'\n")} CREATE TABLE leak ();`;
  const seen = await see({ ...output, text });
  expect(fatesOf('tables', model, output, seen).strays).toEqual(['leak']);
  expect(fatesOf('values', model, output, seen)).toMatchObject({
    missing: [expect.stringMatching(/^null /)],
    strays: ['nil'],
  });
});

describe('a diff', () => {
  const shifted = schemaOf(texts, (i) => texts.at(i - 1));
  const sides = (...models) => models.map((database) => ({ database }));

  test('as SQL creates, changes and drops each text', async () => {
    const database = await postgres.load();
    const empty = { schemas: [] };
    for (const [old, wanted] of [
      [empty, model],
      [model, shifted],
      [shifted, empty],
    ]) {
      const { text } = await diff(...sides(old, wanted), { format: 'sql', allow: ['all'] });
      await apply(database, text);
      if (wanted === empty) expect((await inPostgres(database)).tables).toEqual([]);
      else await expectInPostgres(wanted, database, 'the migration');
      if (wanted !== empty) await postgres.run(database, 'TRUNCATE defaults');
    }
  });

  test('as SQL renames to each text', async () => {
    const named = (nameAt) => ({
      schemas: [{ name: 'public', tables: texts.map((_, i) => tableOf(nameAt(i))) }],
    });
    const [old, wanted] = [named((i) => `t${i}`), named((i) => texts[i])];
    const database = await postgres.load((await write(old, { to: 'pgsql' })).files[0].text);
    const rename = texts.map((text, i) => `t${i}=${text}`);
    const { text } = await diff(...sides(old, wanted), { format: 'sql', rename, allow: ['all'] });
    await apply(database, text);
    expect(text).not.toMatch(/^DROP TABLE/m);
    await expectInPostgres(build(wanted), database, 'the migration');
  });

  test('as Markdown is one table, with a row for each difference', async () => {
    const { text, differences } = await diff(...sides(model, shifted), { format: 'markdown' });
    const tokens = marked.lexer(text);
    const kinds = new Set();
    marked.walkTokens(tokens, ({ type }) => void kinds.add(type));
    expect([...kinds].sort()).toEqual(['codespan', 'heading', 'paragraph', 'space', 'table', 'text']);
    expect(tokens.filter(({ type }) => type === 'table').map(({ rows }) => rows.length)).toEqual([differences.length]);
  });
});

/** Its key and a secret have the table's name in theirs. */
function tableOf(name) {
  const columns = [name, `${name}_secret`].map((name) => ({ name, type: { kind: 'text' } }));
  return { name, columns, primaryKey: { columns: [name] } };
}

describe('the triggers', () => {
  const schema = '$$ \'"\\\n--%s';
  const source = { schemas: [{ name: schema, tables: texts.map(tableOf) }] };
  const options = { to: 'pgsql', redact: ['*_secret'], notify: true, notifyChannel: schema };

  /** Gives each table a row whose key is its name, and returns what the channel then heard. */
  async function filled(more) {
    const database = await postgres.load((await write(source, { ...options, ...more })).files[0].text);
    const heard = [];
    const stop = database.onNotification((_, payload) => heard.push(payload));
    onTestFinished(() => stop());
    await postgres.run(database, `LISTEN ${quoteName(schema)}`);
    for (const text of texts)
      await database.query(`INSERT INTO ${quoteName(schema)}.${quoteName(text)} VALUES ($1, 'hidden')`, [text]);
    const rows = async (query) => (await database.query(query, [], { rowMode: 'array' })).rows;
    return { heard, rows };
  }

  const rowOf = (text) => JSON.stringify({ [text]: text });

  test('log and announce each name and key, and keep each secret', async () => {
    const { heard, rows } = await filled({ audit: true, auditLog: `${schema}!.${schema}` });
    const log = `${quoteName(`${schema}!`)}.${quoteName(schema)}`;
    const logged = await rows(`SELECT schema_name, table_name, row_key, new_values FROM ${log} ORDER BY id`);
    expect(logged.map(([home, table, ...values]) => [home, table, ...values.map((it) => JSON.stringify(it))])).toEqual(
      texts.map((text) => [schema, text, rowOf(text), rowOf(text)]),
    );
    expect(heard.map((payload) => JSON.parse(payload).entity)).toEqual(texts);
    expect(heard.join()).not.toContain('hidden');
  });

  test('record an event for each', async () => {
    const { heard, rows } = await filled({ notifyMode: 'events', eventsTable: `${schema}!` });
    const events = await rows(`SELECT entity, payload FROM ${quoteName(`${schema}!`)}`);
    expect(events.map(([table, row]) => [table, JSON.stringify(row)])).toEqual(texts.map((it) => [it, rowOf(it)]));
    expect(heard).toHaveLength(texts.length);
  });
});
