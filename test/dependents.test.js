import { expect, test } from 'vitest';
import { convert } from '../src/index.ts';
import { ORMS } from './support/orms.js';
import { column } from './support/postgres.js';

const SQL = `
  CREATE TABLE pipes (id int PRIMARY KEY, "bore in """ int);
  CREATE VIEW bores AS SELECT p."bore in """ AS bore FROM pipes p;
  CREATE VIEW wide AS SELECT bore FROM bores;
  CREATE VIEW ids AS SELECT id FROM pipes;`;

test.each(['drizzle', 'typeorm'])('%s leaves out the views that need a column which it cannot write', async (to) => {
  const { files, diagnostics } = await convert(SQL, { from: 'pgsql', to });
  expect(diagnostics.filter(({ code }) => code === 'dependent').map(({ object }) => object.name)).toEqual([
    'bores',
    'wide',
  ]);
  const views = "SELECT viewname::text FROM pg_views WHERE schemaname = 'public'";
  expect(await column(await ORMS[to].migrated(files), views)).toEqual(['ids']);
});
