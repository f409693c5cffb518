import { describe, expect, test } from 'vitest';
import { read } from '../src/index.ts';
import * as mysql from './support/mysql.js';
import { errorOf, fixture, modelOf, plain, tableNamed } from './support/relspec.js';
import * as sqlite from './support/sqlite.js';

const names = (items) => items.map(({ name }) => name);
const tablesOf = (model) => model.schemas.flatMap(({ tables }) => tables);
const columnNamed = (model, table, name) => tableNamed(model, table).columns.find((column) => column.name === name);

/** The model, and the diagnostics other than skips as "line code". */
async function replay(input, from) {
  const { database, diagnostics } = await read(input, { from });
  const said = diagnostics
    .filter(({ effect }) => effect !== 'skipped')
    .map(({ source, code }) => `${source.line} ${code}`);
  return {
    model: plain(database),
    said,
    skipped: diagnostics.filter(({ effect }) => effect === 'skipped').map(({ message }) => message),
  };
}

/** Columns, indexes and foreign keys, in a form that an engine's catalog can give too. */
function outline(model, withNames) {
  const key = (table, kind, { name }, columns) =>
    [table, kind, ...(withNames && name ? [name] : []), columns.join()].join(' ');
  return tablesOf(model)
    .flatMap(({ name: table, columns, primaryKey, uniques, indexes, foreignKeys }) => [
      ...columns.map(({ name, notNull }, i) => `${table} column ${i + 1} ${name}${notNull ? ' not null' : ''}`),
      ...[primaryKey ?? [], uniques]
        .flat()
        .map((each) => key(table, 'unique', { name: 'PRIMARY', ...each }, each.columns)),
      ...indexes.map((each) =>
        key(
          table,
          each.unique ? 'unique' : 'index',
          each,
          each.parts.map(({ column = '' }) => column),
        ),
      ),
      ...foreignKeys.map((each) =>
        key(table, 'foreign', each, [...each.columns, each.references.name, ...each.references.columns]),
      ),
    ])
    .sort();
}

