import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read, write } from '../src/index.ts';
import { catalogAfter, manifestOf } from './support/drizzle-kits.js';
import { models, seeded } from './support/random-models.js';
import { lowered } from './support/relspec.js';

test.each([
  [0, 'file'],
  [1, 'folder'],
])('read(write(m)) builds what lower(m) builds, for version %s as a %s', async (drizzleVersion, layout) => {
  const options = { drizzleVersion, layout };
  const catalogOf = async (model) => catalogAfter((await write(model, { to: 'pgsql' })).files[0].text);
  const property = fc.asyncProperty(models, async (model) => {
    const wanted = await lowered(model, 'drizzle', options);
    const { files } = await write(model, { to: 'drizzle', ...options });
    const loadImport = async (path) =>
      [...files, manifestOf(drizzleVersion)].find((file) => file.path === path.replace('./', ''));
    const { database, diagnostics } = await read(files, { from: 'drizzle', loadImport });
    const code = files.map(({ text }) => text).join('\n');
    expect(
      diagnostics.filter(({ effect }) => effect === 'dropped' || effect === 'approximated'),
      code,
    ).toEqual([]);
    expect(await catalogOf(database), code).toEqual(await catalogOf(wanted));
  });
  await fc.assert(property, seeded(10));
});
