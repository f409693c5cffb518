import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { inspect, read } from '../src/index.ts';
import { SQLITE_WORDS } from '../src/inspect/reserved-words.ts';

/** The messages of one rule. */
async function found(rule, text, { from = 'pgsql', dialect, external, ...options } = {}) {
  const { database } = await read(text, { from, external });
  const subject = { ...database, dialect: dialect ?? database.dialect };
  const { findings } = await inspect(subject, { from, textOf: () => text, ...options });
  return findings.filter((finding) => finding.rule === rule).map(({ message }) => message);
}

/** Each case is a script, and how many findings it has. */
function counts(rule, before, cases) {
  test.each(cases)(`${rule}: %s has %i`, async (sql, count, options) => {
    expect(await found(rule, `${before}; ${sql}`, options)).toHaveLength(count);
  });
}

const PARTITIONS = `create table e1 partition of e for values in (1); create table e2 partition of e for values in (2)`;

describe('keys', () => {
  counts('missing_primary_key', '', [
    ['create table t (a int)', 1],
    ['create table t (a int)', 0, { external: ['t'] }],
    [`create table e (k int) partition by list (k); ${PARTITIONS}`, 1],
    [`create table e (k int primary key) partition by list (k); ${PARTITIONS}`, 0],
    [`create table e (k int) partition by list (k); ${PARTITIONS}; alter table e1 add primary key (k)`, 1],
    ['create table p (a int); create table c (primary key (a)) inherits (p)', 0],
    ['create table p (a int); create table c () inherits (p); create table d () inherits (p)', 1],
    ['create table p (a int primary key); create table c () inherits (p); create table d () inherits (p)', 1],
    ['create table p (a int primary key); create table "_PToP" ("B" int references p, "A" int references p)', 0],
  ]);

  counts('nullable_unique', 'create table t (id int primary key, a int not null, b int)', [
    ['alter table t add unique (a, b)', 1],
    ['create unique index on t (a, b) where a > 0', 1],
    ['create unique index on t (a, b) where b is not null or a > 0', 1],
    ['alter table t add unique nulls not distinct (a, b)', 0],
    ['alter table t add unique (id, b)', 0],
    ['alter table t add unique (a, b), add check (b is not null)', 0],
    ['create unique index on t (a, b) where b is not null', 0],
    ['create unique index on t (a, coalesce(b, 0))', 0],
    ['create unique index on t (a, b); create unique index on t (a) where b is null', 0],
    ['create domain d as int not null; alter table t add c d, add unique (a, c)', 0],
    ['alter table t add unique (a, b)', 0, { dialect: 'mssql' }],
    ['alter table t add unique (b)', 0],
    ['alter table t add unique (b)', 1, { rules: 'rules: { nullable_unique: { single_columns: true } }' }],
  ]);
});

