import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BANNER, hasMark } from '../src/formats/banner.ts';
import { convert, write } from '../src/index.ts';
import { models, seeded } from './support/random-models.js';
import { fixture, fromDbml, lowered, modelOf, plain } from './support/relspec.js';

const bodyOf = (text) => text.split('\n').slice(2).join('\n').trimEnd();

test('a file in the usual style comes out as it went in', async () => {
  const source = fixture('ini/library.ini');
  const { files, diagnostics } = await convert(source, { from: 'ini', to: 'ini' });
  expect(files[0].text).toBe(source.replace('A lending library', BANNER));
  expect(diagnostics).toEqual([]);
});

test.each([
  ['c "double precision"', 'c = DOUBLE', []],
  ['c bytea', 'c = BLOB', []],
  ['c "bit varying(4)"', 'c = VARBIT(4)', []],
  ['c bigserial', 'c = BIGSERIAL NOT_NULL', []],
  ['c Mood[]', 'c = Mood[]', []],
  ['c numeric(10,2) [not null]', 'c = NUMERIC (10,2) NOT_NULL', ['approximated type-modifier']],
  ['c "int unsigned"', 'c = INTEGER UNSIGNED', ['approximated type-modifier']],
  ['c "unique"', 'c = TEXT', ['approximated native-type']],
  ['c "a>b.c"', 'c = TEXT', ['approximated native-type']],
  [`c "enum('a','b')"`, "c = ENUM ('a','b')", ['assumed inline-enum', 'approximated type-modifier']],
  [`c "enum('a unique b')"`, 'c = TEXT', ['assumed inline-enum', 'dropped enum', 'approximated enum']],
  ["c text [default: 'it\\'s']", "c = TEXT DEFAULT:'it''s'", []],
  ["c text [default: 'two words']", 'c = TEXT', ['dropped default']],
  ["c text [default: 'a>b']", 'c = TEXT', ['dropped default']],
  ["c text [note: 'a[1] = 2']", 'c[a(1) ＝ 2] = TEXT', ['approximated comment-text']],
  ['"a=b" text', 'a_b = TEXT', ['approximated renamed']],
  ['"; c" text', '_ c = TEXT', ['approximated renamed']],
  ['c text\nindexes {\nc [unique]\n}', 'c = TEXT UNIQUE', ['approximated unique-index']],
])('%s is written as %s', async (column, line, codes) => {
  const result = await fromDbml(`Table t {\n${column}\n}`, 'ini');
  expect(bodyOf(result.text)).toBe(`[t]\n${line}`);
  expect(result.codes).toEqual(codes);
});

test('a name loses its spaces only where a link points to it, with one report for each', async () => {
  const { text, diagnostics } = await fromDbml(
    'Table s."a b" {\n"the id" int [pk]\n}\nTable "c d" {\n"a id" int [ref: > s."a b"."the id"]\n}',
    'ini',
  );
  expect(text).toContain('[a_b]\nthe_id = INTEGER PRIMARY_KEY [1]\n');
  expect(text).toContain('[c d]\na id = INTEGER [N] > a_b.the_id\n');
  expect(diagnostics.filter((it) => it.renamedTo).map(({ object, renamedTo }) => [object, renamedTo])).toEqual([
    [
      { schema: 's', name: 'a b', member: 'the id' },
      { schema: 's', name: 'a b', member: 'the_id' },
    ],
    [
      { schema: 's', name: 'a b' },
      { schema: 'public', name: 'a_b' },
    ],
  ]);
});

test('keys that a link cannot say are reported', async () => {
  const { text, codes } = await fromDbml(
    `Table a {\nid int [pk]\nn int [unique]\n}\nTable t {\nc int\nd int\n}
    Ref: t.c > a.id [delete: cascade]\nRef: t.c > a.n\nRef: t.(c, d) > a.(id, n)`,
    'ini',
  );
  expect(text).toContain('n = INTEGER UNIQUE [1]\n');
  expect(text).toContain('c = INTEGER [N] > a.id a.n\nd = INTEGER\n');
  expect(codes).toEqual([
    'dropped composite-key',
    'approximated logical-key',
    'approximated logical-key',
    'approximated foreign-key-action',
  ]);
});

describe('the layout JSON', () => {
  const options = { to: 'ini', iniLayout: true };

  test('keeps positions, moved into view, and gives one to each other table', async () => {
    const layout = { shelf: { x: -100, y: 500 }, book: { x: 400, y: 500 } };
    const source = JSON.stringify({ database: { name: 'Library' }, schema: fixture('ini/library.ini'), layout });
    const [{ text }] = (await convert(source, { from: 'ini', ...options })).files;
    const written = JSON.parse(text);
    const { shelf, book } = written.layout;
    expect(hasMark(text)).toBe(true);
    expect(written.database.name).toBe('Library');
    expect(Object.keys(written.layout)).toEqual(['shelf', 'book', 'link_book_shelf']);
    expect([book.x - shelf.x, book.y - shelf.y]).toEqual([500, 0]);
    expect(Math.min(...Object.values(written.layout).flatMap(({ x, y }) => [x, y]))).toBeGreaterThanOrEqual(0);
  });

  test('reads back as the lowered model', async () => {
    const property = fc.asyncProperty(models, async (model) => {
      const { files } = await write(model, options);
      expect(await modelOf(files, 'ini'), files[0].text).toEqual(plain(await lowered(model, 'ini', options)));
    });
    await fc.assert(property, seeded(60));
  });
});
