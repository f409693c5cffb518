// Runs every benchmark, also after one has missed its goal.
import { spawnSync } from 'node:child_process';

for (const script of ['bench/run.js', 'bench/orms.js', 'bench/pictures.js', 'bench/generate.js', 'bench/live.js']) {
  if (spawnSync(process.execPath, [script], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
