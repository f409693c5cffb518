import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { read } from '../src/index.ts';
import { withoutRows } from '../src/node/rows/index.ts';
import { BIN, folderWith } from './support/cli.js';

function dropped(text, dialect, encoding) {
  const bytes = Buffer.isBuffer(text) ? text : Buffer.from(text, encoding);
  return withoutRows(
    'a.sql',
    bytes,
    () => Buffer.alloc(0),
    dialect,
    () => {},
  );
}

/** In each, the rows say "gone". */
const SCRIPTS = {
  pgsql: String.raw`CREATE TABLE a (x text, y text);
COPY public.a (x, "y") FROM stdin;
gone's	\N
\\.	CREATE TABLE gone ();
\.
INSERT INTO public.a VALUES ('gone\', E'gone''\';'), -- gone'
  ($q$gone');$q$, (1)::text); CREATE TABLE same_line (x int);
INSERT INTO a (x) OVERRIDING SYSTEM VALUE VALUES ('gone 😀é') ON CONFLICT DO NOTHING; CREATE TABLE after_wide (x int);
INSERT INTO a VALUES ('gone') RETURNING x; CREATE TABLE after_tail (x int);
/* /* nested */ ; INSERT INTO a VALUES ('stays'); */
CREATE FUNCTION f() RETURNS void LANGUAGE sql AS $$ SELECT 1; INSERT INTO a VALUES ('stays'); $$;
CREATE PROCEDURE g() BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; INSERT INTO a VALUES ('stays'); END;
CREATE RULE r AS ON DELETE TO a DO (SELECT 1; INSERT INTO a VALUES ('stays'););
SET standard_conforming_strings = off;
INSERT INTO a VALUES ('gone\'');
CREATE TABLE last (x int);`,
  mysql: String.raw`CREATE TABLE a (x text COMMENT 'it\'s', y text); # it's
INSERT IGNORE INTO a (x, y) VALUES ('gone\'); ', "gone\\"),('gone 😀', 1--1); CREATE TABLE same_line (x int);
DELIMITER ;;
/*!50003 CREATE*/ /*!50003 TRIGGER t AFTER DELETE ON a FOR EACH ROW BEGIN SET @a = 1; INSERT INTO a VALUES ('stays', 1); END */;;
DELIMITER $$
CREATE PROCEDURE p() BEGIN SELECT 1; INSERT INTO a VALUES ('stays', 1); END$$
DELIMITER ;
REPLACE INTO a VALUES ('gone', 1);
INSERT INTO a VALUES ('gone', 1) ON DUPLICATE KEY UPDATE x = 'y';
CREATE PROCEDURE q() BEGIN SELECT 1; INSERT INTO a VALUES ('stays', 1); END;
CREATE TABLE last (x int);`,
  sqlite: String.raw`CREATE TABLE a (x, [it's]);
INSERT INTO "a" VALUES('gone\',X'00'); CREATE TABLE same_line (x);
PRAGMA writable_schema=ON;
INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES('table','s','s',0,'CREATE VIRTUAL TABLE s USING fts5(stays)');
CREATE TRIGGER t AFTER DELETE ON a BEGIN SELECT CASE WHEN 1 THEN 2 END; INSERT INTO a VALUES ('stays', 1); END;
INSERT OR IGNORE INTO 'a' VALUES(replace('gone\n','\n',char(10)),1);
CREATE TABLE last (x);`,
  mssql: String.raw`CREATE TABLE [a] ([x]]'] nvarchar(9))
GO
INSERT [dbo].[a] ([x]]']) VALUES (N'gone')
GO
INSERT [dbo].[a] VALUES (N'gone\')
GO
SET IDENTITY_INSERT a ON
INSERT a VALUES (N'gone
GO
')
INSERT a VALUES (CAST(N'gone' AS nvarchar(9)))
GO
CREATE PROCEDURE p AS SELECT 1; INSERT a VALUES ('stays') INSERT a VALUES ('stays')
GO
IF 1 = 2 INSERT a VALUES ('gone') CREATE TABLE same_line (x int)
INSERT a VALUES ('gone')
GO
CREATE TABLE last (x int)`,
};

