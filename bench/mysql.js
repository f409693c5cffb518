// A MySQL script to DBML, beside @dbml/core in the same run. Exits with 1 where the goal is missed.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cost, measure, RELSPEC, row, timeNode, verdict } from './measure.js';
import { mysqlOf } from './schema.js';

const SIZES = [
  { tables: 100, rounds: 5 },
  { tables: 1000, rounds: 3 },
];
const GOAL = 8;

const tablesIn = (text) => text.split(/^Table /m).length - 1;

const folder = mkdtempSync(join(tmpdir(), 'relspec-bench-'));
try {
  console.log();
  row('Tables', 'relspec from MySQL to DBML', '@dbml/core', 'Times as fast', 'Goal');
  row(...Array(5).fill('---'));
  for (const { tables, rounds } of SIZES) {
    const file = join(folder, `${tables}.sql`);
    writeFileSync(file, mysqlOf(tables));
    const commands = [
      [RELSPEC, file, '--from', 'mysql', '--to', 'dbml'],
      ['bench/peer.cjs', file, 'mysql'],
    ];
    const [ours, theirs] = measure(
      commands.map((args) => () => timeNode(args, tablesIn, tables)),
      rounds,
    );
    const ratio = theirs.seconds / ours.seconds;
    row(tables, cost(ours), cost(theirs), ratio.toFixed(1), `${GOAL}: ${verdict(ratio >= GOAL)}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
