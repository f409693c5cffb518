import { describe, expect, test } from 'vitest';
import { fixture } from './support/relspec.js';
import { builtByRelspec, builtByTypeorm } from './support/typeorm-reading.js';

const sample = (name) => [{ path: name, text: fixture(`typeorm-sources/${name}`) }];

describe('builds what TypeORM builds', () => {
  test.each(['columns.ts', 'relations.ts', 'inheritance.ts', 'schemas.ts'])('from %s', async (name) => {
    const files = sample(name);
    const expected = await builtByTypeorm(files, name === 'columns.ts' ? 'CREATE SCHEMA harbour' : '');
    const { facts, diagnostics } = await builtByRelspec(files);
    expect(facts).toEqual(expected);
    expect(diagnostics.filter(({ effect }) => effect !== 'skipped')).toEqual([]);
  });
});