describe('MySQL', () => {
  const history = fixture('scripts/history.mysql.sql');

  describe.for(mysql.SERVERS)('%s', ([, server]) => {
    test.skipIf(!server)('builds the columns and keys that are read, with the same names', async () => {
      const lines = await mysql.column(
        await mysql.load(history, server),
        `SELECT concat_ws(' ', table_name, 'column', ordinal_position, column_name, if(is_nullable = 'NO', 'not null', NULL))
          FROM information_schema.columns WHERE table_schema = database() AND table_name <> 'long_trip'
        UNION ALL SELECT concat_ws(' ', table_name, if(non_unique, 'index', 'unique'), index_name, group_concat(column_name ORDER BY seq_in_index))
          FROM information_schema.statistics WHERE table_schema = database() GROUP BY table_name, index_name, non_unique
        UNION ALL SELECT concat_ws(' ', table_name, 'foreign', constraint_name, concat_ws(',', column_name, referenced_table_name, referenced_column_name))
          FROM information_schema.key_column_usage WHERE table_schema = database() AND referenced_table_name IS NOT NULL`,
      );
      expect(outline(await modelOf(history, 'mysql'), true)).toEqual(lines.map(String).sort());
    });
  });

  test.each([
    ['id', { type: { kind: 'integer', bits: 64, unsigned: true }, identity: { start: '70' } }],
    ['2nd_name', { engineOptions: [{ name: 'collate', value: 'utf8mb4_bin' }] }],
    ['kind', { type: { kind: 'enum', name: 'ship_kind' }, default: { kind: 'string', value: 'Sloop' } }],
    ['gear', { type: { kind: 'native', name: 'set', arguments: ["'sail'", "'oar'"] } }],
    ['tons', { type: { kind: 'float', bits: 64, unsigned: true }, default: { kind: 'number', value: '0.5' } }],
    ['crew', { type: { kind: 'integer', bits: 8 }, default: { kind: 'number', value: '4' } }],
    ['insured', { type: { kind: 'boolean' }, default: { kind: 'boolean', value: true } }],
    ['log', { type: { kind: 'text', spelling: { text: 'mediumtext' } } }],
  ])('the column %s', async (name, expected) => {
    expect(columnNamed(await modelOf(history, 'mysql'), 'ship', name)).toMatchObject(expected);
  });

  test("a dump's view replaces its stand-in, and loses its definer and the database's name", async () => {
    const { model, said, skipped } = await replay(
      `/*M!999999\\- enable the sandbox mode */
      CREATE DATABASE /*!32312 IF NOT EXISTS*/ shop /*!40100 DEFAULT CHARACTER SET latin1 */; USE shop
      /*!50001 CREATE VIEW v AS SELECT 1 AS id*/;
      CREATE TABLE shop (id int, j longtext CHARACTER SET utf8mb4 CHECK (json_valid(\`j\`)), b binary(2) DEFAULT '\\0\\0');
      /*!50001 DROP VIEW IF EXISTS v*/;
      /*!50001 CREATE ALGORITHM=UNDEFINED */ /*!50013 DEFINER=\`me\`@\`%\` SQL SECURITY DEFINER */
      /*!50001 VIEW v AS select shop.shop.id, shop.id AS n from (shop.shop) */;
      DELIMITER ;;
      /*!50003 CREATE*/ /*!50017 DEFINER=me@localhost*/ /*!50003 TRIGGER t BEFORE INSERT ON shop FOR EACH ROW BEGIN SET @a = 1; END */;;`,
      'mysql',
    );
    const [{ name, views, objects }] = model.schemas;
    expect([model.name, name, said, skipped]).toEqual(['shop', 'public', [], ['Skipped 2 DEFINER clauses.']]);
    expect(views).toMatchObject([
      { query: { text: 'select shop.id, shop.id AS n from (shop)' }, dependsOn: [{ name: 'shop' }] },
    ]);
    expect(objects[0].definition.text).toBe(
      'CREATE TRIGGER t BEFORE INSERT ON shop FOR EACH ROW BEGIN SET @a = 1; END',
    );
    expect(tableNamed(model, 'shop')).toMatchObject({
      columns: [{}, { type: { kind: 'json' } }, { default: { kind: 'expression', expression: { text: "'\\0\\0'" } } }],
      checks: [],
    });
  });

  test("a comment after PRIMARY KEY is the column's", async () => {
    const model = await modelOf("CREATE TABLE t (id int PRIMARY KEY COMMENT 'a\\r\\nb')", 'mysql');
    expect(columnNamed(model, 't', 'id').comment).toBe('a\r\nb');
  });

  test('one statement swaps two names', async () => {
    const script =
      "CREATE TABLE t (a int KEY, b text) `PAGE_COMPRESSED`='ON'; ALTER TABLE t CHANGE a b int, RENAME COLUMN b TO a;";
    expect(tableNamed(await modelOf(script, 'mysql'), 't')).toMatchObject({
      columns: [{ name: 'b' }, { name: 'a', type: { kind: 'text' } }],
      primaryKey: { columns: ['b'] },
      engineOptions: [{ name: 'page_compressed', value: 'ON' }],
    });
  });

  test('several databases are schemas, and tables may differ only in case', async () => {
    const model = await modelOf(
      'CREATE TABLE a.t (id int KEY); USE b; CREATE TABLE t (n int REFERENCES a.t); DROP TABLE IF EXISTS T; CREATE TABLE T (n int);',
      'mysql',
    );
    expect(model.schemas.map(({ name, tables }) => [name, ...names(tables)])).toEqual([
      ['a', 't'],
      ['b', 't', 'T'],
    ]);
    expect(model.schemas[1].tables[0].foreignKeys[0].references).toEqual({ schema: 'a', name: 't', columns: ['id'] });
  });

  test.each([
    'BEGIN IF NEW.end > 1 THEN SET NEW.begin = CASE WHEN 1 THEN IF(1, 2, 3) END; END IF; l: LOOP LEAVE l; END LOOP l; END',
    'IF NEW.end > 1 THEN SET NEW.begin = 1; ELSE IF 1 THEN SET @a = 1; END IF; END IF',
    'SET NEW.begin = NEW.end',
  ])('a body needs no DELIMITER: %s', async (body) => {
    const trigger = `CREATE TRIGGER g BEFORE INSERT ON t FOR EACH ROW ${body}`;
    const [schema] = (
      await modelOf(`CREATE TABLE t (begin int, end int); ${trigger}; CREATE TABLE u (n int);`, 'mysql')
    ).schemas;
    expect([schema.objects[0].definition.text, names(schema.tables)]).toEqual([trigger, ['t', 'u']]);
  });

  test("EF Core's guarded steps are replayed, and other calls are reported", async () => {
    const step = (body) =>
      `DELIMITER //\nCREATE PROCEDURE p() BEGIN ${body} END //\nDELIMITER ;\nCALL p(); DROP PROCEDURE p;\n`;
    const { model, said } = await replay(
      `${step("IF NOT EXISTS(SELECT 1 FROM `__EFMigrationsHistory` WHERE id = '1') THEN CREATE TABLE t (n int); END IF;")}${step('UPDATE t SET n = 1;')}${step('IF @a THEN ALTER TABLE t ADD m int; END IF;')}ALTER TABLE t DROP m;`,
      'mysql',
    );
    expect([names(tablesOf(model)), said]).toEqual([['t'], ['12 unknown-effect', '13 unknown-object']]);
  });

  test('a folder is replayed upward, and a view does not follow a rename', async () => {
    const { model, said } = await replay(
      [
        {
          path: '10_rename.sql',
          text: '-- +goose Up\nALTER TABLE t RENAME COLUMN n TO m;\n-- +goose Down\nDROP TABLE t;',
        },
        { path: '2_start.sql', text: 'CREATE TABLE t (n int CHECK (N > 0));\nCREATE VIEW v AS SELECT n FROM t' },
      ],
      'mysql',
    );
    expect(tableNamed(model, 't').checks).toMatchObject([{ name: 't_chk_1', expression: { text: '`m` > 0' } }]);
    expect(said).toEqual(['2 stale-sql']);
  });
});

