import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { jsonSchemaText } from '../scripts/json-schema.js';
import { DEFINITIONS, RELSPEC_FILE } from '../src/formats/data/shape.ts';
import { convert, read, write } from '../src/index.ts';
import { column, load, structureOf } from './support/postgres.js';
import { models, seeded } from './support/random-models.js';
import { errorOf, fixture, modelOf, tableNamed } from './support/relspec.js';

describe('format version 1', () => {
  test.each(['json', 'yaml'])('the frozen %s file opens whole', async (from) => {
    const { files, diagnostics } = await convert(fixture(`format-v1/everything.${from}`), { from, to: 'json' });
    expect(JSON.parse(files[0].text)).toEqual(JSON.parse(fixture('format-v1/everything.json')));
    expect(diagnostics).toEqual([]);
  });

  test('the frozen file with the hints for ORM code opens whole', async () => {
    const { files } = await convert(fixture('format-v1/code-hints.json'), { from: 'json', to: 'json' });
    expect(JSON.parse(files[0].text)).toEqual(JSON.parse(fixture('format-v1/code-hints.json')));
  });

  test('the keys that programs count on are there even when empty', async () => {
    const { files } = await write({ schemas: [{ name: 's', tables: [{ name: 't' }] }] }, { to: 'json' });
    expect(JSON.parse(files[0].text)).toEqual({
      relspec: 1,
      name: '',
      schemas: [{ name: 's', tables: [{ name: 't', columns: [], foreignKeys: [] }] }],
      domains: [],
    });
  });

  test('the published JSON Schema is current, takes what relspec writes, and refuses a stray key', async () => {
    const published = readFileSync('schema/relspec.schema.json', 'utf8');
    expect(published, 'Run "npm run schema".').toBe(jsonSchemaText({ RELSPEC_FILE, DEFINITIONS }));
    const isValid = new Ajv().compile(JSON.parse(published));
    const written = await Promise.all(
      fc.sample(models, seeded(20)).map(async (model) => (await write(model, { to: 'json' })).files[0].text),
    );
    for (const text of [fixture('format-v1/everything.json'), ...written]) {
      expect(isValid(JSON.parse(text)), JSON.stringify(isValid.errors)).toBe(true);
    }
    expect(isValid({ relspec: 1, tables: [] })).toBe(false);
  });
});

describe("the Go RelSpec's files", () => {
  test('JSON', async () => {
    const { files, diagnostics } = await convert(fixture('go-relspec/zoo.json'), { from: 'json', to: 'pgsql' });
    const database = await load(files[0].text);
    expect((await structureOf(database)).filter((line) => /animals|^sequence bigint 9/.test(line))).toEqual([
      `column public.animals "2" text 'user'::text`,
      'column public.animals born timestamp with time zone now()',
      "column public.animals diet diet 'plants'::diet",
      "column public.animals id bigint not null nextval('animals_id_seq'::regclass)",
      "column public.animals name character varying(50) not null 'none (yet)'::character varying",
      'column public.animals pen_id integer',
      "column public.animals tag bigint nextval('tags'::regclass)",
      'column public.animals tame boolean false',
      'column public.animals weight numeric(6,2) 0.50',
      'constraint public.animals CHECK ((weight >= (0)::numeric))',
      'constraint public.animals FOREIGN KEY (pen_id) REFERENCES pens(id) ON DELETE SET NULL',
      'constraint public.animals PRIMARY KEY (id)',
      'constraint public.animals UNIQUE (name)',
      'index public.animals  USING btree (born DESC) WHERE tame',
      'index public.animals unique  USING btree (id)',
      'index public.animals unique  USING btree (name)',
      'sequence bigint 9007199254740993 1 1 9223372036854775807 1 f',
      'table public.animals {id,name,pen_id,diet,weight,born,tag,tame,2}',
    ]);
    expect(await column(database, 'SELECT count(*)::int FROM hungry')).toEqual([0]);
    expect(diagnostics.map(({ effect, code }) => `${effect} ${code}`)).toEqual([
      'dropped script',
      'skipped owner',
      'skipped domain',
    ]);
  });

  test.each(['std::string', 'left (side)', 'user'])('the text %s is not taken for SQL', async (value) => {
    const model = await modelOf(
      JSON.stringify({ schemas: [{ tables: [{ name: 't', columns: { c: { type: 'text', default: value } } }] }] }),
      'json',
    );
    expect(tableNamed(model, 't').columns[0].default).toEqual({ kind: 'string', value });
  });

  test('YAML, with anchors and with names that JavaScript treats specially', async () => {
    const model = await modelOf(
      `name: zoo
schemas:
  - tables:
      - name: pens
        columns:
          __proto__: &text { type: text }
          10: { <<: *text, not_null: true }
          2: *text
domains:
  - { name: housing, tables: [{ table_name: pens }] }`,
      'yaml',
    );
    expect(tableNamed(model, 'pens').columns).toEqual([
      { name: '__proto__', type: { kind: 'text' } },
      { name: '10', type: { kind: 'text' }, notNull: true },
      { name: '2', type: { kind: 'text' } },
    ]);
    expect(model.domains).toEqual([{ name: 'housing', tables: [{ schema: 'public', name: 'pens' }] }]);
  });
});

