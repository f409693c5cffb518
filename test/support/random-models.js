// Random models with hostile names and values. They pass the builder, but need not be anything that a target can hold.
import fc from 'fast-check';
import { build } from '../../src/build/index.ts';
import { quoteName, quoteString } from '../../src/sql/postgres/quote.ts';

const NAMES = [
  ...'id user_id userId users order class select table note Note indexes as pk null true text date time_unit'.split(
    ' ',
  ),
  ...'timeUnit sql index relations one __proto__ constructor toString 10 2 2nd xmin pg_class name Set größe 評価'.split(
    ' ',
  ),
  ...[
    'a b',
    'a.b',
    'a,b',
    'a;b',
    'a--b',
    'a"b',
    "a'b",
    'a`b',
    'a\\b',
    `\${a}`,
    '*/',
    '$$',
    '%s',
    'a[]',
    ' a',
    'a\nb',
    '../a',
    '😀',
  ],
  'a_very_long_name_that_leaves_little_room_for_any_suffix_at_all',
  'a_name_that_is_so_long_that_postgresql_cannot_keep_all_of_it_as_it_is',
];

const TEXTS = [
  ...[
    '',
    ' ',
    'plain',
    'now()',
    'null',
    '0',
    'false',
    "it's",
    '"',
    "'''",
    '\\',
    'C:\\temp\\',
    '`',
    `\${x}`,
    '$$',
    '*/',
    '/*',
    '--',
    '//',
  ],
  ...[
    'a;b',
    'a,,b',
    "'); DROP TABLE t; --",
    '</script>',
    '@ts-expect-error',
    'two\nlines',
    'ends\n',
    '\nstarts',
    '  indented\n  twice',
  ],
  ...['tab\there', 'cr\r\nlf', 'sep\u2028arator', '評価 😀', '\\connect other', '{a}', 'word '.repeat(30)],
];

