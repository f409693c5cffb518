import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const BIN = resolve('bin/relspec.js');

/** A folder with these files, in which the built CLI can run. It is gone when the test ends. */
export function folderWith(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'relspec-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const folder = {
    cwd,
    path: (name) => join(cwd, name),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    list: (name = '.') => readdirSync(join(cwd, name)).sort(),
    write(name, content) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), content);
    },
    /** `args` is a list, or a text with spaces between them. */
    run(args, input) {
      const words = Array.isArray(args) ? args : args.split(' ');
      return spawnSync(process.execPath, [BIN, ...words], {
        cwd,
        input,
        encoding: 'utf8',
        stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
      });
    },
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}
