import fc from 'fast-check';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { convert, write } from '../src/index.ts';
import { models, seeded } from './support/random-models.js';
import { fixture, fixturePath, fromDbml, modelOf, tableNamed } from './support/relspec.js';

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '',
  isArray: (_tag, _path, _leaf, isAttribute) => !isAttribute,
});
const dictionaryOf = (text) => parser.parse(text).Dictionary[0];
const fieldsOf = ({ Field = [] }) => Field.flatMap((field) => [field, ...fieldsOf(field)]);
const guidsIn = (text) => [...text.matchAll(/ Guid="([^"]*)"/g)].map(([, guid]) => guid);

async function fromSql(sql) {
  const { files, diagnostics } = await convert(sql, { from: 'pgsql', to: 'dctx' });
  const [{ text }] = files;
  const losses = diagnostics.map(({ effect, code, object }) => `${effect} ${code} ${object.member ?? object.name}`);
  return { text, losses, diagnostics, dictionary: dictionaryOf(text), back: await modelOf(text, 'dctx') };
}

test('a dictionary is laid out as Clarion exports one, and is written again byte for byte', async () => {
  const again = async (text) => (await convert(text, { from: 'dctx', to: 'dctx' })).files[0].text;
  const text = await again(fixture('dctx/library.dctx'));
  await expect(text).toMatchFileSnapshot(fixturePath('dctx/library-written.dctx'));
  expect(await again(text)).toBe(text);
});

