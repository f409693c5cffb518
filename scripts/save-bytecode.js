// Converts the example to each format and back, and saves the bytecode of what ran. src/node/startup/ loads it.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { loadSource } from './load-source.js';

const { FORMATS, READABLE_FORMATS, WRITABLE_FORMATS } = await loadSource('src/formats/index.ts');
const { bundle, start } = createRequire(import.meta.url)('../dist/cli.cjs');

async function relspec(...args) {
  process.argv = [process.execPath, 'relspec', ...args, '--quiet'];
  await start();
  if (process.exitCode) throw new Error(`The built command failed: relspec ${args.join(' ')}`);
}

const folder = mkdtempSync(join(tmpdir(), 'relspec-build-'));
try {
  for (const name of WRITABLE_FORMATS) {
    const [extension] = FORMATS[name].extensions;
    if (!extension) continue;
    const file = join(folder, name + extension);
    await relspec('examples/shop.dbml', '--to', name, '-o', file);
    if (READABLE_FORMATS.includes(name)) await relspec(file, '--from', name, '-o', `${file}.dbml`);
  }
} finally {
  rmSync(folder, { recursive: true });
}

const chunks = readdirSync('dist/chunks').filter((name) => name.endsWith('.cjs'));
for (const path of ['main.cjs', ...chunks.map((name) => `chunks/${name}`)]) bundle.saveBytecode(resolve('dist', path));
