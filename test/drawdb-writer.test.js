import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert, write } from '../src/index.ts';
import { models, seeded } from './support/random-models.js';
import { fixture, fromDbml, lowered, modelOf, plain, tableNamed } from './support/relspec.js';

async function written(input, from = 'pgsql') {
  const { files, diagnostics } = await convert(input, { from, to: 'drawdb' });
  const diagram = JSON.parse(files[0].text);
  const told = diagnostics.map(({ effect, code, object }) =>
    [effect, code, object?.member ?? object?.name].join(' ').trim(),
  );
  return { text: files[0].text, diagram, fields: diagram.tables.at(-1)?.fields, diagnostics, told };
}

const diagramOf = async (model) => JSON.parse((await write(model, { to: 'drawdb' })).files[0].text);

/** The keys that DrawDB's importer requires, by the type of their values. */
const REQUIRED = {
  table: { number: 'id x y', string: 'name comment color', object: 'fields indices' },
  field: { number: 'id', string: 'name type default check comment', boolean: 'primary unique notNull increment' },
  index: { string: 'name', boolean: 'unique', object: 'fields' },
  unique: { string: 'name', object: 'fields' },
  relationship: {
    number: 'id startTableId startFieldId endTableId endFieldId',
    string: 'name cardinality updateConstraint deleteConstraint',
  },
  area: { number: 'id x y width height', string: 'name color' },
  note: { number: 'id x y height', string: 'title content color' },
  type: { string: 'id name comment', object: 'fields' },
};

