// Live reads, beside pg_dump and drizzle-kit pull in the same run. Exits with 1 where a goal is missed.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { convert } from '../dist/index.js';
import { withPostgres } from './databases.js';
import { cost, measure, RELSPEC, row, tablesInJson, time, timeNode, verdict } from './measure.js';
import { dbmlOf } from './schema.js';

const DUMP_GOAL = { tables: 1000, slowdown: 2, rounds: 7 };
const PULL_GOALS = [
  { tables: 100, speedup: 1.5, rounds: 7 },
  { tables: 1000, speedup: 10, rounds: 7 },
];

if (!process.env.RELSPEC_TEST_POSTGRES) {
  console.error(
    'The live read is not measured: set RELSPEC_TEST_POSTGRES to the URL of a user who may create a database.',
  );
  process.exit(1);
}

const counting = (mark) => (text) => text.split(mark).length - 1;

async function withDatabase(tables, job) {
  const { files } = await convert(dbmlOf(tables), { from: 'dbml', to: 'pgsql' });
  withPostgres(files[0].text, job);
}

function pull(url, tables) {
  const out = mkdtempSync(join(tmpdir(), 'relspec-bench-'));
  try {
    const args = ['node_modules/drizzle-kit/bin.js', 'pull', '--dialect', 'postgresql', '--url', url, '--out', out];
    const written = () => counting('= pgTable(')(readFileSync(join(out, 'schema.ts'), 'utf8'));
    return timeNode(args, written, tables, { cwd: 'test/drizzle-1' });
  } finally {
    rmSync(out, { recursive: true });
  }
}

console.log();
row('Tables', 'relspec to Drizzle', 'drizzle-kit pull', 'Times as fast', 'Goal');
row(...Array(5).fill('---'));
for (const { tables, speedup, rounds } of PULL_GOALS) {
  await withDatabase(tables, (url) => {
    const convertLive = () =>
      timeNode([RELSPEC, '--from-conn', url, '--to', 'drizzle'], counting('= pgTable('), tables);
    const [ours, theirs] = measure([convertLive, () => pull(url, tables)], rounds);
    const ratio = theirs.seconds / ours.seconds;
    row(tables, cost(ours), cost(theirs), ratio.toFixed(1), `${speedup}: ${verdict(ratio >= speedup)}`);
  });
}

await withDatabase(DUMP_GOAL.tables, (url) => {
  const { tables, slowdown, rounds } = DUMP_GOAL;
  const read = () => timeNode([RELSPEC, '--from-conn', url, '--to', 'json'], tablesInJson, tables);
  const dump = () => time(['pg_dump', '--schema-only', url], counting('CREATE TABLE'), tables);
  const [ours, theirs] = measure([read, dump], rounds).map(({ seconds }) => seconds);
  console.log(
    `\n${tables} tables to JSON take relspec ${ours.toFixed(2)} s and pg_dump ${theirs.toFixed(2)} s: ${(ours / theirs).toFixed(2)} times as long.`,
  );
  console.log(`The goal is at most ${slowdown}: ${verdict(ours <= slowdown * theirs)}.`);
});
