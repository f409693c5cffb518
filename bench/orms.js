// Reading each ORM's source, beside the start of bare Node in the same run. Exits with 1 where the goal is missed.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BARE_NODE, cost, measure, RELSPEC, row, tablesInJson, timeNode, verdict } from './measure.js';
import { dbmlOf } from './schema.js';

const TABLES = 100;
const ROUNDS = 9;
const GOAL = 12;

const folder = mkdtempSync(join(tmpdir(), 'relspec-bench-'));
try {
  console.log();
  row(`${TABLES} tables from`, 'relspec to JSON', 'Bare Node', 'Times as long', 'Goal');
  row(...Array(5).fill('---'));
  for (const orm of ['prisma', 'drizzle', 'typeorm']) {
    const source = join(folder, orm);
    execFileSync(process.execPath, [RELSPEC, '-', '--to', orm, '-o', source, '--quiet'], { input: dbmlOf(TABLES) });
    const read = () => timeNode([RELSPEC, source, '--from', orm, '--to', 'json'], tablesInJson, TABLES);
    const [ours, bare] = measure([read, () => timeNode([BARE_NODE], () => 0, 0)], ROUNDS);
    const ratio = ours.seconds / bare.seconds;
    row(orm, cost(ours), cost(bare), ratio.toFixed(1), `under ${GOAL}: ${verdict(ratio < GOAL)}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