function expectImportable(diagram) {
  const check = (kind, items) => {
    for (const [position, item] of items.entries()) {
      for (const [type, keys] of Object.entries(REQUIRED[kind])) {
        for (const key of keys.split(' ')) expect(item[key], `${kind}.${key}`).toBeTypeOf(type);
      }
      expect(Object.values(item)).not.toContain(null);
      expect(Number(item.id)).toBe(position);
      if ('color' in item) expect(item.color).toMatch(/^#[\da-f]{6}$/i);
    }
  };
  check('table', diagram.tables);
  check('relationship', diagram.relationships);
  check('area', diagram.subjectAreas);
  check('note', diagram.notes);
  check('type', diagram.types);
  for (const table of diagram.tables) {
    check('field', table.fields);
    check('index', table.indices);
    check('unique', table.uniqueConstraints);
  }
  for (const link of diagram.relationships) {
    for (const { startFieldId, endFieldId } of [link, ...link.fields]) {
      expect(diagram.tables[link.startTableId].fields[startFieldId]).toBeDefined();
      expect(diagram.tables[link.endTableId].fields[endFieldId]).toBeDefined();
    }
  }
}

/** A box as DrawDB draws it, in a font whose letters are 6 wide. */
function boxOf({ x, y, comment, fields }) {
  const heightOf = (text, room, most) => {
    const words = text.match(/\S+/g) ?? [];
    const lines = Math.max(
      text.split('\n').length,
      Math.min(words.length, Math.ceil((words.join('').length * 6) / room)),
    );
    return text ? 12 + 16 * Math.min(lines, most) : 0;
  };
  const rows = fields.reduce((sum, field) => sum + 37 + heightOf(field.comment, 180, 2), 0);
  return { x, y, width: 220, height: 57 + heightOf(comment, 192, 5) + rows };
}

const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const holds = (a, b) => a.x <= b.x && a.y <= b.y && b.x + b.width <= a.x + a.width && b.y + b.height <= a.y + a.height;

function expectTidy({ tables, subjectAreas }, domains) {
  const boxes = tables.map(boxOf);
  expect(boxes.filter((box, i) => boxes.slice(0, i).some((other) => overlap(box, other)))).toEqual([]);
  for (const [i, area] of subjectAreas.entries()) {
    const namesOf = (test) => tables.filter((_, id) => test(area, boxes[id])).map(({ name }) => name);
    expect(namesOf(holds)).toEqual(domains[i]);
    expect(namesOf(overlap)).toEqual(domains[i]);
  }
}

describe('random models', () => {
  test('can be imported, are tidy, and read back as they were lowered', async () => {
    const property = fc.asyncProperty(models, async (model) => {
      const { files } = await write(model, { to: 'drawdb' });
      const [diagram, meant] = [JSON.parse(files[0].text), plain(await lowered(model, 'drawdb'))];
      expectImportable(diagram);
      expectTidy(
        diagram,
        meant.domains.map(({ tables }) => tables.map(({ name }) => name)),
      );
      expect(await modelOf(files, 'drawdb')).toEqual(meant);
    });
    await fc.assert(property, seeded(80));
  });
});

test('a model with every feature can be imported, and reads back as it was lowered', async () => {
  const model = await modelOf(fixture('everything.yaml'), 'yaml');
  const { files } = await write(model, { to: 'drawdb' });
  expectImportable(JSON.parse(files[0].text));
  expect(await modelOf(files, 'drawdb')).toEqual(plain(await lowered(model, 'drawdb')));
});

describe('types', () => {
  test.each([
    ['varchar(40)', { type: 'VARCHAR', size: '40' }],
    ['numeric(10, 2)', { type: 'NUMERIC', size: '10,2' }],
    ['timestamptz(3)', { type: 'TIMESTAMPTZ', size: '3' }],
    ['bit varying(8)', { type: 'VARBIT', size: '8' }],
    ['float8', { type: 'DOUBLE PRECISION' }],
    ['text[]', { type: 'TEXT', isArray: true }],
    ['bigserial', { type: 'BIGSERIAL', increment: false }],
    ['int generated by default as identity', { type: 'INTEGER', increment: true }],
    ['mood', { type: 'mood' }],
    ['"Role"[]', { type: '"Role"', isArray: true }],
  ])('%s', async (type, field) => {
    const { fields, told } = await written(
      `create type mood as enum ('ok'); create type "Role" as enum ('a'); create table t (c ${type});`,
    );
    expect(fields[0]).toMatchObject(field);
    expect(told).toEqual([]);
  });

  test('PostgreSQL gets the nearest that it has', async () => {
    const { fields, told } = await written('Table t {\n a "int unsigned"\n b tinyint\n}', 'dbml');
    expect(fields.map(({ type }) => type)).toEqual(['BIGINT', 'SMALLINT']);
    expect(told).toEqual(['approximated native-type a', 'approximated native-type b']);
  });

  const project = (engine) => `Project p { database_type: '${engine}' }
    Enum size {\n s\n m\n}
    Table t {\n a "int unsigned" [increment]\n b size [default: 's']\n c bytea\n d datetime [default: \`now()\`]\n}`;

  test('MySQL has its own names, and lists the values of an enum', async () => {
    const { diagram, fields, told } = await written(project('MySQL'), 'dbml');
    expect(diagram.database).toBe('mysql');
    expect(fields).toMatchObject([
      { type: 'INTEGER', unsigned: true, increment: true },
      { type: 'ENUM', values: ['s', 'm'], default: 's' },
      { type: 'BLOB' },
      { type: 'DATETIME', default: 'CURRENT_TIMESTAMP' },
    ]);
    expect(told).toEqual(['approximated enum size']);
  });

  test.each([
    ['SQLite', 'sqlite', { type: 'TEXT' }],
    ['SQL Server', 'transactsql', { type: 'NVARCHAR', size: 'max' }],
  ])('%s has no enums', async (engine, database, text) => {
    const { diagram, fields, told } = await written(project(engine), 'dbml');
    expect([diagram.database, diagram.enums, fields[1]]).toMatchObject([database, undefined, text]);
    expect(told).toEqual(expect.arrayContaining(['dropped enum size', 'approximated enum b']));
  });
});

describe("defaults mean the same in DrawDB's export", () => {
  test.each([
    ["text default 'it''s'", "it's"],
    ["text default ''", "CAST('' AS text)"],
    ["varchar(9) default 'null'", "CAST('null' AS text)"],
    ["text default 'now()'", "CAST(E'now\\x28\\x29' AS text)"],
    ['bigint default 9007199254740993', '9007199254740993'],
    ['boolean default false', 'false'],
    ["int[] default '{1}'", "'{1}'"],
    ["text[] default '{a}'", '{a}'],
    ["text default 'a' || 'b'", "CAST('a' || 'b' AS text)"],
    ['uuid default gen_random_uuid()', 'gen_random_uuid()'],
    ["timestamp default timezone('utc', now())", "(timezone('utc', now()))::timestamp(6)"],
  ])('%s', async (column, text) => {
    const { fields, told, text: file } = await written(`create table t (c ${column});`);
    expect([fields[0].default, told]).toEqual([text, []]);
    const sqlOf = async (input, from) => (await convert(input, { from, to: 'pgsql' })).files[0].text;
    expect(await sqlOf(file, 'drawdb')).toBe(await sqlOf(`create table t (c ${column});`, 'pgsql'));
  });

  test('or the user is told', async () => {
    const { fields, told } = await written('create table t (c text default md5(random()::text));');
    expect([fields[0].default, told]).toEqual(['md5(random()::text)', ['assumed drawdb-export c']]);
  });

  test('a column with a sequence becomes a serial', async () => {
    const { fields, told } = await written("create sequence s; create table t (c int not null default nextval('s'));");
    expect(fields[0]).toMatchObject({ type: 'SERIAL', default: '' });
    expect(told).toEqual(['approximated sequence c', 'dropped sequence s']);
  });
});

describe('checks', () => {
  test('go on their own field, or on one that can have a check', async () => {
    const { fields, told } = await written(
      'create table t (a date, b date, id int, n int check (n > 0), check (a < b));',
    );
    expect(fields.map(({ check }) => check).sort()).toEqual(['', '', 'a < b', 'n > 0']);
    expect([fields[0].check, fields[1].check, fields[3].check, told]).toEqual(['', '', 'n > 0', []]);
  });

  test('are joined or left out where fields are lacking', async () => {
    const joined = await written('create table t (n int, constraint x check (n > 0), constraint y check (n < 9));');
    expect(joined.fields[0].check).toBe('(n > 0) AND (n < 9)');
    expect(joined.told).toEqual(['approximated check-constraint x', 'approximated check-constraint y']);
    expect((await written('create table t (b boolean check (b));')).told).toEqual([
      'dropped check-constraint t_b_check',
    ]);
  });
});

test('composite keys keep their pairs, and the child is the start', async () => {
  const { diagram } = await written(`create table p (a int, b int, unique (b, a));
    create table c (x int, y int, foreign key (y, x) references p (b, a) on delete set null);`);
  expect(diagram.tables[0].uniqueConstraints).toEqual([{ id: 0, name: 'p_b_a_key', fields: ['b', 'a'] }]);
  expect(diagram.relationships).toMatchObject([
    {
      startTableId: 1,
      endTableId: 0,
      fields: [
        { startFieldId: 1, endFieldId: 1 },
        { startFieldId: 0, endFieldId: 0 },
      ],
      cardinality: 'many_to_one',
      deleteConstraint: 'Set null',
    },
  ]);
});

test('a child follows its parent, with only the fields that it needs', async () => {
  const { diagram, told, text } =
    await written(`create table c (z int); create table p (id serial, note text default 'x');
    alter table c add id int not null, add note text; alter table c inherit p;
    create table d (primary key (id)) inherits (p);`);
  expect(diagram.tables.map(({ name, inherits, fields }) => [name, inherits, fields.length])).toEqual([
    ['p', undefined, 2],
    ['c', ['p'], 3],
    ['d', ['p'], 1],
  ]);
  expect(told).toContain('approximated inheritance id');
  expect(tableNamed(await modelOf(text, 'drawdb'), 'd').columns[1]).toMatchObject({ name: 'note', inherited: true });
});

test('schemas are lost, and each move is reported with the new name', async () => {
  const { diagram, diagnostics } = await written(`create schema auth; create type auth.role as enum ('a');
    create table auth.users (id int primary key, role auth.role); create table users (id int references auth.users);`);
  expect(diagram.tables.map(({ name }) => name).sort()).toEqual(['auth_users', 'users']);
  expect(diagram.tables[diagram.relationships[0].endTableId].name).toBe('auth_users');
  expect(diagnostics.map(({ code, object, renamedTo }) => [code, object.name, renamedTo])).toEqual([
    ['schema', 'auth', undefined],
    ['schema', 'users', { schema: 'public', name: 'auth_users' }],
    ['schema', 'role', { schema: 'public', name: 'role' }],
  ]);
});

describe('the canvas', () => {
  const note = `[note: '${'many words here '.repeat(12)}']`;
  const tables = [...'abcdef'].map(
    (name) => `Table ${name} ${note} {\n id int [pk]\n up int [ref: > a.id]\n x int ${note}\n}`,
  );

  test('areas hold exactly their tables, with room for comments', async () => {
    const { text } = await fromDbml(
      `${tables.join('\n')}\nTableGroup one {\n a\n d\n}\nTableGroup two {\n b\n c\n f\n}`,
      'drawdb',
    );
    expectTidy(JSON.parse(text), [[...'ad'], [...'bcf']]);
  });

  test('tables that lie on one another are parted', async () => {
    const model = await modelOf(tables.join('\n'));
    for (const table of model.schemas[0].tables) table.position = { x: 0, y: 0 };
    expectTidy(await diagramOf(model), []);
  });

  test('places and colours survive', async () => {
    const [before, { diagram }] = [
      JSON.parse(fixture('drawdb/library.json')),
      await written(fixture('drawdb/library.json'), 'drawdb'),
    ];
    const drawn = ({ tables, subjectAreas, notes }) =>
      [...tables, ...subjectAreas, ...notes].map(({ x, y, width, height, color }) => ({ x, y, width, height, color }));
    expect(drawn(diagram)).toEqual(drawn(before));
  });
});
