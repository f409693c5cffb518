// Whatever the model, the target's own tool takes the output, and users' text stays text.
import fc from 'fast-check';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { write } from '../src/index.ts';
import { allOf } from '../src/model/lookup.ts';
import { quoteQualified } from '../src/sql/postgres/quote.ts';
import { compilerErrors, exportsOf, migrated } from './support/drizzle.js';
import { column, load, run, structureOf } from './support/postgres.js';
import { models, seeded } from './support/random-models.js';
import { lowered } from './support/relspec.js';

const scriptOf = async (model, options) => (await write(model, { to: 'pgsql', ...options })).files[0].text;

test('PostgreSQL loads the script, and holds each name and comment as it was', async () => {
  const property = fc.asyncProperty(models, async (model) => {
    const database = await load(await scriptOf(model));
    for (const table of allOf(await lowered(model, 'pgsql'), 'tables')) {
      const found = await column(
        database,
        `SELECT ARRAY[attname, obj_description(attrelid, 'pg_class'), col_description(attrelid, attnum)]::text[]
         FROM (SELECT attname::text, attrelid, attnum FROM pg_attribute) a WHERE attrelid = $1::text::regclass AND attnum > 0 ORDER BY attnum`,
        [quoteQualified(table)],
      );
      expect(found).toEqual(
        table.item.columns.map(({ name, comment }) => [name, table.item.comment ?? null, comment ?? null]),
      );
    }
  });
  await fc.assert(property, seeded(60));
});

test('a script with --if-not-exists or --drop can run again, and builds the same', async () => {
  const property = fc.asyncProperty(models, async (model) => {
    const expected = await structureOf(await load(await scriptOf(model)));
    for (const options of [{ ifNotExists: true }, { drop: true, transaction: true }]) {
      const script = await scriptOf(model, options);
      const database = await load(script);
      await run(database, script);
      expect(await structureOf(database), script).toEqual(expected);
    }
  });
  await fc.assert(property, seeded(15));
});

test.each([
  [0, 'file'],
  [0, 'folder'],
  [1, 'folder'],
])('drizzle-kit %i builds the lowered model from a %s', async (drizzleVersion, layout) => {
  const property = fc.asyncProperty(models, async (model) => {
    const kept = await lowered(model, 'drizzle', { layout, drizzleVersion });
    const expected = await structureOf(await load(await scriptOf(kept)));
    const { files } = await write(model, { to: 'drizzle', layout, drizzleVersion });
    const extensions = await scriptOf({ extensions: kept.extensions });
    expect(
      await structureOf(await migrated(exportsOf(files, drizzleVersion), extensions, drizzleVersion)),
      files.map(({ text }) => text).join('\n'),
    ).toEqual(expected);
  });
  await fc.assert(property, seeded(30));
});

async function drizzleFiles(count, drizzleVersion) {
  const outputs = fc.sample(models, seeded(count)).map(async (model, i) => {
    const { files } = await write(model, { to: 'drizzle', layout: i % 2 ? 'folder' : 'file', drizzleVersion });
    return files.map(({ path, text }) => ({ path: `${i}/${path}`, text }));
  });
  return (await Promise.all(outputs)).flat();
}

test.each([0, 1])('the code for Drizzle %i compiles under strict', async (version) => {
  expect(compilerErrors(await drizzleFiles(30, version), version)).toEqual([]);
});

test.each([0, 1])('Prettier leaves the code for Drizzle %i as it is', async (version) => {
  for (const { text } of await drizzleFiles(60, version))
    expect(text).toBe(await format(text, { parser: 'typescript' }));
});
