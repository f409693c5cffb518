// Prisma for MySQL, SQLite and SQL Server. Its validator and formatter judge all three, and its migration judges SQLite.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert, write } from '../src/index.ts';
import { datamodelOf, formatted, migrationOf } from './support/prisma.js';
import { models, seeded } from './support/random-models.js';
import { fixture, modelOf } from './support/relspec.js';
import * as sqlite from './support/sqlite.js';

const DIALECTS = ['mysql', 'sqlite', 'mssql'];

/** Writes a schema that Prisma must accept and leave as it is. `text` has single spaces. */
async function written(input, options) {
  const { files, diagnostics } = await (typeof input === 'string' ? convert : write)(input, {
    to: 'prisma',
    ...options,
  });
  const [{ text: schema }] = files;
  expect(await formatted(schema)).toBe(schema);
  await datamodelOf(schema);
  const codes = diagnostics.map(({ effect, code }) => `${effect} ${code}`);
  return { schema, text: schema.replace(/ +/g, ' '), codes, diagnostics };
}

describe.each(DIALECTS)('%s', (dialect) => {
  test('Prisma takes a model that has every feature, and no hint speaks of companion SQL', async () => {
    const { schema, diagnostics } = await written(await modelOf(fixture('everything.yaml'), 'yaml'), { dialect });
    expect(schema.match(/^model /gm).length).toBeGreaterThan(3);
    expect(JSON.stringify(diagnostics)).not.toContain('companion');
  });

  test('companion SQL is a usage error', async () => {
    await expect(write({}, { to: 'prisma', dialect, companion: true })).rejects.toThrow(/only for PostgreSQL/);
  });

  test('whatever the model, Prisma accepts the schema and leaves it as it is', async () => {
    const property = fc.asyncProperty(models, async (model) => {
      const { schema } = await written(model, { dialect });
      if (dialect === 'sqlite') sqlite.load(await migrationOf(schema, 'sqlite'));
    });
    await fc.assert(property, seeded(30));
  });
});
