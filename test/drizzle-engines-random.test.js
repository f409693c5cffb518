// Seeded models with hostile names and values, as Drizzle code for MySQL and SQLite.
import fc from 'fast-check';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { write } from '../src/index.ts';
import { compilerErrors } from './support/drizzle.js';
import { builtByKit, builtByScript, ENGINES, KITS, migratedModel } from './support/drizzle-engines.js';
import { models, seeded } from './support/random-models.js';

describe.each(KITS)('%s, Drizzle %i', (dialect, drizzleVersion) => {
  const options = { to: 'drizzle', dialect, drizzleVersion };

  test.skipIf(!ENGINES[dialect].isThere)('drizzle-kit builds the lowered model', async () => {
    const property = fc.asyncProperty(models, async (model) => {
      const { files } = await write(model, options);
      const expected = await builtByScript(await migratedModel(model, options), dialect);
      expect(await builtByKit(files, dialect, drizzleVersion), files[0].text).toEqual(expected);
    });
    await fc.assert(property, seeded(15));
  });

  test('the code compiles under strict, and Prettier leaves it as it is', async () => {
    const files = [];
    for (const [i, model] of fc.sample(models, seeded(15)).entries()) {
      const written = await write(model, { ...options, layout: i % 2 ? 'folder' : 'file' });
      files.push(...written.files.map(({ path, text }) => ({ path: `${i}/${path}`, text })));
    }
    expect(compilerErrors(files, drizzleVersion)).toEqual([]);
    for (const { text } of files) expect(text).toBe(await format(text, { parser: 'typescript' }));
  });
});
