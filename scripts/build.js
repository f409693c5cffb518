// Builds dist/: the CLI and the library with their dependencies bundled, the types, and the bundled code's licences.

import { execFileSync } from 'node:child_process';
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'rolldown';
import { browserBundle } from './browser-bundle.js';
import { shipDeclarations } from './declarations.js';
import { licencesOf, manifestOf, PRISMA_ENGINE } from './licences.js';
import { parserOnly } from './parser-only.js';
import { templatesAsText } from './templates-as-text.js';

const packageOf = (id) => id.split('/', id.startsWith('@') ? 2 : 1).join('/');

/** commander needs it only for subcommands that are other programs, and it is slow to load. */
const withoutChildProcess = {
  name: 'without-child-process',
  resolveId: {
    filter: { id: /^node:child_process$/ },
    handler: (_, importer) => (/[\\/]commander[\\/]/.test(importer) ? '\0nothing' : null),
  },
  load: { filter: { id: /^\0nothing$/ }, handler: () => '' },
};

rmSync('dist', { recursive: true, force: true });

// CommonJS, because Node's loader for ES modules would take a fifth of a short run.
const { output: chunks } = await build({
  input: { cli: 'src/cli/start.ts', main: 'src/cli/main.ts', library: 'src/index.ts' },
  platform: 'node',
  plugins: [parserOnly, withoutChildProcess, browserBundle, templatesAsText],
  // These bring WebAssembly files of their own, pg-native is optional, and mysql2 is never asked for AWS's roots.
  external: (id) =>
    [...Object.keys(manifestOf('.').dependencies), 'pg-native', 'aws-ssl-profiles'].includes(packageOf(id)),
  // web-tree-sitter's loader has an eval for modules that embed JavaScript. The Go grammar embeds none.
  // The time that plugins take depends on the machine's load.
  checks: { eval: false, bundlerTimings: false },
  resolve: { mainFields: ['module', 'main'] },
  transform: {
    target: 'node20',
    define: {
      RELSPEC_VERSION: JSON.stringify(manifestOf('.').version),
      // pg makes one to find out whether it runs on Cloudflare, which loads Node's whole HTTP client.
      Response: 'undefined',
    },
  },
  output: {
    dir: 'dist',
    format: 'cjs',
    dynamicImportInCjs: false,
    entryFileNames: '[name].cjs',
    chunkFileNames: 'chunks/[name]-[hash].cjs',
    minify: { compress: true, mangle: false },
    // What nearly every run needs loads faster as two files than as forty. A group takes its imports along.
    codeSplitting: {
      groups: [
        { name: 'model', test: /src[\\/](?:model[\\/]|formats[\\/](?:index|choose|banner)\.ts)/, priority: 1 },
        { name: 'core', test: /src[\\/](?:build|lower|lower[\\/]postgres)[\\/]index\.ts/ },
      ],
    },
  },
});

// The engine's code looks for this beside itself.
const wasm = 'prisma_schema_build_bg.wasm';
copyFileSync(join(PRISMA_ENGINE, 'src', wasm), join('dist/chunks', wasm));
// So do tree-sitter and the Go readers. Of the grammar's package, only this file is shipped.
for (const name of ['web-tree-sitter', 'tree-sitter-go'])
  copyFileSync(`node_modules/${name}/${name}.wasm`, `dist/chunks/${name}.wasm`);

const { exports } = chunks.find(({ fileName }) => fileName === 'library.cjs');
writeFileSync(
  'dist/index.js',
  `import library from './library.cjs';\n\nexport const { ${exports.join(', ')} } = library;\n`,
);

writeFileSync('dist/LICENCES.md', licencesOf(chunks));

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/all'], {
  stdio: 'inherit',
});
shipDeclarations('dist/all');
execFileSync(process.execPath, ['scripts/save-bytecode.js'], { stdio: 'inherit' });
