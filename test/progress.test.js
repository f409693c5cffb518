import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { BIN, folderWith } from './support/cli.js';

const CLEAR = '\r\u001b[2K';
const TERMINAL = 'process.stderr.isTTY = true;';
const LATE = 'let now = 0; process.uptime = () => (now += 2);';
const EARLY = 'process.uptime = () => 0;';

/** Standard error, with a script that runs before relspec does. */
function stderrOf(preload, args) {
  const table = 'Table a {\n id int [pk]\n}';
  const { cwd } = folderWith({ 'a.dbml': table, 'b.dbml': table, 'preload.cjs': preload });
  const words = ['-r', './preload.cjs', BIN, ...args.split(' ')];
  return spawnSync(process.execPath, words, { cwd, encoding: 'utf8', env: { NO_COLOR: '1' } }).stderr;
}

test('a slow run names each step, and clears the line before it says more', () => {
  expect(stderrOf(TERMINAL + LATE, 'a.dbml -o a.sql').split(CLEAR)).toEqual([
    '',
    'Reading a.dbml ...',
    'Writing a.sql ...',
    'Wrote a.sql.\n',
  ]);
  expect(stderrOf(TERMINAL + LATE, 'diff a.dbml b.dbml')).toContain(`Reading b.dbml ...${CLEAR}Comparing ...${CLEAR}`);
});

test('a step that starts early and never yields is shown while it runs', () => {
  // The step goes on until the thread beside it has written, which it notes in the memory that the two share.
  const busy = `const threads = require('node:worker_threads');
    threads.Worker = class extends threads.Worker {
      constructor(code, options) { super(code, options); this.state = options.workerData.state; }
      postMessage(line) {
        super.postMessage(line);
        if (line.includes('Writing')) { while (Atomics.load(this.state, 0) < 2); process.stderr.write('<end>'); }
      }
    };`;
  const stderr = stderrOf(TERMINAL + EARLY + busy, 'a.dbml -o a.sql');
  expect(stderr).toMatch(/(?:Reading a.dbml|Writing a.sql) \.\.\.<end>/);
  expect(stderr.split(CLEAR).at(-1)).toBe('Wrote a.sql.\n');
});

test('there is none in a quick run, without a terminal, or with --quiet', () => {
  const quick = 'let now = 0; process.uptime = () => (now -= 1000);';
  expect(stderrOf(TERMINAL + quick, 'a.dbml -o a.sql')).toBe('Wrote a.sql.\n');
  expect(stderrOf(LATE, 'a.dbml -o a.sql')).toBe('Wrote a.sql.\n');
  expect(stderrOf(TERMINAL + LATE, 'a.dbml -o a.sql --quiet')).toBe('');
});
