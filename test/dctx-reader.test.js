import { describe, expect, test } from 'vitest';
import { convert, read } from '../src/index.ts';
import { errorOf, fixture, fixturePath, modelOf, plain, tableNamed } from './support/relspec.js';

const LIBRARY = fixture('dctx/library.dctx');

const field = (name, attributes = 'DataType="LONG"', inner = '') =>
  `<Field Guid="{${name}}" Name="${name}" ${attributes}>${inner}</Field>`;
const key = (name, attributes, ...fields) =>
  `<Key Guid="{${name}}" Name="${name}" ${attributes}>${fields.map((id) => `<Component FieldId="{${id}}" Ascend="true"/>`).join('')}</Key>`;
const table = (name, ...parts) => `<Table Guid="{${name}}" Name="${name}">${parts.join('')}</Table>`;
const dictionary = (...parts) => `<Dictionary>\n${parts.join('\n')}\n</Dictionary>`;
const mappings = (side, ...fields) => fields.map((id) => `<${side}Mapping ${id && `Field="{${id}}"`}/>`).join('');

async function reading(...parts) {
  const { database, diagnostics } = await read(dictionary(...parts), { from: 'dctx' });
  const codes = diagnostics.map(({ effect, code }) => `${effect} ${code}`);
  return { tables: plain(database).schemas[0].tables, codes };
}

describe('a whole dictionary', () => {
  test('becomes the SQL that it means', async () => {
    const { files } = await convert(LIBRARY, { from: 'dctx', to: 'pgsql' });
    await expect(files[0].text).toMatchFileSnapshot(fixturePath('dctx/library.sql'));
  });

  test('has its doubts and omissions reported at their lines', async () => {
    const { diagnostics } = await read(LIBRARY, { from: 'dctx' });
    expect(diagnostics.map(({ effect, code, object, source }) => [effect, code, object?.member, source.line])).toEqual([
      ['dropped', 'not-read', 'Queue', 57],
      ['approximated', 'array-size', 'Widths', 25],
      ['assumed', 'assumed-type', 'Built', 26],
      ['assumed', 'key-case', 'PlaceKey', 31],
      ['assumed', 'identity', 'book id', 38],
      ['assumed', 'inline-enum', 'State', 45],
      ['dropped', 'default', 'Code', 56],
      ...[5, 8, 35, 16, 24, 37, 34].map((line) => ['skipped', 'not-schema', undefined, line]),
    ]);
  });

  test.each([
    ['CRLF', LIBRARY.replaceAll('\n', '\r\n')],
    ['a byte order mark', `\ufeff${LIBRARY}`],
    ['a blank first line', `\n${LIBRARY}`],
    ['GUIDs in another spelling', LIBRARY.replace(/FieldId="\{f(\d+)\}"/g, 'FieldId="F$1"')],
  ])('reads the same with %s', async (_, text) => {
    expect(await modelOf(text, 'dctx')).toEqual(await modelOf(LIBRARY, 'dctx'));
  });

  test('may have no tables', async () => {
    expect((await modelOf('<Dictionary Name="new"/>', 'dctx')).schemas).toEqual([]);
  });
});

