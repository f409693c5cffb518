import { expect, test } from 'vitest';
import * as relspec from '../src/index.ts';

const { convert, RelspecError } = relspec;

/** One table for each line, as "name: column column". */
const listReader = {
  name: 'list',
  read([{ path, text }], { report }) {
    const tables = text.split('\n').map((line, i) => {
      const [name, columns] = line.split(': ');
      const source = { file: path, line: i + 1, column: 1 };
      if (!columns) report({ code: 'syntax', effect: 'error', message: 'Expected a colon.', source });
      return { name, source, columns: columns?.split(' ').map((column) => ({ name: column, type: { kind: 'text' } })) };
    });
    return { schemas: [{ name: 'public', tables }] };
  },
};

const listWriter = {
  name: 'list',
  dialect: 'pgsql',
  support: () => ({ comment: 'none' }),
  write: (database) => [
    {
      path: 'list.txt',
      text: database.schemas[0].tables
        .map((table) => `${table.name} ${table.columns[0].type.kind} ${table.comment}`)
        .join('\n'),
    },
  ],
};

const withType = (type) => ({ schemas: [{ name: 'public', tables: [{ name: 't', columns: [{ name: 'c', type }] }] }] });

test('the exports are few', () => {
  expect(Object.keys(relspec).sort()).toEqual(['RelspecError', 'convert', 'diff', 'inspect', 'merge', 'read', 'write']);
});

test("a reader of one's own goes through the builder", async () => {
  const { files } = await convert('a: x y', { from: listReader, to: 'pgsql' });
  expect(files[0].text).toContain('CREATE TABLE public.a (\n  x text,\n  y text\n);');
  await expect(convert('a: x\na: y', { from: listReader, to: 'json' })).rejects.toThrow(
    '<input>:2:1: The table a is defined twice',
  );
  await expect(convert('a', { from: listReader, to: 'json' })).rejects.toBeInstanceOf(RelspecError);
});

test("a writer of one's own gets the lowered model, and its losses are reported for it", async () => {
  const { files, diagnostics } = await convert("Table a [note: 'Gone'] { x Strange }", {
    from: 'dbml',
    to: listWriter,
  });
  expect(files).toEqual([{ path: 'list.txt', text: 'a text undefined' }]);
  expect(diagnostics.map(({ code }) => code)).toEqual(['unknown-type', 'comment']);
});

test.each([
  [() => relspec.write(withType({ kind: 'int' }), { to: 'pgsql' }), 'columns.0.type.kind: "kind" must be'],
  [() => relspec.write(withType({ kind: 'varchar', length: '5); --' }), { to: 'pgsql' }), '"length" must be number'],
  [() => convert('x', { from: { name: 'bad', read: () => withType('text') }, to: 'pgsql' }), '"type" must be'],
  [
    () => relspec.write({}, { to: 'drizzle', dialect: 'oracle' }),
    'dialect must be one of: pgsql, mysql, sqlite, mssql.',
  ],
  [
    () => relspec.write({}, { to: { ...listWriter, support: () => ({ comments: 'none' }) } }),
    'There is no feature comments.',
  ],
  [() => convert('x', { from: 'dbml' }), "to must be a format's name"],
  [() => convert(['x'], { from: 'dbml', to: 'json' }), 'The input must be'],
])('a caller without types gets a clear error %#', async (call, message) => {
  await expect(call()).rejects.toMatchObject({ name: 'RelspecError', message: expect.stringContaining(message) });
});

test('writing does not change the model', async () => {
  function freeze(value) {
    if (typeof value === 'object') Object.values(Object.freeze(value)).forEach(freeze);
    return value;
  }
  const { database } = await relspec.read('Table a { xmin "int unsigned" [pk, ref: > xmin] }', { from: 'dbml' });
  const [first, second] = [
    await relspec.write(freeze(database), { to: 'drizzle' }),
    await relspec.write(database, { to: 'drizzle' }),
  ];
  expect(second).toEqual(first);
});
