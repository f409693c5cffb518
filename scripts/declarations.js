// Makes the library's types out of the declaration files that tsc has written for all of src/.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

function reachedFrom(folder, entry) {
  // An import would have Node scan all of TypeScript for its exports first.
  const ts = createRequire(import.meta.url)('typescript');
  const reached = new Set([entry]);
  for (const path of reached) {
    for (const { fileName } of ts.preProcessFile(readFileSync(join(folder, path), 'utf8')).importedFiles) {
      if (!fileName.startsWith('.')) throw new Error(`The public types need ${fileName}, by way of ${path}.`);
      reached.add(join(dirname(path), fileName.replace(/\.js$/, '.d.ts')));
    }
  }
  return reached;
}

/** Moves what the public API reaches from `folder` to dist/types, and removes the rest. */
export function shipDeclarations(folder) {
  for (const path of reachedFrom(folder, 'index.d.ts')) cpSync(join(folder, path), join('dist/types', path));
  rmSync(folder, { recursive: true });
  // The library is CommonJS with an ES module around it, and so are its types.
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
  for (const name of ['index.d.ts', 'library.d.cts'])
    writeFileSync(`dist/${name}`, "export * from './types/index.js';\n");
}
