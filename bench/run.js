// Whole-process time and peak memory, beside @dbml/core in the same run. Exits with 1 where a goal is missed.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { BARE_NODE, cost, measure, RELSPEC, row, timeNode, verdict } from './measure.js';
import { dbmlOf } from './schema.js';

const GOALS = [
  { tables: 10, speedup: 4, rounds: 9 },
  { tables: 100, speedup: 2.5, rounds: 7 },
  { tables: 1000, speedup: 2.5, rounds: 5 },
];
const SQL_GOALS = [
  { tables: 10, speedup: 5, rounds: 7 },
  { tables: 100, speedup: 8, rounds: 5 },
  { tables: 1000, speedup: 15, rounds: 3 },
];
const VERSION_GOAL = 2;

const tablesIn = (text) => text.split(/CREATE TABLE|= pgTable\(|^Table /m).length - 1;

/** Each command is Node's arguments, and has to write that many tables. */
function measureNode(commands, rounds, tables = 0) {
  return measure(
    commands.map((args) => () => timeNode(args, tablesIn, tables)),
    rounds,
  );
}

console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0].model}. Medians.\n`);
const folder = mkdtempSync(join(tmpdir(), 'relspec-bench-'));
try {
  row('Tables', 'relspec to PostgreSQL', '@dbml/core', 'Times as fast', 'Goal', 'relspec to Drizzle');
  row(...Array(6).fill('---'));
  for (const { tables, speedup, rounds } of GOALS) {
    const file = join(folder, `${tables}.dbml`);
    writeFileSync(file, dbmlOf(tables));
    const commands = [
      [RELSPEC, file, '--to', 'pgsql'],
      ['bench/peer.cjs', file],
      [RELSPEC, file, '--to', 'drizzle'],
    ];
    const [ours, theirs, drizzle] = measureNode(commands, rounds, tables);
    const ratio = theirs.seconds / ours.seconds;
    row(
      tables,
      cost(ours),
      cost(theirs),
      ratio.toFixed(1),
      `${speedup}, in less memory: ${verdict(ratio >= speedup && ours.mebibytes < theirs.mebibytes)}`,
      cost(drizzle),
    );
  }
  console.log();
  row('Tables', 'relspec from SQL to DBML', '@dbml/core', 'Times as fast', 'Goal');
  row(...Array(5).fill('---'));
  for (const { tables, speedup, rounds } of SQL_GOALS) {
    const file = join(folder, `${tables}.sql`);
    const toSql = [RELSPEC, join(folder, `${tables}.dbml`), '--to', 'pgsql'];
    writeFileSync(file, execFileSync(process.execPath, toSql, { maxBuffer: 2 ** 30 }));
    const commands = [
      [RELSPEC, file, '--from', 'pgsql', '--to', 'dbml'],
      ['bench/peer.cjs', file],
    ];
    const [ours, theirs] = measureNode(commands, rounds, tables);
    const ratio = theirs.seconds / ours.seconds;
    row(tables, cost(ours), cost(theirs), ratio.toFixed(1), `${speedup}: ${verdict(ratio >= speedup)}`);
  }
  const [version, bare] = measureNode([[RELSPEC, '--version'], [BARE_NODE]], 21);
  const ratio = version.seconds / bare.seconds;
  console.log(
    `\n--version takes ${version.seconds.toFixed(3)} s and bare Node ${bare.seconds.toFixed(3)} s: ${ratio.toFixed(2)} times as long.`,
  );
  console.log(`The goal is at most ${VERSION_GOAL}: ${verdict(ratio <= VERSION_GOAL)}.`);
} finally {
  rmSync(folder, { recursive: true });
}