describe.for(Object.entries(SCRIPTS))('%s', ([from, text]) => {
  test('the rows go, and the schema, its places and the report stay', async () => {
    const file = dropped(text, from);
    expect(file.text).not.toContain('gone');
    expect(file.text.match(/stays/g)).toEqual(text.match(/stays/g));
    const [whole, lean] = [await read({ path: 'a.sql', text }, { from }), await read(file, { from })];
    expect(lean.database).toEqual(whole.database);
    const messages = ({ diagnostics }) => diagnostics.map(({ message }) => message).sort();
    expect(messages(lean)).toEqual(messages(whole));
  });

  test('it makes no difference where a chunk ends', () => {
    const expected = dropped(text, from).text;
    for (const end of [32_768, 49_152]) {
      for (let shift = 0; shift < text.length; shift += 3) {
        expect(dropped('\n'.repeat(end - shift) + text, from).text.slice(end - shift)).toBe(expected);
      }
    }
  });

  test("Windows' line ends and UTF-16 in either order make none", () => {
    const windows = text.replaceAll('\n', '\r\n');
    const little = Buffer.from(`\ufeff${windows}`, 'utf16le');
    for (const bytes of [Buffer.from(`\ufeff${windows}`), little, Buffer.from(little).swap16()]) {
      expect(dropped(bytes, from).text.replaceAll('\r', '')).toBe(dropped(text, from).text);
    }
  });
});

test('a dump that is cut off in its rows is an error there', () => {
  expect(() => dropped("CREATE TABLE a (x text);\n INSERT INTO a VALUES (1),('cut", 'mysql')).toThrow(
    'a.sql:2:2: A row',
  );
});

const TABLE = "CREATE TABLE `a` (`x` blob COMMENT 'Zoë') ENGINE=InnoDB;\n";
const ROW = `INSERT INTO \`a\` VALUES ('it\\'s ${'x'.repeat(1000)}');\n`;

test('the command counts the rows, and shows the line of a later error', () => {
  const dump = TABLE + ROW.repeat(2000);
  const folder = folderWith({ 'a.sql': dump, 'bad.sql': `${dump}CREATE TABLE b (x int,, y int);` });
  for (const result of [folder.run('a.sql --to dbml'), folder.run('--to dbml', dump)]) {
    expect(result.stdout).toContain('Zoë');
    expect(result.stderr).toContain('Skipped 2000 statements about rows.');
  }
  expect(folder.run('bad.sql --to dbml').stderr).toMatch(/bad.sql:2002:23: .*\n {2}2002 \| CREATE TABLE b/);
});

test.for([1, 2000])('binary values in %i rows do not spoil the encoding of the rest', (count) => {
  const rows = Buffer.from(ROW.replace('xx', '\xff\0').repeat(count), 'latin1');
  const folder = folderWith({ 'a.sql': Buffer.concat([Buffer.from(TABLE), rows]) });
  expect(folder.run('a.sql --to dbml').stdout).toContain('Zoë');
});

test('Windows-1252 is known by what is left', () => {
  expect(dropped(TABLE + ROW, 'mysql', 'latin1').text).toContain('Zoë');
});

test.for(['one/a.sql', 'one', 'many'])('the rows of %s never fill the heap', (input) => {
  const parts = Array.from({ length: 80 }, (_, i) => [`many/${i}.sql`, (i ? '' : TABLE) + ROW.repeat(900)]);
  const { cwd } = folderWith(
    input === 'many' ? Object.fromEntries(parts) : { 'one/a.sql': TABLE + ROW.repeat(72_000) },
  );
  const { stderr } = spawnSync(process.execPath, ['--max-old-space-size=48', BIN, input, '--to', 'dbml'], {
    cwd,
    encoding: 'utf8',
  });
  expect(stderr).toContain('Skipped 72000 statements about rows.');
});