describe('foreign keys', () => {
  const composite = `create table p (a int, b int, primary key (a, b));
    create table t (a int, b int, c int, foreign key (a, b) references p)`;
  counts('foreign_key_index', composite, [
    ['', 1],
    ['', 0, { dialect: 'mysql' }],
    ['', 1, { tables: ['t'] }],
    ['create index on t (b, a, c)', 0],
    ['alter table t add primary key (a, b, c)', 0],
    ['alter table t add unique (a)', 0],
    ['create index on t (a, b) where a is not null and b is not null', 0],
    ['create index on t (a)', 1],
    ['create index on t (a, c, b)', 1],
    ['create index on t (a) include (b)', 1],
    ['create index on t ((c + 1), a, b)', 1],
    ['create index on t (a, b) where c is not null', 1],
  ]);

  const partitioned = `create table p (id int primary key); create table e (k int, p int) partition by list (k); ${PARTITIONS}`;
  const onEach = 'alter table e1 add foreign key (p) references p; alter table e2 add foreign key (p) references p';
  counts('foreign_key_index', partitioned, [
    ['alter table e add foreign key (p) references p', 1],
    ['alter table e add foreign key (p) references p; create index on e1 (p); create index on e2 (p)', 0],
    [onEach, 1],
    [onEach, 0, { rules: 'except: [e]' }],
    [`${onEach}; create index on e (p)`, 0],
  ]);

  test.each([
    ['int', 'bigint', 'PostgreSQL', 'warning'],
    ['varchar(10)', 'varchar(20)', 'PostgreSQL', 'warning'],
    ['text', 'varchar(20)', 'PostgreSQL', undefined],
    ['int', 'serial', 'PostgreSQL', undefined],
    ['text', 'uuid', 'PostgreSQL', 'error'],
    ['whatever', 'uuid', 'PostgreSQL', undefined],
    ['int', 'bigint', 'MySQL', 'error'],
    ['"int unsigned"', 'int', 'MySQL', 'error'],
    ['int(11)', 'integer', 'MySQL', undefined],
    ['text', 'int', 'SQLite', 'warning'],
    ['varchar(30)', 'varchar(20)', 'SQL Server', 'error'],
  ])('%s to %s in %s: %s', async (from, to, engine, level) => {
    const dbml = `Project x { database_type: '${engine}' }
      Table p { id ${to} [pk] }\nTable t { p ${from} [pk, ref: > p.id] }`;
    const { findings } = await inspect((await read(dbml, { from: 'dbml' })).database);
    expect(findings.map((finding) => finding.level)).toEqual(level ? [level] : []);
  });

  test('a key must refer to something unique', async () => {
    const dbml = 'Table p { a int }\nTable t { a int }\nRef: t.a > p.a';
    expect(await found('invalid_foreign_key', dbml, { from: 'dbml' })).toHaveLength(1);
    expect(await found('invalid_foreign_key', dbml, { from: 'dbml', external: ['p'] })).toEqual([]);
  });

  const half = `create table a (id int primary key, b int not null, c int, unique (id, c));
    create table b (id int primary key, a int not null references a, c int, unique (id, c))`;
  counts('circular_dependency', half, [
    ['alter table a add foreign key (b) references b', 1],
    ['alter table a add foreign key (b) references b', 0, { rules: 'except: [b.a]' }],
    ['alter table a add foreign key (b) references b', 1, { tables: ['b'] }],
    ['alter table a add foreign key (b) references b deferrable', 0],
    ['alter table a add foreign key (c) references b', 0],
    ['alter table a add foreign key (b) references a', 0],
    ['alter table a add foreign key (b, c) references b (id, c)', 0],
    ['alter table a add foreign key (b, c) references b (id, c) match full', 1],
  ]);

  test('a chain of 10,000 keys is no cycle until it is closed', async () => {
    const column = { name: 'id', type: { kind: 'uuid' } };
    const chain = (keys) => ({
      schemas: [
        {
          name: 'public',
          tables: Array.from({ length: 10_000 }, (_, i) => ({
            name: `t${i}`,
            columns: [column],
            primaryKey: { columns: ['id'] },
            foreignKeys:
              i < keys
                ? [{ columns: ['id'], references: { schema: 'public', name: `t${(i + 1) % 10_000}`, columns: ['id'] } }]
                : [],
          })),
        },
      ],
    });
    expect((await inspect(chain(9_999))).findings).toEqual([]);
    expect((await inspect(chain(10_000))).findings.map(({ message }) => message)).toEqual([
      'Required keys form a cycle: t0.id → t1.id → t2.id → t3.id → t4.id → t5.id → 9994 more → t0.',
    ]);
  });
});

