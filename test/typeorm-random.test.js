// Whatever the model, TypeORM builds what lowering says, and users' text stays text.
import fc from 'fast-check';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { write } from '../src/index.ts';
import { finderOf } from '../src/model/lookup.ts';
import { load, run, structureOf } from './support/postgres.js';
import { models, seeded } from './support/random-models.js';
import { lowered } from './support/relspec.js';
import { compiled, exportsOf, synchronized } from './support/typeorm.js';

const scriptOf = async (model) => (await write(model, { to: 'pgsql' })).files[0].text;

/** TypeORM puts each number between quotes, which PostgreSQL then prints with the column's type. */
async function builtIn(database) {
  await run(database, 'DROP TABLE IF EXISTS typeorm_metadata');
  const lines = await structureOf(database);
  return lines.map((line) => line.replace(/ '(-?[\d.]+)'::(?:smallint|real|double precision)$/, ' $1')).sort();
}

const OPTIONS = [{}, { layout: 'folder' }, { naming: 'preserve' }, { layout: 'folder', naming: 'preserve' }];

test('TypeORM builds the lowered model, and can query each entity and relation', async () => {
  const property = fc.asyncProperty(models, fc.constantFrom(...OPTIONS), async (model, options) => {
    const { files, companion } = await write(model, { to: 'typeorm', companion: true, ...options });
    const [before, code] = [companion[0].text, files.map(({ text }) => text).join('\n')];
    const kept = await lowered(model, 'typeorm');
    const findTable = finderOf(kept, 'tables');
    const expected = await builtIn(
      await load(`${before}\n${await scriptOf({ ...kept, extensions: [], unmanaged: undefined })}`),
    );
    const { database, source } = await synchronized(exportsOf(files), before);
    expect(await builtIn(database), code).toEqual(expected);

    const isBuilt = ({ schema = 'public', tableName }) => findTable({ schema, name: tableName }) !== undefined;
    for (const { target, relations } of source.entityMetadatas.filter((each) => isBuilt(each) && !each.isJunction)) {
      const usable = relations.filter(({ junctionEntityMetadata: through }) => !through || isBuilt(through));
      const all = Object.fromEntries(usable.map(({ propertyName }) => [propertyName, true]));
      await expect(source.manager.find(target, { relations: all }), code).resolves.toEqual([]);
    }
  });
  await fc.assert(property, seeded(25));
});

async function filesOf(count) {
  const outputs = fc.sample(models, seeded(count)).map(async (model, i) => {
    const { files } = await write(model, { to: 'typeorm', ...OPTIONS[i % OPTIONS.length] });
    return files.map(({ path, text }) => ({ path: `${i}/${path}`, text }));
  });
  return (await Promise.all(outputs)).flat();
}

test('the code compiles under strict', async () => {
  expect(compiled(await filesOf(30), 'module', { noEmit: true }).errors).toEqual([]);
});

test('Prettier leaves the code as it is', async () => {
  for (const { text } of await filesOf(40)) expect(text).toBe(await format(text, { parser: 'typescript' }));
});