const name = fc.constantFrom(...NAMES);
const text = fc.constantFrom(...TEXTS);
const sometimes = (arbitrary, outOf = 4) =>
  fc.oneof({ weight: outOf - 1, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const flag = (outOf) => sometimes(fc.constant(true), outOf);
const comment = sometimes(text, 5);
const pick = fc.nat(99);
const picks = fc.array(pick, { minLength: 1, maxLength: 2 });
const few = (arbitrary, maxLength = 2) => fc.array(arbitrary, { maxLength });
const named = (record, minLength, maxLength) =>
  fc.uniqueArray(fc.record({ name, ...record }), { selector: (item) => item.name, minLength, maxLength });
const constant = (kind, ...values) => fc.constantFrom(...values).map((value) => ({ kind, value }));
const typed = (types, ...defaults) =>
  fc.record({
    type: fc.constantFrom(...types),
    default: defaults.length > 0 ? sometimes(fc.oneof(...defaults), 2) : fc.constant(undefined),
  });
const native = (name, ...rest) => ({
  kind: 'native',
  dialect: 'pgsql',
  name,
  ...(rest.length > 0 && { arguments: rest }),
});
const expression = (sql) => fc.constant({ kind: 'expression', expression: { dialect: 'pgsql', text: sql } });

const integer = typed(
  [16, 32, 64].map((bits) => ({ kind: 'integer', bits })),
  constant('number', '0', '-1', '32767'),
  fc.constant({ kind: 'serial' }),
  expression('2 + 3'),
);
const value = fc.oneof(
  { weight: 6, arbitrary: integer },
  {
    weight: 3,
    arbitrary: typed(
      [{ kind: 'text' }, { kind: 'varchar' }, { kind: 'varchar', length: 200 }],
      text.map((value) => ({ kind: 'string', value })),
    ),
  },
  typed([{ kind: 'integer', bits: 64 }], constant('number', '9007199254740993', '-9223372036854775807')),
  typed(
    [8, 24, 32, 64].map((bits) => ({ kind: 'integer', bits, unsigned: true })),
    constant('number', '7'),
  ),
  typed(
    [{ kind: 'decimal' }, { kind: 'decimal', precision: 38, scale: 20 }],
    constant('number', '0.50', '123456789012345678.00000000000000000001'),
  ),
  typed(
    [
      { kind: 'float', bits: 32 },
      { kind: 'float', bits: 64 },
    ],
    constant('number', '0.5', '1.50', '1e-30'),
    constant('string', 'Infinity'),
  ),
  typed([{ kind: 'boolean' }], constant('boolean', true, false)),
  typed([{ kind: 'uuid' }], fc.constant({ kind: 'randomUuid' }), fc.constant({ kind: 'client', generator: 'cuid' })),
  typed(
    [{ kind: 'json' }, { kind: 'json', binary: true }],
    constant('string', '{}', '[1, 2]', '{"a": "it\'s"}', '{"n":9007199254740993}', '{"a":[true,null]}', '"x"'),
  ),
  typed(
    [{ kind: 'date' }, { kind: 'timestamp' }, { kind: 'timestamp', precision: 0, zoned: true }],
    fc.constant({ kind: 'now' }),
    constant('string', '2020-02-29'),
    expression("now() AT TIME ZONE 'UTC'"),
  ),
  typed(
    [
      { kind: 'interval' },
      { kind: 'interval', precision: 0 },
      { kind: 'interval', fields: 'day to second', precision: 3 },
    ],
    constant('string', '1 day'),
  ),
  typed(
    [{ kind: 'array', element: { kind: 'text' } }],
    constant('string', '{}', '{a,"b c"}', '{"it\'s",NULL}', '{"\\\\"}'),
  ),
  typed(
    [{ kind: 'array', element: { kind: 'array', element: { kind: 'integer', bits: 32 } } }],
    constant('string', '{{1,2},{3,4}}'),
  ),
  typed([
    { kind: 'char', length: 2 },
    { kind: 'time', zoned: true },
    { kind: 'binary' },
    { kind: 'binary', length: 16 },
    { kind: 'xml' },
  ]),
  typed([
    { kind: 'bit', length: 1 },
    { kind: 'bit', length: 3, varying: true },
    native('inet'),
    native('point'),
    native('tsvector'),
    native('citext'),
  ]),
  typed([{ kind: 'native', dialect: 'generic', name: 'Some.Thing' }]),
  { weight: 2, arbitrary: fc.record({ enumPick: pick, isArray: flag(4), hasDefault: fc.boolean() }) },
);

const member = { name: sometimes(name, 3), comment };
const action = sometimes(fc.constantFrom('cascade', 'restrict', 'set null', 'set default'));
const identity = fc.constantFrom(
  {},
  { always: true },
  { start: '100', increment: '10', cycle: true },
  { increment: '-1' },
);
const part = fc.record({
  pick,
  isExpression: flag(5),
  text,
  descending: flag(4),
  nulls: sometimes(fc.constantFrom('first', 'last'), 6),
});

const table = {
  comment,
  color: sometimes(fc.constantFrom('#abc', '#3498db'), 6),
  rowSecurity: sometimes(fc.constantFrom('enabled', 'forced'), 10),
  columns: named({ value, notNull: flag(2), identity: sometimes(identity, 4), comment }, 1, 5),
  primaryKey: fc.option(fc.record({ ...member, picks }), { nil: undefined }),
  uniques: few(fc.record({ ...member, picks, nullsNotDistinct: flag(6) })),
  checks: few(fc.record({ ...member, pick, text, notValid: flag(10) })),
  indexes: few(
    fc.record({
      ...member,
      parts: fc.array(part, { minLength: 1, maxLength: 2 }),
      unique: flag(3),
      method: sometimes(fc.constantFrom('hash', 'brin', 'gin'), 6),
      where: sometimes(text, 5),
    }),
  ),
  foreignKeys: few(
    fc.record({
      ...member,
      table: pick,
      key: pick,
      own: name,
      onDelete: action,
      onUpdate: action,
      oneToOne: flag(6),
      deferrable: sometimes(fc.constant('deferred'), 10),
      dashed: flag(10),
    }),
  ),
};

const sketch = fc.record({
  name: sometimes(name, 2),
  comment,
  schemas: fc.uniqueArray(
    fc.record({
      name: fc.oneof(fc.constant('public'), name),
      enums: named(
        {
          comment,
          values: fc.uniqueArray(fc.record({ name: text, comment }), { selector: (item) => item.name, maxLength: 3 }),
        },
        0,
        2,
      ),
      tables: named(table, 1, 3),
    }),
    { selector: (item) => item.name, minLength: 1, maxLength: 2 },
  ),
  domains: named({ comment, picks }, 0, 2),
  notes: named({ text }, 0, 1),
});

const chosen = (items, pick) => items[pick % items.length];
const sql = (text) => ({ dialect: 'pgsql', text });

function columnOf({ value, identity, ...rest }, enums) {
  if (value.type) {
    return { ...rest, ...value, identity: value.type.kind === 'integer' && !value.default ? identity : undefined };
  }
  const { schema, name, values } = chosen(enums, value.enumPick) ?? {};
  if (!schema) return { ...rest, type: { kind: 'text' } };
  const type = { kind: 'enum', schema, name };
  if (value.isArray) return { ...rest, type: { kind: 'array', element: type } };
  return {
    ...rest,
    type,
    default: value.hasDefault && values[0] ? { kind: 'string', value: values[0].name } : undefined,
  };
}

/** Turns the numbers of a sketch into the names of its columns. */
function tableOf(table, enums) {
  const columns = table.columns.map((column) => columnOf(column, enums));
  const columnAt = (pick) => chosen(columns, pick).name;
  const keyOf = ({ picks, ...rest }) => ({ ...rest, columns: [...new Set(picks.map(columnAt))] });
  const test = (pick, text) => sql(`(${quoteName(columnAt(pick))} IS NULL) = (${quoteString(text)} = '')`);
  return {
    ...table,
    columns,
    primaryKey: table.primaryKey && keyOf(table.primaryKey),
    uniques: table.uniques.map(keyOf),
    checks: table.checks.map(({ pick, text, ...rest }) => ({ ...rest, expression: test(pick, text) })),
    indexes: table.indexes.map(({ parts, where, ...rest }) => ({
      ...rest,
      parts: parts.map(({ pick, isExpression, text, ...order }) => ({
        ...order,
        ...(isExpression && !rest.method ? { expression: test(pick, text) } : { column: columnAt(pick) }),
      })),
      where: where === undefined ? undefined : test(0, where),
    })),
  };
}

/** Each foreign key points to a key of its target, if it has one, and gets columns of that key's types. */
function link(table, tables) {
  table.foreignKeys = table.foreignKeys.map(({ table: tablePick, key, own, ...rest }) => {
    const [schema, target] = chosen(tables, tablePick);
    const indexed = target.indexes
      .filter((index) => index.unique && index.parts[0].column)
      .map(({ parts }) => ({ columns: [parts[0].column] }));
    const { columns } = chosen(
      [target.primaryKey ?? { columns: [target.columns[0].name] }, ...target.uniques, ...indexed],
      key,
    );
    const names = columns.map((name, i) => {
      const ownName = i === 0 ? own : `${own}_${i}`;
      if (!table.columns.some((column) => column.name === ownName)) {
        table.columns.push({ name: ownName, type: target.columns.find((column) => column.name === name).type });
      }
      return ownName;
    });
    return { ...rest, columns: names, references: { schema, name: target.name, columns } };
  });
}

export const models = sketch.map((drawn) => {
  const enums = drawn.schemas.flatMap((schema) => schema.enums.map((type) => ({ ...type, schema: schema.name })));
  const schemas = drawn.schemas.map((schema) => ({
    ...schema,
    tables: schema.tables.map((table) => tableOf(table, enums)),
  }));
  const tables = schemas.flatMap((schema) => schema.tables.map((table) => [schema.name, table]));
  for (const [, table] of tables) link(table, tables);
  const domains = drawn.domains.map(({ picks, ...rest }) => ({
    ...rest,
    tables: [...new Set(picks.map((pick) => chosen(tables, pick)))].map(([schema, { name }]) => ({ schema, name })),
  }));
  return build({ ...drawn, schemas, domains });
});

/** The same cases on every run. RELSPEC_TEST_SEED and RELSPEC_TEST_SCALE try others, and more. */
export function seeded(runs) {
  return {
    seed: Number(process.env.RELSPEC_TEST_SEED ?? 1),
    numRuns: runs * Number(process.env.RELSPEC_TEST_SCALE ?? 1),
    endOnFailure: true,
  };
}
