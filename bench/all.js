// Runs every benchmark, also after one has missed its goal.
import { spawnSync } from 'node:child_process';

for (const name of ['run', 'mysql', 'dumps', 'orms', 'pictures', 'generate', 'live', 'scale']) {
  if (spawnSync(process.execPath, [`bench/${name}.js`], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