describe('SQLite', () => {
  const history = fixture('scripts/history.sqlite.sql');

  test('builds the columns and keys that are read', async () => {
    const lines = sqlite.column(
      sqlite.load(history),
      `WITH t AS (SELECT name FROM pragma_table_list WHERE type = 'table' AND name NOT LIKE 'sqlite%')
      SELECT concat_ws(' ', t.name, 'column', cid + 1, c.name, iif("notnull" OR pk, 'not null', NULL)) FROM t, pragma_table_xinfo(t.name) c
      UNION ALL SELECT t.name || ' unique ' || group_concat(c.name ORDER BY pk) FROM t, pragma_table_info(t.name) c WHERE pk GROUP BY t.name
      UNION ALL SELECT concat_ws(' ', t.name, iif("unique", 'unique', 'index'), (SELECT group_concat(coalesce(name, '')) FROM pragma_index_info(i.name)))
        FROM t, pragma_index_list(t.name) i WHERE origin <> 'pk'
      UNION ALL SELECT t.name || ' foreign ' || concat_ws(',', "from", "table", coalesce("to", 'id')) FROM t, pragma_foreign_key_list(t.name)`,
    );
    expect(outline(await modelOf(history, 'sqlite'))).toEqual(lines.sort());
  });

  test('rewrites checks, views and triggers as the replay does', async () => {
    const stored = sqlite.column(sqlite.load(history), 'SELECT sql FROM sqlite_master WHERE sql NOT NULL').join(';\n');
    const texts = async (script) =>
      JSON.stringify(await modelOf(script, 'sqlite'))
        .replaceAll('\\"', '')
        .match(/"text":"[^"]*"/g)
        .sort();
    expect(await texts(history)).toEqual(await texts(stored));
  });

  test.each([
    ['id INTEGER PRIMARY KEY)', true],
    ['id integer, PRIMARY KEY (id DESC))', true],
    ['id INTEGER PRIMARY KEY DESC)', false],
    ['id INT PRIMARY KEY)', false],
    ['id INTEGER PRIMARY KEY) WITHOUT ROWID', false],
  ])('the row id in (%s', async (rest, counts) => {
    expect('identity' in columnNamed(await modelOf(`CREATE TABLE t (${rest}`, 'sqlite'), 't', 'id')).toBe(counts);
  });

  test('a name that is no column is a string, and a type goes by its affinity', async () => {
    const model = await modelOf(history, 'sqlite');
    const { checks } = tableNamed(await modelOf('CREATE TABLE t (a CHECK ("A" <> "it\'s"))', 'sqlite'), 't');
    expect(checks[0].expression.text).toBe(`"A" <> 'it''s'`);
    expect(columnNamed(model, 'colony', 'queen name').default).toEqual({ kind: 'string', value: 'unknown' });
    expect(columnNamed(model, 'colony', 'frames').type).toEqual({
      kind: 'integer',
      bits: 64,
      spelling: { dialect: 'sqlite', text: 'unsigned big int' },
    });
  });

  test('.dump has a virtual table as a row, beside its shadow tables', async () => {
    const { model, skipped } = await replay(
      `INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES('table','f','f',0,'CREATE VIRTUAL TABLE f USING fts5(a)');
      CREATE TABLE IF NOT EXISTS 'f_data'(id INTEGER PRIMARY KEY, block BLOB);
      CREATE TABLE g_data(id);`,
      'sqlite',
    );
    expect([names(model.schemas[0].objects), names(tablesOf(model))]).toEqual([['f'], ['g_data']]);
    expect(skipped).toEqual(['Skipped 1 table that the engine keeps for itself.']);
  });

  test.each([
    ['ON', 'a'],
    ['OFF', 'old'],
  ])('with legacy_alter_table %s, a key points to %s', async (value, target) => {
    const script = `PRAGMA legacy_alter_table = ${value}; CREATE TABLE a (id INT PRIMARY KEY); CREATE TABLE b (n REFERENCES a);
      ALTER TABLE a RENAME TO old; CREATE TABLE a (id INT PRIMARY KEY);`;
    expect(tableNamed(await modelOf(script, 'sqlite'), 'b').foreignKeys[0].references.name).toBe(target);
  });
});

