// Whatever the models, merging, splitting and flattening lose nothing in silence, and PostgreSQL loads the result.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { build } from '../src/build/index.ts';
import { merge, write } from '../src/index.ts';
import { isLoss } from '../src/model/diagnostics.ts';
import { split } from '../src/select/split.ts';
import { load } from './support/postgres.js';
import { models, seeded } from './support/random-models.js';
import { plain } from './support/relspec.js';

const sides = (...databases) => databases.map((database) => ({ database }));
const expectToLoad = async (model, options) => load((await write(model, { to: 'pgsql', ...options })).files[0].text);

/** Parts know nothing of the order among them. */
function unordered(model) {
  const key = ({ schema, name }) => `${schema}\0${name}`;
  const sorted = (items) => items.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
  const withSortedLists = (owner) =>
    Object.fromEntries(
      Object.entries(owner).map(([name, value]) => [name, Array.isArray(value) ? sorted(value) : value]),
    );
  const { schemas, domains, ...rest } = plain(model);
  return { ...rest, schemas: sorted(schemas).map(withSortedLists), domains: sorted(domains).map(withSortedLists) };
}

/** The model with its tables and columns numbered, so that any two have much to disagree on. */
function numbered(model) {
  const tables = model.schemas.flatMap((schema) => schema.tables.map((table) => [schema.name, table]));
  const find = ({ schema, name }) => tables.findIndex(([own, table]) => own === schema && table.name === name);
  const columnIn = (table) => (name) => `c${table.columns.findIndex((column) => column.name === name)}`;
  const renamed = tables.map(([, table], i) => {
    const column = columnIn(table);
    const keyed = (key) => ({ name: key.name, columns: key.columns.map(column) });
    return {
      name: `t${i}`,
      columns: table.columns.map((own) => ({ ...own, name: column(own.name), generated: undefined })),
      primaryKey: table.primaryKey && keyed(table.primaryKey),
      uniques: table.uniques.map(keyed),
      indexes: table.indexes
        .filter(({ parts }) => parts.every((part) => part.column))
        .map(({ name, unique, method, parts }) => ({
          name,
          unique,
          method,
          parts: parts.map((part) => ({ column: column(part.column) })),
        })),
      foreignKeys: table.foreignKeys.map(({ references, ...key }) => ({
        ...keyed(key),
        references: {
          schema: 'public',
          name: `t${find(references)}`,
          columns: references.columns.map(columnIn(tables[find(references)][1])),
        },
      })),
    };
  });
  const types = model.schemas.map((schema) => ({ ...schema, tables: [] }));
  return build({ schemas: [...types, { name: 'public', tables: renamed }] });
}

test('a model merged with itself is that model, without a conflict', async () => {
  const property = fc.asyncProperty(models, async (model) => {
    expect(await merge(sides(model, model))).toEqual({ database: model, diagnostics: [] });
  });
  await fc.assert(property, seeded(60));
});

test('PostgreSQL loads the merge of two models that disagree', async () => {
  let conflicts = 0;
  const property = fc.asyncProperty(models, models, fc.constantFrom('first', 'last'), async (a, b, onConflict) => {
    const { database, diagnostics } = await merge(sides(numbered(a), numbered(b)), { onConflict });
    conflicts += diagnostics.filter(({ code }) => code === 'conflict').length;
    await expectToLoad(database);
  });
  await fc.assert(property, seeded(40));
  expect(conflicts).toBeGreaterThan(20);
});

test('each part loads, and the parts merge to the whole unless a loss was reported', async () => {
  let wholes = 0;
  const property = fc.asyncProperty(models, fc.boolean(), async (model, withRelated) => {
    fc.pre(model.schemas.length > 0);
    const diagnostics = [];
    const by = model.domains.length > 0 ? 'domain' : 'schema';
    const parts = split(model, { by, withRelated }, (diagnostic) => diagnostics.push(diagnostic)).map(
      ({ database }) => database,
    );
    for (const part of parts) await expectToLoad(part);
    const isLossy = diagnostics.some(isLoss);
    expect(isLossy && withRelated).toBe(false);
    if (isLossy) return;
    const merged = await merge(sides(...parts));
    expect(merged.diagnostics).toEqual([]);
    expect(unordered(merged.database)).toEqual(unordered(model));
    wholes += Number(parts.length > 1);
  });
  await fc.assert(property, seeded(40));
  expect(wholes).toBeGreaterThan(5);
});

test('PostgreSQL loads a flattened model, with every table', async () => {
  const count = async (database) =>
    (await database.query("SELECT count(*) FROM pg_tables WHERE schemaname !~ '^pg_|^information_schema'")).rows;
  const property = fc.asyncProperty(models, async (model) => {
    const expected = await count(await expectToLoad(model));
    expect(await count(await expectToLoad(model, { flattenSchema: true }))).toEqual(expected);
  });
  await fc.assert(property, seeded(25));
});
