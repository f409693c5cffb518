import { describe, expect, test } from 'vitest';
import { sqlTypeOf } from '../src/formats/api/types.ts';
import { read } from '../src/index.ts';
import { folderWith } from './support/cli.js';
import { errorOf } from './support/relspec.js';

/** Each table as a list: its columns, then its keys. */
async function readSdl(text) {
  const { database, diagnostics } = await read(text, { from: 'graphql' });
  const [{ tables, enums }] = database.schemas;
  const linesOf = ({ columns, primaryKey, uniques, foreignKeys }) => [
    ...columns.map(({ name, type, notNull }) => `${name} ${sqlTypeOf(type)}${notNull ? '!' : ''}`),
    ...(primaryKey ? [`key ${primaryKey.columns}`] : []),
    ...uniques.map(({ columns }) => `unique ${columns}`),
    ...foreignKeys.map(({ columns, references }) => `${columns} > ${references.name}.${references.columns}`),
  ];
  return {
    tables: Object.fromEntries(tables.map((table) => [table.name, linesOf(table)])),
    model: { tables, enums },
    reported: (code) => diagnostics.filter((each) => each.code === code).map(({ message }) => message),
  };
}

describe('types', () => {
  test('scalars, lists, enums and descriptions', async () => {
    const { tables, model, reported } = await readSdl(`
      scalar timestamptz scalar numeric scalar Colour
      "Moods" enum Mood { "Fine" GOOD BAD }
      "People" type User {
        id: ID!
        "In years" age: Int
        tags: [String!]!
        mood: Mood
        seen: AWSDateTime
        born: timestamptz
        worth: numeric
        eyes: Colour
        avatar(size: Int!): String
      }`);
    expect(tables.User).toEqual([
      'id bigint!',
      'age integer',
      'tags text[]!',
      'mood public."Mood"',
      'seen timestamptz',
      'born timestamptz',
      'worth numeric',
      'eyes text',
      'key id',
    ]);
    expect(model.tables[0]).toMatchObject({ comment: 'People' });
    expect(model.tables[0].columns.slice(0, 2)).toMatchObject([{ identity: {} }, { comment: 'In years' }]);
    expect(model.enums).toMatchObject([{ comment: 'Moods', values: [{ comment: 'Fine' }, { name: 'BAD' }] }]);
    expect(reported('scalar')).toContain('The scalar Colour is read as text.');
    expect(reported('computed-field')).toHaveLength(1);
  });

  test('roots, inputs, payloads and connections make no table', async () => {
    const { tables, reported } = await readSdl(`
      type Query { pets: PetConnection }
      type Mutation { addPet(input: PetInput): AddPetPayload }
      input PetInput { name: String }
      type AddPetPayload { pet: Pet }
      type PetConnection { edges: [PetEdge], pageInfo: PageInfo }
      type PetEdge { node: Pet }
      type PageInfo { hasNextPage: Boolean }
      type VisitConnection { totalCount: Int, visits: [Visit] }
      interface Node { id: ID! }
      union Finding = Pet | Visit
      type Pet implements Node { id: ID!, visits: VisitConnection }
      type Visit implements Node { id: ID!, pet: Pet!, about: Finding }
      extend type Pet { name: String }`);
    expect(tables).toEqual({
      Pet: ['id bigint!', 'name text', 'key id'],
      Visit: ['id bigint!', 'petId bigint!', 'key id', 'petId > Pet.id'],
    });
    expect(reported('not-table')).toHaveLength(6);
    expect(reported('relation')).toEqual(['Visit.about is left out: the union Finding is not one table.']);
  });

  test('keys come from directives and from queries', async () => {
    const { tables } = await readSdl(`
      type Query { seat(row: Int!, place: Int!): Seat, userByEmail(email: String!): User }
      type Seat { row: Int!, place: Int! }
      type User { id: ID!, email: String!, nick: String @unique }
      type Product @key(fields: "sku region") { sku: String!, region: String! }
      type Country { code: String! @id }`);
    expect(Object.values(tables).map((lines) => lines.filter((line) => /^(key|unique) /.test(line)))).toEqual([
      ['key row,place'],
      ['key id', 'unique nick', 'unique email'],
      ['key sku,region'],
      ['key code'],
    ]);
  });
});