describe('SQL Server', () => {
  const studio = fixture('scripts/studio.mssql.sql');

  test("Management Studio's script", async () => {
    const { model, said } = await replay(studio, 'mssql');
    expect([model.name, names(model.schemas), said]).toEqual(['Library', ['desk', 'public'], []]);
    expect(tableNamed(model, 'Book')).toMatchObject({
      comment: 'One title',
      primaryKey: { engineOptions: [{ name: 'nonclustered' }, { name: 'with', value: 'FILLFACTOR = 80' }] },
      uniques: [{ columns: ['Shelf'], nullsNotDistinct: true }],
      checks: [{ name: 'CK_Book_Price', notValid: true }],
    });
    const { indexes, foreignKeys } = tableNamed(model, 'Loan');
    expect(foreignKeys).toMatchObject([{ references: { schema: 'public', name: 'Book' }, onDelete: 'cascade' }]);
    expect(indexes).toEqual([
      {
        name: 'IX_Loan_Card',
        unique: true,
        parts: [{ column: 'Card', descending: true }],
        include: ['Since'],
        where: { dialect: 'mssql', text: '[Card] IS NOT NULL' },
      },
    ]);
    expect(names(model.schemas[0].views[0].dependsOn)).toEqual(['Book', 'Loan']);
  });

  test.each([
    ['Book', 'Id', { identity: { always: true, start: '10', increment: '5' } }],
    ['Book', 'Isbn', { type: { kind: 'domain', name: 'Isbn' }, notNull: true }],
    [
      'Book',
      'Worth',
      { type: { kind: 'decimal', precision: 19, scale: 4 }, generated: { expression: { text: '[Price]*[Copies]' } } },
    ],
    ['Book', 'Label', { type: { kind: 'varchar', length: 12 }, generated: { virtual: true } }],
    ['Book', 'Lent', { default: { kind: 'boolean', value: false }, engineOptions: [{ value: 'DF_Book_Lent' }] }],
    ['Book', 'Version', { type: { kind: 'binary', length: 8 } }],
    ['Loan', 'Number', { default: { kind: 'nextValue', sequence: { schema: 'desk', name: 'Ticket' } } }],
    ['Loan', 'Card', { comment: "What the reader's card says" }],
    ['Loan', 'Since', { default: { kind: 'now' } }],
  ])('the column %s.%s', async (table, name, expected) => {
    expect(columnNamed(await modelOf(studio, 'mssql'), table, name)).toMatchObject(expected);
  });

  test.each([
    ["OBJECT_ID('dbo.T', 'U') IS NOT NULL", 'yes', []],
    ["OBJECT_ID(N'[other]') IS NOT NULL OR COL_LENGTH('t', 'n') IS NULL", 'no', []],
    ["EXISTS (SELECT 1 FROM INFORMATION_SCHEMA.COLUMNS WHERE TABLE_NAME = 't' AND COLUMN_NAME = 'm')", 'no', []],
    ["(NOT EXISTS (SELECT * FROM sys.indexes WHERE name = 'i' AND object_id = OBJECT_ID('t')))", 'no', []],
    ["exists (select * from sysobjects where id = object_id('dbo.t') and sysstat & 0xf = 3)", 'yes', []],
    ["NOT EXISTS (SELECT * FROM [__EFMigrationsHistory] WHERE [MigrationId] = N'1')", 'yes', []],
    ['(SELECT count(*) FROM t) > 5', 'yes', ['2 assumed-condition']],
  ])('IF %s', async (condition, branch, expected) => {
    const script = `CREATE TABLE t (n int INDEX i)\nIF ${condition} BEGIN UPDATE t SET n = 1 CREATE TABLE yes (n int) END; ELSE CREATE TABLE no (n int)`;
    const { model, said } = await replay(script, 'mssql');
    expect([names(tablesOf(model)), said]).toEqual([['t', branch], expected]);
  });

  test("EF Core's way to drop a default, rename and describe", async () => {
    const { model, said } = await replay(
      `:setvar Name "Blogs"
      BEGIN TRY
      CREATE TABLE [$(Name)] ([Url] nvarchar(9) NOT NULL DEFAULT N'', [Old] int DEFAULT 1, INDEX [IX] ([Url]));
      DECLARE @var0 sysname;
      SELECT @var0 = [d].[name] FROM [sys].[default_constraints] [d]
      INNER JOIN [sys].[columns] [c] ON [d].[parent_column_id] = [c].[column_id] AND [d].[parent_object_id] = [c].[object_id]
      WHERE ([d].[parent_object_id] = OBJECT_ID(N'[Blogs]') AND [c].[name] = N'Url');
      IF @var0 IS NOT NULL EXEC(N'ALTER TABLE [Blogs] DROP CONSTRAINT [' + @var0 + '];');
      ALTER TABLE [Blogs] ALTER COLUMN [Url] nvarchar(max) NULL;
      EXEC sp_rename N'[Blogs].[Url]', N'Link', N'COLUMN';
      EXEC sp_rename N'[Blogs].[IX]', N'IX_Link', N'INDEX';
      EXEC sp_rename N'[Blogs]', N'Sites';
      DECLARE @schema AS sysname; SET @schema = SCHEMA_NAME();
      EXEC sp_addextendedproperty 'MS_Description', N'All', 'SCHEMA', @schema, 'TABLE', N'Sites';
      END TRY BEGIN CATCH DROP TABLE Sites; THROW END CATCH`,
      'mssql',
    );
    const { columns, indexes, comment } = tableNamed(model, 'Sites');
    expect([said, comment, indexes]).toEqual([[], 'All', [{ name: 'IX_Link', parts: [{ column: 'Link' }] }]]);
    expect(columns).toMatchObject([{ name: 'Link', type: { kind: 'text' } }, { default: { value: '1' } }]);
    expect(Object.keys(columns[0])).toEqual(['name', 'type']);
  });

  test('a bound rule is a check, and what only a server could follow is reported', async () => {
    const { model, said } = await replay(
      `CREATE RULE sides AS @v IN ('L', 'R')\nGO\nCREATE TYPE side FROM char(1) EXEC sp_bindrule 'sides', 'side'
      SELECT 1 AS n INTO copy
      DECLARE @sql nvarchar(max) = 'CREATE TABLE t' + CAST(rand() AS char) EXEC (@sql)`,
      'mssql',
    );
    const [{ domainTypes, objects }] = model.schemas;
    expect([domainTypes[0].checks[0].expression.text, objects]).toEqual(["VALUE IN ('L', 'R')", []]);
    expect(said).toEqual(['5 unknown-effect', '4 unknown-effect']);
  });
});