test.each([
  ['index x on t (a)', 'index y on t (a)', 'duplicate y'],
  ['index x on t (a)', 'unique index y on t (a)', 'duplicate x'],
  ['unique index x on t (id)', 'index y on t (a)', 'duplicate x'],
  ['index x on t (lower(s))', 'index y on t (LOWER( "s" ))', 'duplicate y'],
  ['index x on t (a, b)', 'index y on t (a desc, b desc)', 'duplicate y'],
  ['unique index x on t (a)', 'unique index y on t (a) nulls not distinct', 'duplicate x'],
  ['index x on t (a)', 'index y on t (a); cluster t using y', 'duplicate x'],
  ['index x on t (a)', 'index y on t (a, b)', 'redundant x'],
  ['index x on t (a desc)', 'unique index y on t (a, b)', 'redundant x'],
  ['index x on t (a) where b > 0', 'index y on t (a, s) where (b>0)', 'redundant x'],
  ['index x on t (a) include (b)', 'index y on t (a, b)', 'redundant x'],
  ['index x on t (a)', 'index y on t (a) include (b)', 'redundant x'],
  ['unique index x on t (a)', 'unique index y on t (a, b)', ''],
  ['index x on t (b)', 'index y on t (a, b)', ''],
  ['index x on t (a, b)', 'index y on t (b, a)', ''],
  ['index x on t (a, b)', 'index y on t (a, b desc)', ''],
  ['index x on t (a nulls first)', 'index y on t (a, b)', ''],
  ['index x on t (a) where b > 0', 'index y on t (a, b)', ''],
  ['index x on t (a)', 'index y on t (a, b) where b > 0', ''],
  ['index x on t (a) include (s)', 'index y on t (a, b)', ''],
  ['index x on t using hash (a)', 'index y on t (a)', ''],
  ['index x on t using brin (a)', 'index y on t using brin (a, b)', ''],
  ['index x on t (s text_pattern_ops)', 'index y on t (s)', ''],
  ['index x on t (s collate "C")', 'index y on t (s)', ''],
  ['unique index x on t (a)', 'table u (); alter table t add unique (a) deferrable', ''],
])('%s beside %s: %s', async (one, other, verdict) => {
  const sql = `create table t (id int primary key, a int, b int, s text); create ${one}; create ${other}`;
  const { findings } = await inspect((await read(sql, { from: 'pgsql' })).database);
  const spare = findings.filter(({ rule }) => rule.endsWith('_index'));
  expect(spare.map(({ rule, object }) => `${rule.replace('_index', '')} ${object.member}`).join()).toBe(verdict);
});

describe('types', () => {
  const floats = (names) => `create table t (${names.split(' ').map((name) => `"${name}" real`)})`;
  counts('money_in_float', '', [
    [floats('price unitPrice unitprice total order_total fees price_per_hour account_balance'), 8],
    [floats('tax_rate discountPercent total_distance coffee feet latitude cost_factor white_balance'), 0],
    ['create domain cash as float8; create table t (price cash, cost numeric, fees real[])', 2],
  ]);

  const many = Array.from({ length: 12 }, (_, i) => `create table t${i} (at timestamp)`).join(';');
  counts('timestamp_without_zone', '', [
    ['create table t (a timestamp, b timestamp)', 1],
    ['create table t (a timestamptz, sent_utc timestamp, d date)', 0],
    ['create table t (a timestamp)', 0, { dialect: 'mysql' }],
    ['create table t (a timestamp)', 0, { rules: 'except: ["*.a"]' }],
    ['create table t (a timestamp); create table c () inherits (t)', 1],
  ]);

  test('a schema without any zone is told so once', async () => {
    expect(await found('timestamp_without_zone', many)).toEqual([
      't0.at has no time zone. Nor has any timestamp in 11 more tables.',
    ]);
    expect(await found('timestamp_without_zone', `${many}; create table z (at timestamptz)`)).toHaveLength(12);
  });
});

describe('names', () => {
  counts('reserved_keywords', '', [
    ['create table "user" ("order" int, name text, key text)', 2],
    ['create table "user" (name text, key text, rank int)', 2, { dialect: 'mysql' }],
    ['create table "user" ("order" int)', 1, { rules: 'rules: { reserved_keywords: { check_columns: false } }' }],
  ]);

  test.skipIf(spawnSync('sqlite3', ['-version']).error)('SQLite refuses each of its words', () => {
    const script = ['fine', ...SQLITE_WORDS].map((word) => `create table ${word} (a);\n`).join('');
    const { stdout } = spawnSync('sqlite3', { input: `${script}select name from sqlite_master;`, encoding: 'utf8' });
    expect(stdout.trim()).toBe('fine');
  });

  test("a long name is found although PostgreSQL's parser cuts it", async () => {
    const [fits, long, wide] = ['a'.repeat(63), 'b'.repeat(64), 'é'.repeat(32)];
    expect(await found('name_length', `create table ${long} (${fits} int, "${wide}" int)`)).toEqual([
      `${long} has 64 bytes, and PostgreSQL allows 63.`,
      `On ${long.slice(1)}, ${wide} has 64 bytes, and PostgreSQL allows 63.`,
    ]);
    expect(await found('name_length', `Table ${long} { id int }`, { from: 'dbml', dialect: 'mysql' })).toEqual([]);
  });

  counts('name_consistency', '', [
    ['create table a_b (id int, c_d int, 名前 text); create table "e" ("f_g" int)', 0],
    ['create table "User" (id int, "createdAt" int); create table "BlogPost" ("userId" int)', 0],
    ['create table a_b (); create table c_d (); create table "EeFf" ()', 1],
    ['create table a (a_b int, c_d int, "eF" int); create table b (a_b int, "eF" int)', 1],
  ]);
});