describe('a field', () => {
  const columnOf = async (...rest) => (await reading(table('t', field('a', ...rest)))).tables[0].columns[0];

  test.each([
    ['DataType="BYTE"', { kind: 'integer', bits: 8, unsigned: true }],
    ['DataType="ulong"', { kind: 'integer', bits: 32, unsigned: true }],
    ['DataType="BFLOAT4"', { kind: 'float', bits: 32 }],
    ['DataType="PDECIMAL" Size="7" Places="2"', { kind: 'decimal', precision: 7, scale: 2 }],
    ['DataType="DECIMAL" Size="19"', { kind: 'decimal', precision: 19 }],
    ['DataType="PSTRING" Size="21"', { kind: 'varchar', length: 20 }],
    ['DataType="STRING" Size="wide"', { kind: 'varchar' }],
    ['DataType="LONG" ScreenPicture="@t4"', { kind: 'time' }],
    ['DataType="MEMO" Size="2000"', { kind: 'text' }],
    ['DataType="MEMO" Binary="true"', { kind: 'binary' }],
    ['DataType="BLOB"', { kind: 'binary' }],
    ['DataType="ODD"', { kind: 'native', dialect: 'generic', name: 'ODD' }],
    ['DerivedFrom="{a}"', { kind: 'text' }],
  ])('with %s has its type', async (attributes, type) => {
    expect((await columnOf(attributes)).type).toEqual(type);
  });

  test('that has been changed no longer has the type of its option', async () => {
    const option = '<Option Property="SqlType" PropertyValue="uuid"/>';
    expect((await columnOf('DataType="CSTRING" Size="37"', option)).type).toEqual({ kind: 'uuid' });
    expect((await columnOf('DataType="CSTRING" Size="51"', option)).type).toEqual({ kind: 'varchar', length: 50 });
  });

  test.each([
    ['STRING', "'a&lt;13,10>-{3}{{'", { kind: 'string', value: 'a\r\n---{' }],
    ['STRING', "'TODAY()'", { kind: 'string', value: 'TODAY()' }],
    ['STRING', "'a' &amp; 'b'", undefined],
    ['STRING', "''", { kind: 'string', value: '' }],
    ['DECIMAL', '-1.50', { kind: 'number', value: '-1.50' }],
    ['LONG', 'TRUE', { kind: 'number', value: '1' }],
    ['DATE', 'date(2, 29, 2020)', { kind: 'string', value: '2020-02-29' }],
    ['DATE', '0', undefined],
  ])('of the type %s that starts as %s has its default', async (type, initial, value) => {
    expect((await columnOf(`DataType="${type}" Size="9" InitialValue="${initial}"`)).default).toEqual(value);
  });

  test.each([
    ['LONG', 'Check="INLIST" Choices="Now|Later" Values="0|1"', ['a IN (0, 1)']],
    ['LONG', 'Check="INRANGE" RangeHigh="100"', ['a <= 100']],
    ['STRING', 'Check="BOOLEAN" TrueValue="Y" FalseValue="N"', ["a IN ('N', 'Y')"]],
    ['LONG', 'Check="INRANGE" RangeLow="0); DROP TABLE t; --"', []],
  ])('of the type %s with %s has its check', async (type, validity, checks) => {
    const { tables, codes } = await reading(
      table('t', field('a', `DataType="${type}" Size="4"`, `<Validity ${validity}/>`)),
    );
    expect(tables[0].checks.map(({ expression }) => expression.text)).toEqual(checks);
    expect(codes).toEqual(checks.length > 0 ? [] : ['dropped check-constraint']);
  });
});

describe('a relation', () => {
  const parent = table('p', field('x'), field('y'), key('pk', 'Primary="true"', 'x', 'y'));
  const child = table('c', field('a'), field('b'), field('z'), key('ck', '', 'b', 'a', 'z'));
  const both = 'PrimaryKey="{pk}" ForeignKey="{ck}"';

  test.each([
    ['both lists', both, mappings('Foreign', 'y', 'x', '') + mappings('Primary', 'a', 'b'), 'b>y a>x'],
    ['the lists swapped', both, mappings('Foreign', 'a', 'b') + mappings('Primary', 'y', 'x'), 'b>y a>x'],
    ["only the parent's key", 'PrimaryKey="{pk}"', mappings('Primary', 'a', 'b'), 'a>x b>y'],
    ["only the child's key", 'ForeignKey="{ck}"', mappings('Foreign', 'y', '', 'x'), 'b>y z>x'],
    ['no mappings', both, '', 'b>x a>y'],
  ])('with %s pairs its columns', async (_, keys, inner, pairs) => {
    const { tables } = await reading(
      parent,
      child,
      `<Relation PrimaryTable="{p}" ForeignTable="{c}" ${keys}>${inner}</Relation>`,
    );
    const [{ columns, references }] = tables[1].foreignKeys;
    expect(columns.map((name, i) => `${name}>${references.columns[i]}`).join(' ')).toBe(pairs);
  });

  test('is assumed for a field that must be in another table', async () => {
    const lookup = field('a', 'DataType="LONG"', '<Validity Check="INFILE" Lookup="{p}"/>');
    const { tables, codes } = await reading(
      table('p', field('x'), key('pk', 'Primary="true"', 'x')),
      table('c', lookup),
    );
    expect(tables[1].foreignKeys).toEqual([
      { columns: ['a'], references: { schema: 'public', name: 'p', columns: ['x'] }, logical: true },
    ]);
    expect(codes).toEqual(['assumed assumed-key']);
  });

  test('keeps a list of values a string, like its other end', async () => {
    const code = 'DataType="STRING" Size="2"';
    const { tables } = await reading(
      table('p', field('x', code), key('pk', 'Primary="true"', 'x')),
      table('c', field('a', code, '<Validity Check="INLIST" Choices="AL|FL"/>')),
      `<Relation PrimaryTable="{p}" ForeignTable="{c}" PrimaryKey="{pk}">${mappings('Primary', 'a')}</Relation>`,
    );
    expect(tables[1].columns[0].type).toEqual(tables[0].columns[0].type);
    expect(tables[1].checks[0].expression.text).toBe("a IN ('AL', 'FL')");
  });
});