test.each([
  ['mysql', 'CREATE TABLE t (n int);\nALTER TABLE t FROB n;', '2:15 Syntax error: FROB is unexpected.'],
  ['mysql', 'CREATE TABEL t (n int);', '1:8 Syntax error: TABEL is unexpected.'],
  ['mysql', 'INSERT INTO t VALUES (1)\nCREATE TABLE u (n int);', '2:1 Syntax error: CREATE is unexpected.'],
  ['mysql', "INSERT INTO t VALUES ('a\\');", '1:23 Syntax error: a string is never closed.'],
  ['mysql', 'CREATE TABLE t (\n  n integr);', '2:3 There is no type integr.'],
  ['mysql', 'CREATE TABLE t (name int, KEY (nmae));', '1:31 t has no column nmae. Did you mean name?'],
  ['sqlite', 'CREATE TABLE t (n', '1:18 Syntax error: the statement ends too soon. The file may be cut off.'],
  [
    'sqlite',
    'CREATE TABLE t (n);\nCREATE TABLE T (n);',
    '2:1 The table t is defined twice: at <input>:1:1 and at <input>:2:1.',
  ],
  ['sqlite', 'CREATE INDEX i ON t (n);', '1:19 There is no table t.'],
  ['mssql', 'CREATE TABLE t (n int)\nALTER TABLE t DROP CONSTRAINT c', '2:31 t has no constraint or index c.'],
  ['mssql', 'PRINT 1 \x1b[0m DROP TABLE [t]', '1:9 Syntax error: a control character is unexpected.'],
  [
    'mysql',
    'CREATE\u00a0TABLE t;',
    '1:1 Syntax error: CREATE\u00a0TABLE is unexpected. Column 7 has U+00A0, which only looks like a space. Type a plain one.',
  ],
  ['sqlite', 'CREATE VIEW v AS SELECT 1\nCREATE TABLE t (n);', '2:1 Syntax error: CREATE is unexpected.'],
  ['mssql', 'CREATE EXTERNAL TABLE t (n int)', '1:1 Syntax error: CREATE is unexpected.'],
])('%s refuses %j', async (from, script, error) => {
  expect(await errorOf(script, from)).toBe(error);
});

test('MySQL takes an ALTER TABLE without changes, and a name with a leading digit after a dot', async () => {
  const model = await modelOf('CREATE TABLE shop.2fa (n float DEFAULT .5e1); ALTER TABLE shop.2fa;', 'mysql');
  expect(model.schemas.flatMap(({ tables }) => tables.map(({ name }) => name))).toEqual(['2fa']);
});
