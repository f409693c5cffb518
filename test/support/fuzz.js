// Each of relspec's parsers, with samples of its input, and what counts as a fault.
import { readdirSync, readFileSync } from 'node:fs';
import { FORMATS, READABLE_FORMATS, WRITABLE_FORMATS } from '../../src/formats/index.ts';
import { readLayout } from '../../src/formats/picture/read-layout.ts';
import { convert, inspect, RelspecError, read, write } from '../../src/index.ts';
import { writeBuilt } from '../../src/library/write.ts';
import { matcherOf, objectMatcherOf } from '../../src/model/patterns.ts';
import { readConfig } from '../../src/node/config/index.ts';
import { settingsOf as mysqlSettings } from '../../src/node/mysql/url.ts';
import { parseConnectionString } from '../../src/node/postgres/url.ts';
import { withoutRows } from '../../src/node/rows/index.ts';
import { fixture, fixturePath } from './relspec.js';

const ENGINES = ['pgsql', 'mysql', 'sqlite', 'mssql'];
const WRITERS = WRITABLE_FORMATS.filter((to) => to !== 'template' && to !== 'html');

const FIXTURES = {
  dbml: /^fuzz\/.*dbml$|input\.dbml$/,
  pgsql: /^(?:awkward|everything|rare-objects|versions\/\d+)\.sql$/,
  mysql: /mysql\.sql$/,
  sqlite: /sqlite\.sql$/,
  mssql: /mssql\.sql$/,
  json: /^go-relspec\/.*json$/,
  yaml: /^everything\.yaml$/,
  prisma: /\.prisma$/,
  drizzle: /^drizzle.*\.ts$/,
  typeorm: /^typeorm-sources\/.*\.ts$/,
  gorm: /\.go\.txt$/,
  bun: /\.go\.txt$/,
  drawdb: /^drawdb\/.*json$/,
  chartdb: /^chartdb\/.*txt$/,
  ini: /\.ini$/,
  dctx: /\.dctx$/,
  sqldir: /^history-v1\/.*sql$/,
  graphql: /\.graphql$/,
};

const fixturesLike = (pattern) =>
  readdirSync(fixturePath(''), { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => pattern?.test(path))
    .sort()
    .map(fixture);

const viewsFor = (engine) => fixture('fuzz/views.sql').replaceAll('-- batch', engine === 'mssql' ? 'GO' : '');
const shop = async () => (await read(fixture('fuzz/shop.dbml'), { from: 'dbml' })).database;

/** A format's fixtures and what its own writer makes, so that a new format is fuzzed as soon as it is listed. */
async function samplesOf(format) {
  const sources = WRITABLE_FORMATS.includes(format) ? [viewsFor('pgsql'), fixture('dctx/library.sql')] : [];
  const written = await Promise.all(sources.map((sql) => convert(sql, { from: 'pgsql', to: format })));
  return [...written.map(({ files }) => files[0].text), ...fixturesLike(FIXTURES[format])];
}

const conversion = (from, writers) => async (text, random) => {
  const path = `1_001_input${FORMATS[from].extensions[0]}`;
  const { database } = await read({ path, text }, { from });
  for (const to of writers(random)) await writeBuilt(database, { to });
};

const RULES = `version: "1.0"
except: [legacy_*]
rules:
  missing_primary_key: &strict { enabled: enforce, except: [audit.*] }
  foreign_key_index: *strict
  timestamp_without_zone: off
  short: { function: table_name_length, max_length: 4 }
  keys:
    enabled: warn
    function: foreign_key_column_naming
    pattern: "(?i)^[[:alpha:]]+_id$"
    message: It ends in _id.
`;

const ROWS = `COPY city (id, name) FROM stdin;\n1\ta\\tb\n\\.\nDELIMITER //\nINSERT INTO city VALUES (E'\\'', $a$;$a$, [x], \`y\`)//\nGO\n`;

/** `isPlaceless` marks an input that is no file, so that its errors have no line. */
export const PARSERS = {
  ...Object.fromEntries(
    READABLE_FORMATS.map((from) => [
      from,
      { samples: () => samplesOf(from), run: conversion(from, ({ pick }) => [pick(ENGINES), pick(WRITERS)]) },
    ]),
  ),
  ...Object.fromEntries(
    ENGINES.map((from) => [
      `${from} expressions and views`,
      { samples: () => [viewsFor(from)], run: conversion(from, () => ENGINES.filter((to) => to !== from)) },
    ]),
  ),
  'rows of a dump': {
    samples: () => [viewsFor('mssql'), ...fixturesLike(/^scripts\//).map((script) => ROWS + script)],
    run(text, { pick }) {
      const bytes = Buffer.from(`\ufeff${text}`, pick(['utf8', 'utf16le']));
      const noMore = () => Buffer.alloc(0);
      withoutRows('dump.sql', bytes, noMore, pick(ENGINES), () => {});
    },
  },
  config: {
    samples: () => [fixture('config-v1/relspec.config.yaml')],
    run: (text) => readConfig({ path: 'relspec.config.yaml', text }),
  },
  'layout file': {
    samples: () => [fixture('layout-v1/schema.layout.json'), '{"tables": {"users": {"x": 1, "y": 2}}}'],
    run: (text) => readLayout({ path: 'schema.layout.json', text }),
  },
  'rules file': {
    samples: () => [RULES],
    run: async (text) => inspect(await shop(), { rules: { path: 'rules.yaml', text } }),
  },
  template: {
    samples: () => readdirSync('templates').map((name) => readFileSync(`templates/${name}`, 'utf8')),
    run: async (text) => write(await shop(), { to: 'template', template: { path: 'own.liquid', text } }),
  },
  'PostgreSQL connection string': {
    isPlaceless: true,
    samples: () => [
      'postgresql://ann:p%40ss@[::1]:5432,localhost:5433/shop?sslmode=require&connect_timeout=10',
      "host=localhost port = 5432 dbname='my shop' password='it\\'s'",
    ],
    run: parseConnectionString,
  },
  'MySQL URL': {
    isPlaceless: true,
    samples: () => ['mysql://ann:p%40ss@localhost:3306/shop?ssl-mode=required&connect-timeout=10&ssl={"a":1}'],
    run: (text) => mysqlSettings(text, {}),
  },
  'name pattern': {
    isPlaceless: true,
    samples: () => ['app.user?', '*_log.*', 'a*b*c.(d)[e]'],
    run: (text) => [matcherOf([text], 'either'), objectMatcherOf(text)].map((is) => is({ schema: 'a', name: 'b' })),
  },
};

const isPlace = (source) => typeof source?.file === 'string' && source.line >= 1 && source.column >= 1;

/** What is wrong with how a parser takes a text. A result is fine, and so is a refusal that says where. */
export async function faultOf({ run, isPlaceless }, text, random) {
  try {
    await run(text, random);
    return undefined;
  } catch (error) {
    if (!(error instanceof RelspecError)) return error?.stack ?? String(error);
    const vague = error.diagnostics.find(({ source }) => !isPlaceless && !isPlace(source));
    if (vague) return `No place: ${vague.message}`;
    // No sample comes near a limit, so this would be endless recursion that was caught.
    if (error.diagnostics[0]?.code === 'limit') return `Past a limit: ${error.message}`;
    return error.message === '' ? 'An error without a message' : undefined;
  }
}