test('several files make one schema', async () => {
  const file = (name) => ({
    path: `${name}.yaml`,
    text: `relspec: 1\nschemas: [{ name: public, tables: [{ name: ${name} }] }]`,
  });
  expect((await read([file('a'), file('b')], { from: 'yaml' })).database.schemas[0].tables).toMatchObject([
    { name: 'a' },
    { name: 'b' },
  ]);
  expect(await errorOf([file('a'), { ...file('a'), path: 'c.yaml' }], 'yaml')).toContain(
    'at a.yaml:2:36 and at c.yaml:2:36',
  );
});

const table = (fields) =>
  `relspec: 1\nschemas:\n- name: public\n  tables:\n  - name: t\n    ${fields.replaceAll('\n', '\n    ')}`;
const ID = 'columns: [{ name: id, type: { kind: uuid } }]\n';
const laughs = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`).join('\n');

test.each([
  ['json', '{\n  "relspec": 1\n  "name": "x"\n}', '3:3 This is not JSON. Comma expected.'],
  ['json', '{ "relspec": 1, "schemas": [', '1:29 The file ends too soon.'],
  ['json', '{ "relspec": 1, "relspec": 1 }', '1:17 The key "relspec" is given twice.'],
  ['json', '{ "relspec": 2 }', '1:3 This file has format version 2'],
  ['json', '{ "name": "a package" }', '1:1 This is not a relspec file'],
  ['json', '['.repeat(200), "1:101 This is nested more than 100 deep. relspec's docs/limits.md lists the limits."],
  [
    'json',
    '{ "schemas": [{ "tables": [{ "name": "t", "columns": { "a": {} } }] }] }',
    '1:61 The column a has no type.',
  ],
  ['yaml', 'relspec: 1\nschemas: [\n', '3:1 This is not YAML'],
  ['yaml', 'relspec: 1\n---\nrelspec: 1', '3:1 A file can hold only one YAML document.'],
  [
    'yaml',
    `a0: &a0 x\n${laughs}`,
    "19:19 The aliases stand for more than 1000000 values. relspec's docs/limits.md lists the limits.",
  ],
  ['yaml', table('colums: []'), '6:5 There is no key "colums" here.'],
  ['yaml', table('columns: [{ name: id }]'), '6:15 The key "type" is missing.'],
  [
    'yaml',
    table('columns: [{ name: id, type: { kind: integer, bits: 7 } }]'),
    '6:50 "bits" must be (8 | 16 | 24 | 32 | 64), not 7.',
  ],
  [
    'yaml',
    table('columns: [{ name: id, type: { kind: enum, schema: public, name: gone } }]'),
    '6:15 There is no enum type gone.',
  ],
  [
    'yaml',
    table('columns: [{ name: n, type: { kind: text }, default: { kind: number, value: "1; --" } }]'),
    '6:15 Expected a number, but found "1; --".',
  ],
  ['yaml', table(`${ID}primaryKey: { columns: [gone] }`), '7:17 t has no column gone.'],
  [
    'yaml',
    table(`${ID}checks: [{ expression: { dialect: pgsql, text: "true); DROP TABLE t; --" } }]`),
    '7:14 This SQL is not one whole piece',
  ],
  ['yaml', table(`${ID}inherits: [{ schema: public, name: t }]`), '5:5 t is defined in terms of itself.'],
])('error %#', async (format, text, expected) => {
  expect((await errorOf(text, format)).slice(0, expected.length)).toBe(expected);
});