test("any model gives a dictionary that keeps Clarion's rules", async () => {
  const expectDistinct = (names) => expect(new Set(names.map((name) => name.toUpperCase())).size).toBe(names.length);
  function expectLabels(names) {
    expectDistinct(names);
    for (const name of names) expect(name).toMatch(/^(?!null$)[a-z_]\w*$/i);
  }
  const property = fc.asyncProperty(models, async (model) => {
    const [{ text }] = (await write(model, { to: 'dctx' })).files;
    expect(XMLValidator.validate(text)).toBe(true);
    expectDistinct(guidsIn(text));
    for (const guid of guidsIn(text)) expect(guid).toMatch(/^\{[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}$/);
    const { Table: tables, Relation: relations = [] } = dictionaryOf(text);
    const files = tables.flatMap((table) => [table, ...(table.Alias ?? [])]);
    expectLabels(files.map(({ Name }) => Name));
    expectLabels(files.map(({ Prefix }) => Prefix));
    for (const table of tables) {
      const [fields, keys] = [fieldsOf(table), table.Key ?? []];
      expectLabels([...fields, ...keys].map(({ Name }) => Name));
      for (const { DataType, Size } of fields) if (DataType === 'DECIMAL') expect(Number(Size)).toBeLessThanOrEqual(31);
      const keyable = fields.filter(({ DataType }) => DataType !== 'BLOB').map(({ Guid }) => Guid);
      for (const { FieldId } of keys.flatMap((key) => key.Component)) expect(keyable).toContain(FieldId);
    }
    const keysOf = (guid) => tables.find(({ Guid }) => Guid === guid).Key.map(({ Guid }) => Guid);
    for (const relation of relations) {
      expect(keysOf(relation.PrimaryTable)).toContain(relation.PrimaryKey);
      expect(keysOf(relation.ForeignTable)).toContain(relation.ForeignKey);
    }
    const ends = relations.map((relation) =>
      [relation.PrimaryAlias ?? relation.PrimaryTable, relation.ForeignTable].sort(),
    );
    expectDistinct(ends.map(String));
    expect(ends.filter(([a, b]) => a === b)).toEqual([]);
  });
  await fc.assert(property, seeded(60));
});

test('a new table, or a new column, changes no other GUID', async () => {
  const rest = 'Table b {\n a_id int [ref: > a.id]\n other int [ref: > a.id]\n}';
  const before = await fromDbml(`Table a {\n id int [pk]\n}\n${rest}`, 'dctx');
  const after = await fromDbml(
    `Table A {\n id int [ref: > a.id]\n}\nTable a {\n ID timestamp\n id int [pk]\n}\n${rest}`,
    'dctx',
  );
  expect(guidsIn(before.text)).toHaveLength(18);
  expect(guidsIn(after.text)).toEqual(expect.arrayContaining(guidsIn(before.text)));
});

test('labels are made to fit, and the real names come back', async () => {
  const { dictionary, back, losses } = await fromSql(
    'CREATE SCHEMA "a.b"; CREATE TABLE "a.b"."End" ("end" int, "2nd" int, "Größe" int, "評価" int, id int, "ID" int, "!x" int)',
  );
  const [table] = dictionary.Table;
  expect([table.Name, table.Prefix, table.Path]).toEqual(['a_b_End', 'END_', '"a.b".End']);
  expect(table.Field.map(({ Name }) => Name)).toEqual(['end_', '_2nd', 'Grosse', 'Field', 'id', 'ID2', '_x']);
  expect(tableNamed(back, 'End').columns.map(({ name }) => name)).toEqual([
    'end',
    '2nd',
    'Größe',
    '評価',
    'id',
    'ID',
    '!x',
  ]);
  expect(losses).toEqual([]);
});

test('characters that XML or Clarion cannot hold are replaced and reported', async () => {
  const { text, back, losses, diagnostics } =
    await fromSql(`CREATE TABLE "t\x01" ("a|b" char(3) DEFAULT '\x02<', a_b int);
    COMMENT ON TABLE "t\x01" IS 'bell\x07 "<&>\t\nnext'`);
  expect(text.replace(/[\t\n]/g, '')).not.toMatch(/\p{Cc}/u);
  expect(losses).toEqual([
    'approximated comment-character t\x01',
    'approximated renamed t\x01',
    'approximated renamed a|b',
  ]);
  expect(diagnostics[2].renamedTo.member).toBe('a_b_2');
  expect(tableNamed(back, 't_')).toMatchObject({
    comment: 'bell\ufffd "<&>\t\nnext',
    columns: [{ name: 'a_b_2', default: { value: '\x02<' } }, { name: 'a_b' }],
  });
});

describe('a column', () => {
  test.each([
    ['bigint', 'DECIMAL 19', []],
    ['uuid', 'CSTRING 37', []],
    ['varchar(40)', 'CSTRING 41', []],
    ['text', 'BLOB', []],
    ['text UNIQUE', 'CSTRING 256', ['approximated type-range a']],
    ["text DEFAULT 'x'", 'BLOB', ['dropped default a']],
    ['numeric(38, 10)', 'DECIMAL 31 3', ['approximated type-range a']],
    ['numeric(3, -2)', 'DECIMAL 5', ['approximated type-range a']],
    ['timestamptz', 'STRING 8', ['approximated type-range a']],
    ['jsonb', 'BLOB', ['approximated native-type a']],
    ['serial', 'LONG 4', ['approximated identity a']],
  ])('of %s is a %s', async (type, field, expected) => {
    const { dictionary, losses } = await fromSql(`CREATE TABLE t (a ${type})`);
    const { DataType, Size, Places } = dictionary.Table[0].Field[0];
    expect([[DataType, Size, Places].join(' ').trim(), losses]).toEqual([field, expected]);
  });

  test.each([
    ['int CHECK (a BETWEEN -1 AND 5)', { Check: 'INRANGE', RangeLow: '-1', RangeHigh: '5' }, []],
    ['numeric(5) CHECK (a >= (0)::numeric)', { Check: 'INRANGE', RangeLow: '0' }, []],
    ['int CHECK (a > 0)', { Check: 'INRANGE', RangeLow: '1' }, ['approximated']],
    ['numeric(5, 2) CHECK (a > 0)', { Check: 'NOCHECKS' }, ['dropped']],
    [
      "varchar(5) CHECK (a::text = ANY (ARRAY['x'::varchar, 'y'::varchar]::text[]))",
      { Check: 'INLIST', Choices: 'x|y' },
      [],
    ],
    ["varchar(5) CHECK (a IN ('x|y'))", { Check: 'NOCHECKS' }, ['dropped']],
    ['int CHECK (a NOT IN (1, 2))', { Check: 'NOCHECKS' }, ['dropped']],
    ["varchar(5) NOT NULL CHECK (a <> '')", { Check: 'NONZERO' }, []],
    ["varchar(5) CHECK (a <> '')", { Check: 'NOCHECKS' }, ['dropped']],
  ])('of %s has its validity', async (definition, validity, effects) => {
    const { dictionary, diagnostics, back } = await fromSql(`CREATE TABLE t (a ${definition})`);
    expect(dictionary.Table[0].Field[0].Validity).toEqual([validity]);
    expect(diagnostics.map(({ effect }) => effect)).toEqual(effects);
    expect(tableNamed(back, 't').checks).toHaveLength(effects[0] === 'dropped' ? 0 : 1);
  });
});

test("each mapping follows the other table's key, and the key that a relation needs is no index", async () => {
  const { dictionary, back, losses } = await fromSql(`CREATE TABLE p (x int, y int, PRIMARY KEY (x, y));
    CREATE TABLE c (a int, b int, CONSTRAINT link FOREIGN KEY (b, a) REFERENCES p (y, x) ON DELETE SET NULL)`);
  const labels = new Map(dictionary.Table.flatMap(fieldsOf).map(({ Guid, Name }) => [Guid, Name]));
  const [{ ForeignMapping, PrimaryMapping, Delete }] = dictionary.Relation;
  expect([...ForeignMapping, ...PrimaryMapping].map(({ Field }) => labels.get(Field))).toEqual(['y', 'x', 'a', 'b']);
  expect([Delete, losses]).toEqual(['CLEAR', []]);
  expect(tableNamed(back, 'c')).toMatchObject({ indexes: [], foreignKeys: [{ name: 'link', columns: ['b', 'a'] }] });
});