test('a draft is mended and reported', async () => {
  const { tables, codes } = await reading(
    table('t', field('a'), '<Field Name="a" DataType="LONG"/><Field DataType="LONG"/>', key('k', '', 'gone')),
    table(
      't',
      field('b'),
      field('c', 'DataType="LONG" Over="gone"'),
      key('k1', 'Primary="true"', 'b'),
      key('k2', 'Primary="true"', 'c'),
    ),
    '<Relation PrimaryTable="{gone}" ForeignTable="{t}"/>',
    `<Relation PrimaryTable="{t}" ForeignTable="{t}">${mappings('Primary', 'gone')}</Relation>`,
  );
  expect(tables.map(({ name, columns }) => `${name}: ${columns.map((column) => column.name)}`)).toEqual([
    't: a,a_2,unnamed_column',
    't_2: b,c',
  ]);
  expect(tables[1].uniques).toEqual([{ name: 't_2_k2', columns: ['c'] }]);
  expect(codes).toEqual([
    'assumed repeated-name',
    'assumed empty-name',
    'dropped dangling-link',
    'assumed repeated-name',
    'assumed overlay',
    'dropped dangling-link',
    'dropped dangling-link',
    'assumed primary-key',
  ]);
});

test("the Go RelSpec's form is read", async () => {
  const text = `<dictionary><file name="USERS" driver="TOPSPEED">
    <record><field name="ID" type="LONG"/><field name="E MAIL" type="CSTRING" bytes="80"/><field name="N" type="DECIMAL(20,2)"/></record>
    <key name="KEY_ID" primary="true"><field name="ID"/></key><key name="KEY_MAIL"><field name="e mail"/></key>
  </file></dictionary>`;
  const users = tableNamed(await modelOf(text, 'dctx'), 'USERS');
  expect(users.columns).toEqual([
    { name: 'ID', type: { kind: 'integer', bits: 32 }, notNull: true },
    { name: 'E MAIL', type: { kind: 'varchar', length: 80 } },
    { name: 'N', type: { kind: 'decimal', precision: 20, scale: 2 } },
  ]);
  expect([users.primaryKey.columns, users.indexes[0].parts]).toEqual([['ID'], [{ column: 'E MAIL' }]]);
});

describe('XML', () => {
  test('has its own entities and numeric ones decoded, once', async () => {
    const { tables } = await reading('<Table Name="&#233;&#x1F600;&amp;lt;" Description="a\nb&#10;c"/>');
    expect(tables[0]).toMatchObject({ name: 'é😀&lt;', comment: 'a b\nc' });
  });

  test.each([
    [dictionary('<Table Name="a">'), /^3:1 .*closing tag does not match/],
    [dictionary('  <Table Name="a" Name="b"/>'), /^2:19 .*given twice/],
    ['<Dictionary>\n<Table>\n<Field/>', /^3:9 .*the file ends/],
    [`<!DOCTYPE d [<!ENTITY e "x">]>\n${dictionary('<Table Name="&e;"/>')}`, /^1:14 .*no entities/],
    [dictionary('<Table Name="&#0;"/>'), /^2:1 .*entity/],
    [dictionary('<Field>'.repeat(500) + '</Field>'.repeat(500)), /nested more than 100 deep/],
    ['<Dictionary/>\n<Dictionary/>', /^2:\d+ .*more after the root/],
    ['\n<project/>', /^2:1 This is not a Clarion dictionary/],
    ['users {}', /^1:1 .*expected a tag/],
  ])('that is wrong gets an error with its place: %#', async (text, error) => {
    expect(await errorOf(text, 'dctx')).toMatch(error);
  });
});