test('a format is not blamed for what it cannot say', async () => {
  const ini = '[shelf]\nid = INTEGER PRIMARY_KEY\n[book]\nid = INTEGER PRIMARY_KEY\nshelf_id = [N] > shelf.id\n';
  const { database } = await read(ini, { from: 'ini' });
  expect((await inspect(database, { from: 'ini' })).findings).toEqual([]);
  expect((await inspect(database)).findings.map(({ rule }) => rule)).toEqual([
    'invalid_foreign_key',
    'foreign_key_index',
  ]);
});

test("TypeORM's own join tables are left alone, and the names that it cuts are found", async () => {
  const text = `import { Column, Entity, JoinTable, ManyToMany, PrimaryGeneratedColumn } from 'typeorm';
    @Entity() export class Tag { @PrimaryGeneratedColumn() id: number; @Column({ name: '${'x'.repeat(70)}' }) x: string; }
    @Entity() export class Post { @PrimaryGeneratedColumn() id: number; @ManyToMany(() => Tag) @JoinTable() tags: Tag[]; }`;
  const { database } = await read({ path: 'entities.ts', text }, { from: 'typeorm' });
  const rules = async (options) => (await inspect(database, options)).findings.map(({ rule }) => rule);
  expect(await rules({ from: 'typeorm', textOf: () => text })).toEqual(['name_length']);
  expect(await rules({})).toEqual(['redundant_index']);
});

describe('conventions', () => {
  const schema = `create table "Shop" (id_shop serial primary key, "Name" varchar(20));
    create table item (id uuid primary key, shop int constraint fk_shop references "Shop", rid_old int references "Shop");
    create table detail (rid_shop int primary key constraint fk_detail references "Shop"); create index on item (shop)`;
  test.each([
    ['primary_key_naming', 'pattern: "^id_"', 'item.id'],
    ['primary_key_datatype', 'allowed_types: [bigserial, bigint, int, serial, integer]', 'item.id'],
    ['primary_key_datatype', 'allowed_types: [serial, UUID]', 'detail.rid_shop'],
    ['primary_key_auto_increment', 'require_auto_increment: true', 'item.id'],
    ['primary_key_auto_increment', 'require_auto_increment: false', 'Shop.id_shop'],
    ['foreign_key_column_naming', '', 'item.shop'],
    ['foreign_key_constraint_naming', '', 'item.item_rid_old_fkey'],
    ['index_naming', '', 'item.item_shop_idx'],
    ['table_naming', '', 'Shop'],
    ['table_naming', String.raw`pattern: '(?i)\A[[:lower:]]{4}\z'`, 'detail'],
    ['column_naming', 'case: lowercase', 'Shop.Name'],
    ['table_name_length', 'max_length: 4', 'detail'],
    ['column_name_length', 'max_length: 7', 'detail.rid_shop'],
    ['column_datatype', 'forbidden_types: [character varying]', 'Shop.Name'],
    ['column_datatype', 'forbidden_types: [varchar(30), uuid]', 'item.id'],
  ])('%s { %s } finds %s', async (rule, parameters, name) => {
    const { database } = await read(schema, { from: 'pgsql' });
    const { findings } = await inspect(database, { rules: `rules: { ${rule}: { ${parameters} } }` });
    const objects = findings.filter((finding) => finding.rule === rule).map(({ object }) => object);
    expect(objects.map((object) => [object.name, object.member].filter(Boolean).join('.'))).toEqual([name]);
  });
});
