// Five targets from one source beside one target. Exits with 1 where the goal is missed.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cost, measure, RELSPEC, row, timeNode, verdict } from './measure.js';
import { dbmlOf } from './schema.js';

const SIZES = [
  { tables: 10, rounds: 9 },
  { tables: 100, rounds: 9 },
  { tables: 1000, rounds: 3 },
];
const GOAL = 2;
const TARGETS = ['out/schema.ts', 'out/schema.sql', 'out/schema.prisma', 'out/schema.json', 'out/schema.mmd'];

const cwd = mkdtempSync(join(tmpdir(), 'relspec-bench-'));
const tablesInCode = () => readFileSync(join(cwd, TARGETS[0]), 'utf8').split(' = pgTable(').length - 1;

const generating = (targets, tables) => () => {
  for (const path of ['out', 'relspec.config.lock']) rmSync(join(cwd, path), { recursive: true, force: true });
  writeFileSync(join(cwd, 'relspec.config.yaml'), JSON.stringify({ source: 'schema.dbml', targets }));
  return timeNode([RELSPEC, 'generate'], tablesInCode, tables, { cwd });
};

try {
  console.log();
  row('Tables', 'Drizzle', 'Drizzle, SQL, Prisma, JSON and Mermaid', 'Times as long', 'Goal');
  row(...Array(5).fill('---'));
  for (const { tables, rounds } of SIZES) {
    writeFileSync(join(cwd, 'schema.dbml'), dbmlOf(tables));
    const [one, five] = measure([generating(TARGETS.slice(0, 1), tables), generating(TARGETS, tables)], rounds);
    const ratio = five.seconds / one.seconds;
    row(tables, cost(one), cost(five), ratio.toFixed(2), `at most ${GOAL}: ${verdict(ratio <= GOAL)}`);
  }
} finally {
  rmSync(cwd, { recursive: true });
}