describe('relations', () => {
  test('an id that points to another table gives way to the key of a lookup', async () => {
    const { tables } = await readSdl(`
      type Query { seat(code: String!): Seat, room(slug: String!): Room }
      type Room { id: ID!, slug: String! }
      type Seat { code: String!, id: ID, room: Room @relation(fields: ["id"]) }`);
    expect(tables.Seat).toEqual(['code text!', 'id bigint', 'key code', 'id > Room.id']);
    expect(tables.Room).toEqual(['id bigint!', 'slug text!', 'key id', 'unique slug']);
  });

  test('an ID takes the type of the key that it refers to', async () => {
    const { tables } = await readSdl(`
      type User { id: UUID!, posts: [Post!]! }
      type Post { id: Int!, authorId: ID!, author: User!, by: ID, editor: User @relation(fields: [by]) }`);
    expect(tables.Post).toEqual([
      'id integer!',
      'authorId uuid!',
      'by uuid',
      'key id',
      'authorId > User.id',
      'by > User.id',
    ]);
  });

  test('of two single ends, the required one holds a unique key, unless it is derived', async () => {
    const sdl = (mark) => `type User { id: ID!, card: Card } type Card { id: ID!, user: User! ${mark} }`;
    expect((await readSdl(sdl(''))).tables.Card).toEqual([
      'id bigint!',
      'userId bigint!',
      'key id',
      'unique userId',
      'userId > User.id',
    ]);
    expect((await readSdl(sdl('@derivedFrom(field: "card")'))).tables.User).toContain('cardId > Card.id');
  });

  test('lists of each other get a table of pairs', async () => {
    const { tables, reported } = await readSdl(`
      type Film { id: ID!, planetConnection: PlanetConnection }
      type PlanetConnection { nodes: [Planet] }
      type Planet { id: ID!, films: [Film] }`);
    expect(tables.FilmPlanet).toEqual([
      'filmId bigint!',
      'planetId bigint!',
      'key filmId,planetId',
      'filmId > Film.id',
      'planetId > Planet.id',
    ]);
    expect(reported('join-table')).toHaveLength(1);
  });

  test('a directive says which fields are two ends of one relation', async () => {
    const { model } = await readSdl(`
      type User { id: ID!, inbox: [Mail] @derivedFrom(field: "to"), sent: [Mail] @hasInverse(field: from), seen: [Mail] }
      type Mail { id: ID!, from: User, to: User, readers: [User] @derivedFrom(field: "seen") }`);
    expect(model.tables.map(({ name }) => name)).toEqual(['User', 'Mail', 'UserSeen']);
    expect(model.tables[1].foreignKeys).toMatchObject([
      { codeName: 'from', backCodeName: 'sent' },
      { codeName: 'to', backCodeName: 'inbox' },
    ]);
  });

  test('what a relation says and the model does not get is reported', async () => {
    const { reported } = await readSdl(`
      type User @model { id: ID!, "Newest first" posts: [Post] }
      type Post { author: User! @id @relation(onDelete: CASCADE) }`);
    expect(reported('unknown-directive')).toEqual([
      'The directive @model means nothing to relspec: 1 use is passed over.',
      'The argument onDelete of @relation means nothing to relspec: 1 use is passed over.',
    ]);
    expect(reported('comment')).toEqual(['A field that is no column has no comment: 1 description is left out.']);
    expect(reported('primary-key')).toEqual(['Post.author is no part of the primary key: only a plain field can be.']);
  });
});

describe('errors', () => {
  test.each([
    ['type A {\n  id ID\n}', /^2:6 Expected ":", found Name "ID"/],
    ['type A {\n  a: Strng\n}', /^2:6 There is no type Strng\. .*String/],
    ['type A { a: Int }\ntype A { b: Int }', /^2:6 A is defined twice\. .*extend type A/],
    ['type A {\n  a: Int\n  a: Int\n}', /^3:3 A\.a is defined twice/],
    ['enum E {\n  A\n  A\n}', /^3:3 /],
    ['type A {\n  id: ID!\n  b: A @relation(fields: ["x"])\n}', /^3:3 .*\bx\b/],
    ['type A {\n  id: ID!\n  b: A @relation(fields: ["id"], references: ["x"])\n}', /^3:3 .*\bx\b/],
    ['\nquery { a }', /^2:1 There is no type definition here/],
    ['# Nothing', /^1:1 There is no type definition here/],
  ])('%j', async (text, expected) => {
    expect(await errorOf(text, 'graphql')).toMatch(expected);
  });

  test('a folder is one schema, and an error names its file', () => {
    const folder = folderWith({
      'api/user.graphql': 'type Query { me: User }\ntype User { id: ID! }',
      'api/post.graphqls': 'type Query { posts: [Post] }\ntype Post { id: ID!, author: User }',
    });
    expect(folder.run('api --from graphql --to pgsql').stdout).toContain('"authorId" bigint REFERENCES public."User"');
    folder.write('api/tag.gql', 'type Tag {\n  post: Pots\n}');
    const { status, stderr } = folder.run('api --from graphql --to pgsql');
    expect(stderr).toMatch(/tag\.gql:2:9: error: There is no type Pots/);
    expect(status).toBe(1);
  });
});
