import { expect, test } from 'vitest';
import { convert } from '../src/index.ts';
import { catalogAfter, kitScript, manifestOf } from './support/drizzle-kits.js';
import { fixture } from './support/relspec.js';

async function expectSameAsKit(code, { version = 0, casing } = {}) {
  const { files, diagnostics } = await convert(
    { path: 'schema.ts', text: code },
    {
      from: 'drizzle',
      to: 'pgsql',
      casing,
      loadImport: async (path) => (path === 'package.json' ? manifestOf(version) : undefined),
    },
  );
  expect(diagnostics.filter(({ effect }) => effect !== 'skipped')).toEqual([]);
  const wanted = await catalogAfter(await kitScript(code, { version, casing }));
  expect(wanted.schemas.length).toBeGreaterThan(0);
  expect(await catalogAfter(files[0].text)).toEqual(wanted);
}

test.each([
  ['columns', undefined],
  ['members', undefined],
  ['members', 'snake_case'],
  ['views', undefined],
])('%s.ts with the casing %s gives what drizzle-kit 0.31 builds', (name, casing) =>
  expectSameAsKit(fixture(`drizzle/${name}.ts`), { casing }),
);

test.each(['version-1', 'members', 'views'])('%s.ts gives what drizzle-kit 1 builds', (name) =>
  expectSameAsKit(fixture(`drizzle/${name}.ts`), { version: 1 }),
);
