import fc from 'fast-check';
import { buildSchema, validateSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { read } from '../src/index.ts';
import { HOSTILE, written } from './support/api.js';
import { models, seeded } from './support/random-models.js';
import { fixture, lowered, modelOf } from './support/relspec.js';

async function schemaOf(source, options) {
  const result = await written(source, { to: 'graphql', ...options });
  const schema = buildSchema(result.text);
  expect(validateSchema(schema)).toEqual([]);
  const fieldsOf = (type) =>
    Object.values(schema.getType(type).getFields()).map(({ name, args, type }) => {
      const list = args.map((argument) => `${argument.name}: ${argument.type}`).join(', ');
      return `${name}${list && `(${list})`}: ${type}`;
    });
  return { ...result, schema, fieldsOf };
}

/** All that names do not change: for each table, its columns' nullability and comments, and its keys by position. */
function outlineOf({ schemas }) {
  const tables = schemas.flatMap((schema) => schema.tables.map((table) => ({ ...table, schema: schema.name })));
  const placesIn = (table, names) => names.map((name) => table.columns.findIndex((column) => column.name === name));
  return tables.map((table) => ({
    comment: table.comment,
    columns: table.columns.map(({ notNull, comment }) => [Boolean(notNull), comment]),
    primaryKey: placesIn(table, table.primaryKey?.columns ?? []),
    foreignKeys: table.foreignKeys.map(({ columns, references }) => {
      const target = tables.findIndex(({ schema, name }) => schema === references.schema && name === references.name);
      return [placesIn(table, columns), target, placesIn(tables[target], references.columns)];
    }),
  }));
}

describe('what is written', () => {
  test('each type has its scalar, and what the scalar does not say is reported', async () => {
    const types = {
      boolean: 'Boolean',
      integer: 'Int',
      bigint: 'BigInt',
      'double precision': 'Float',
      numeric: 'Decimal',
      text: 'String',
      uuid: 'UUID',
      bytea: 'Byte',
      jsonb: 'JSON',
      date: 'Date',
      time: 'LocalTime',
      timetz: 'Time',
      timestamp: 'LocalDateTime',
      timestamptz: 'DateTime',
      interval: 'Duration',
      'text[] NOT NULL': '[String!]!',
      'integer[][]': '[[Int!]!]',
      smallint: 'Int',
      'varchar(5)': 'String',
      inet: 'String',
    };
    const columns = Object.keys(types).map((type, i) => `c${i} ${type}`);
    const { fieldsOf, diagnostics } = await schemaOf(`CREATE TABLE things (${columns})`);
    expect(fieldsOf('Thing')).toEqual(Object.values(types).map((type, i) => `c${i}: ${type}`));
    expect(diagnostics.map(({ message }) => message)).toEqual([
      'things.c17 has the scalar Int, which says less than smallint.',
      'things.c18 has the scalar String, which says less than varchar(5).',
      'things.c19 has the scalar String, which says less than inet.',
    ]);
  });

  test('relations have a field at each end, and keys a query', async () => {
    const { fieldsOf, codes } = await schemaOf(`
      CREATE TABLE authors (id bigserial PRIMARY KEY, email text UNIQUE);
      CREATE TABLE profiles (author_id bigint PRIMARY KEY REFERENCES authors);
      CREATE TABLE books (id bigserial PRIMARY KEY, author_id bigint REFERENCES authors);
      CREATE TABLE tags (name text PRIMARY KEY);
      CREATE TABLE book_tags (book_id bigint REFERENCES books, tag text REFERENCES tags, PRIMARY KEY (book_id, tag));`);
    expect(fieldsOf('Author')).toEqual(['id: ID!', 'email: String', 'profile: Profile', 'books: [Book!]!']);
    expect(fieldsOf('Book')).toEqual([
      'id: ID!',
      'authorId: ID',
      'author: Author',
      'bookTags: [BookTag!]!',
      'tags: [Tag!]!',
    ]);
    expect(fieldsOf('Query')).toEqual(
      expect.arrayContaining([
        'author(id: ID!): Author',
        'authorByEmail(email: String!): Author',
        'authors(limit: Int, offset: Int): [Author!]!',
        'bookTag(bookId: ID!, tag: String!): BookTag',
      ]),
    );
    expect(codes).toEqual([]);
  });

  test('the awkward schema', async () => {
    const { schema, text, fieldsOf, codes } = await schemaOf(fixture('awkward.sql'));
    const values = schema.getType('Status').getValues();
    expect(values.map(({ name }) => name)).toEqual(['DRAFT', 'IN_REVIEW', 'WON_T_SHIP', '_2ND_PASS']);
    expect(schema.getType('User').description).toBe(
      "Public profile; it's not auth.users.\nSecond line with */ and '''.",
    );
    expect(fieldsOf('Order')).toEqual(expect.arrayContaining(['history: [Status!]!', '_2faCode: String']));
    // It refers to an ID by way of another table's key.
    expect(fieldsOf('Invoice')).toContain('orderId: ID');
    expect(fieldsOf('OpenInvoice')).toEqual(['id: Int', 'amount: BigInt']);
    expect(text).toContain('buyerUser: User! @relation(fields: ["buyer"], references: ["id"])');
    expect(codes).toEqual(
      expect.arrayContaining([
        'dropped default',
        'dropped check-constraint',
        'approximated enum-value',
        'approximated foreign-key-action',
        'approximated identity',
        'approximated renamed',
        'approximated schema',
      ]),
    );
  });

  test('--naming preserve keeps what GraphQL allows', async () => {
    const sql = "CREATE TYPE mood AS ENUM ('so_so'); CREATE TABLE blog_posts (the_mood mood)";
    const { fieldsOf, text, codes } = await schemaOf(sql, { naming: 'preserve' });
    expect(fieldsOf('blog_posts')).toEqual(['the_mood: mood']);
    expect(text).toContain('enum mood {\n  so_so\n}');
    expect(codes).toEqual([]);
  });

  test('an index that repeats a column gives one argument', async () => {
    const { fieldsOf } = await schemaOf('CREATE TABLE pens (n integer); CREATE UNIQUE INDEX ON pens (n, n)');
    expect(fieldsOf('Query')).toContain('penByN(n: Int!): Pen');
  });

  test('where two fields could hold a key, the directive says which does', async () => {
    const { text } = await schemaOf(
      'CREATE TABLE users (id integer PRIMARY KEY); CREATE TABLE pens ("userId" text, user_id integer REFERENCES users)',
    );
    expect(text).toContain('user: User @relation(fields: ["user_id"], references: ["id"])');
  });

  test('a schema without tables is still valid', async () => {
    const { fieldsOf, codes } = await schemaOf('CREATE TABLE bare (); CREATE TYPE nothing AS ENUM ()');
    expect(fieldsOf('Query')).toEqual(['_empty: Boolean']);
    expect(codes).toEqual(['dropped enum', 'dropped empty']);
  });
});

describe.each([undefined, 'preserve'])('with the naming %s, it is valid and reads back', (naming) => {
  async function expectRoundTrip(model) {
    const { text } = await schemaOf(model, { naming });
    const expected = outlineOf(await lowered(model, 'graphql', { naming }));
    const { database, diagnostics } = await read(text, { from: 'graphql' });
    const guessed = diagnostics
      .filter(({ message }) => message.endsWith('by its name.'))
      .map(({ object }) => object.name);
    const tables = (database.schemas[0]?.tables ?? []).map((table) =>
      guessed.includes(table.name) ? { ...table, primaryKey: undefined } : table,
    );
    // Views come back as tables, after all others.
    expect(outlineOf({ schemas: [{ name: 'public', tables }] }).slice(0, expected.length)).toEqual(expected);
  }

  test('the awkward schema', async () => expectRoundTrip(await modelOf(fixture('awkward.sql'), 'pgsql')));
  test('hostile names', async () => expectRoundTrip(await modelOf(JSON.stringify({ relspec: 1, ...HOSTILE }), 'json')));
  test('random models', () => fc.assert(fc.asyncProperty(models, expectRoundTrip), seeded(60)));
});

test('a schema that was read is written again as it was', async () => {
  const { text } = await schemaOf(await modelOf(fixture('blog.prisma'), 'prisma'));
  expect((await schemaOf(await modelOf(text, 'graphql'))).text).toBe(text);
});
