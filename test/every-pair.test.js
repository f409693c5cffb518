// One schema, from every format that relspec reads to every format that it writes. The target's own tool is the judge.
import { expect, test } from 'vitest';
import { FORMATS, READABLE_FORMATS, WRITABLE_FORMATS } from '../src/formats/index.ts';
import { BUILT_IN_TEMPLATES } from '../src/formats/template/options.ts';
import { convert, read } from '../src/index.ts';
import { allOf } from '../src/model/lookup.ts';
import { useBrowser } from './support/browser.js';
import { fatesOf } from './support/fates.js';
import { forJudges, JUDGES, outputOf, see } from './support/judges.js';
import { fixture } from './support/relspec.js';

const browser = useBrowser();

const written = (path, name) => [{ path, text: fixture(`pairs/${name}`) }];

/** These are written by hand, with what only their format has. */
const NATIVE = {
  dbml: written('port.dbml', 'port.dbml'),
  pgsql: written('port.sql', 'port.pgsql.sql'),
  sqldir: written('1_001_port.sql', 'port.pgsql.sql'),
  mysql: written('port.sql', 'port.mysql.sql'),
  sqlite: written('port.sql', 'port.sqlite.sql'),
  mssql: written('port.sql', 'port.mssql.sql'),
  prisma: written('port.prisma', 'port.prisma'),
};

async function sourceIn(from) {
  const files = NATIVE[from] ?? (await convert(NATIVE.pgsql, { from: 'pgsql', to: from })).files;
  return { from, model: (await read(files, { from })).database };
}

const SOURCES = await Promise.all(READABLE_FORMATS.map(sourceIn));

/** ORM code is for the source's engine. With RELSPEC_TEST_SCALE, it is for each engine. */
function optionsFor(to) {
  if (to === 'template') return BUILT_IN_TEMPLATES.map((template) => ({ to, template }));
  const dialects = (process.env.RELSPEC_TEST_SCALE && FORMATS[to].dialects) || [undefined];
  return dialects.map((dialect) => ({ to, dialect }));
}

test.for(SOURCES)('the schema in $from has its tables and their links', ({ model }) => {
  const tables = allOf(model, 'tables').map(({ item }) => item);
  expect(tables.length).toBeGreaterThanOrEqual(5);
  expect(tables.flatMap(({ foreignKeys }) => foreignKeys).length).toBeGreaterThanOrEqual(4);
});

test.for(WRITABLE_FORMATS)('%s takes the schema from every format, and has or reports each table', async (to) => {
  const [outputs, pages, judged] = [[], forJudges(browser), new Map()];
  for (const { from, model } of SOURCES) {
    for (const options of optionsFor(to)) {
      const output = await outputOf(model, options, `${from} to ${Object.values(options).join(' ')}`);
      // Sources that say the same give the same output, which the tool takes once.
      const key = JSON.stringify([output.files, output.before]);
      if (!judged.has(key)) {
        judged.set(key, await see(output, pages));
        outputs.push(output);
      }
      const { missing, arrived } = fatesOf('tables', model, output, judged.get(key));
      expect(missing, output.label).toEqual([]);
      expect(arrived, output.label).toBeGreaterThanOrEqual(5);
    }
  }
  expect(JUDGES[to].compile?.(outputs) ?? []).toEqual([]);
});
