// The shortcuts that keep large schemas quick give what the plain way gives.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read, write } from '../src/index.ts';
import { Paths } from '../src/lower/mssql/paths.ts';
import { Aims } from '../src/picture/routing/aims.ts';
import { Board } from '../src/picture/routing/board.ts';
import { CORNER } from '../src/picture/routing/search.ts';
import { seeded } from './support/random-models.js';
import { tableNamed } from './support/relspec.js';

/** Follows every way from the table, and tells whether two end at one table. */
function reachesTwice(start, steps) {
  const [reached, passing] = [new Set([start]), [start]];
  for (const table of passing) {
    for (const [, to, goesOn] of steps.filter(([from]) => from === table)) {
      if (reached.has(to)) return true;
      reached.add(to);
      if (goesOn) passing.push(to);
    }
  }
  return false;
}

test('a cascade is refused exactly where it gives a second way to a table', () => {
  const table = fc.constantFrom(...'abcdefg');
  const property = fc.property(
    fc.array(fc.tuple(table, table, fc.boolean()), { maxLength: 16, size: 'max' }),
    (steps) => {
      const [paths, kept] = [new Paths(), []];
      for (const step of steps) {
        const all = [...kept, step];
        const isAllowed = !all.some(([from]) => reachesTwice(from, all));
        expect(paths.add(...step)).toBe(isAllowed);
        if (isAllowed) kept.push(step);
      }
    },
  );
  fc.assert(property, seeded(2000));
});

test.for([
  ['mssql', /ON DELETE CASCADE/g],
  ['prisma', /onDelete: Cascade/g],
])('%s for SQL Server keeps each cascade of a long ring but the last', async ([to, cascade]) => {
  const length = 1000;
  const tables = Array.from({ length }, (_, i) => {
    const references = { schema: 'public', name: `t${(i + 1) % length}`, columns: ['id'] };
    return {
      name: `t${i}`,
      columns: [{ name: 'id', type: { kind: 'uuid' } }],
      primaryKey: { columns: ['id'] },
      foreignKeys: [{ columns: ['id'], references, onDelete: 'cascade' }],
    };
  });
  const options = to === 'prisma' ? { to, dialect: 'mssql' } : { to };
  const { files, diagnostics } = await write({ schemas: [{ name: 'public', tables }] }, options);
  expect(files[0].text.match(cascade)).toHaveLength(length - 1);
  const losses = diagnostics.filter(({ code }) => code === 'foreign-key-action');
  expect(losses.map(({ object }) => object.name)).toEqual([`t${length - 1}`]);
});

test('a line heads for the cheapest aim of its bundle, in whichever area that is', () => {
  const board = new Board({ x: 0, y: 0, width: 6000, height: 6000 });
  const point = fc.noBias(fc.nat(board.covered.length - 1));
  const goals = fc.array(fc.record({ point, toll: fc.nat(200) }), { minLength: 1, maxLength: 200, size: 'max' });
  const property = fc.property(goals, point, (all, start) => {
    const aims = new Aims(board);
    for (const goal of all) aims.add(goal);
    const costOf = (goal) =>
      board.distance(start, goal.point) + goal.toll + (board.rowOf(start) === board.rowOf(goal.point) ? 0 : CORNER);
    expect(aims.bestFrom(start)).toMatchObject(all.reduce((a, b) => (costOf(b) < costOf(a) ? b : a)));
  });
  fc.assert(property, seeded(200));
});

test('a rename reaches a key that was added since the last one, in the same statement', async () => {
  const { database } = await read(
    `CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE b (x int);
    ALTER TABLE b RENAME COLUMN x TO y, ADD FOREIGN KEY (y) REFERENCES a (id); RENAME TABLE a TO c; RENAME TABLE c TO d`,
    { from: 'mysql' },
  );
  expect(tableNamed(database, 'b').foreignKeys).toMatchObject([{ columns: ['y'], references: { name: 'd' } }]);
});

test("SQL Server's guards see what was added or renamed since the last one", async () => {
  const unless = (row, table) => `IF NOT EXISTS (SELECT 1 FROM ${row}) CREATE TABLE ${table} (id int);`;
  const { database } = await read(
    `CREATE TABLE t (a int); ${unless("sys.indexes WHERE name = 'i'", 'before_index')}
    CREATE INDEX i ON t (a); ${unless("sys.indexes WHERE name = 'i'", 'after_index')}
    ALTER TABLE t ADD CONSTRAINT d DEFAULT 1 FOR a; ${unless("sys.objects WHERE object_id = OBJECT_ID('d')", 'after_default')}
    EXEC sp_rename 'd', 'e'; ${unless("sys.objects WHERE name = 'e'", 'new_name')} ${unless("sys.objects WHERE name = 'd'", 'old_name')}`,
    { from: 'mssql' },
  );
  expect(database.schemas[0].tables.map(({ name }) => name)).toEqual(['t', 'before_index', 'old_name']);
});
