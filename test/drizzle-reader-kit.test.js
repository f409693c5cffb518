// The reader's model must build the same database as drizzle-kit does from the same code.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convert, write } from '../src/index.ts';
import { isLoss } from '../src/model/diagnostics.ts';
import { exportsOf, migrated } from './support/drizzle.js';
import { catalogOf, manifestOf } from './support/drizzle-reader.js';
import { load } from './support/postgres.js';
import { models, seeded } from './support/random-models.js';
import { fixture, lowered } from './support/relspec.js';

const ONLY_IN_CODE = /^(?:client-(?:default|auto-update)|one-to-one)$/;

async function expectSameAsKit(files, { version = 0, casing, before = '' }) {
  const loadImport = async (path) =>
    [...files, manifestOf(version)].find((file) => file.path === path.replace('./', ''));
  const converted = await convert(files, { from: 'drizzle', to: 'pgsql', casing, loadImport });
  const code = files.map(({ text }) => text).join('\n');
  expect(
    converted.diagnostics.filter((each) => isLoss(each) && !ONLY_IN_CODE.test(each.code)),
    code,
  ).toEqual([]);
  const wanted = await catalogOf(await migrated(exportsOf(files, version), before, version, casing));
  expect(await catalogOf(await load(before + converted.files[0].text)), code).toEqual(wanted);
}

test.each([
  ['columns', 0, undefined],
  ['members', 0, undefined],
  ['members', 0, 'snake_case'],
  ['views', 0, undefined],
  ['providers', 0, undefined],
  ['version-1', 1, undefined],
  ['members', 1, undefined],
  ['views', 1, undefined],
])('%s.ts, for version %i, with the casing %s', (name, version, casing) => {
  const before = name === 'providers' ? fixture('drizzle/providers.sql') : '';
  return expectSameAsKit([{ path: 'schema.ts', text: fixture(`drizzle/${name}.ts`) }], { version, casing, before });
});

test.each([
  [0, 'file'],
  [1, 'folder'],
])("relspec's own code for version %i, as a %s", async (drizzleVersion, layout) => {
  const options = { drizzleVersion, layout };
  const property = fc.asyncProperty(models, async (model) => {
    const { extensions, schemas } = await lowered(model, 'drizzle', options);
    fc.pre(schemas.length > 0);
    const { files } = await write(model, { to: 'drizzle', ...options });
    const before = (await write({ extensions }, { to: 'pgsql' })).files[0].text;
    await expectSameAsKit(files, { version: drizzleVersion, before });
  });
  await fc.assert(property, seeded(8));
});
