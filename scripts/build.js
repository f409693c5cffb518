// Builds dist/: the CLI and the library with their dependencies bundled, the types, and the bundled code's licences.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** From the package's licence file, or else from the section of that name in its README. */
function licenceText(folder) {
  const textOf = (pattern) => {
    const file = readdirSync(folder).find((entry) => pattern.test(entry));
    return file && readFileSync(join(folder, file), 'utf8');
  };
  return textOf(/^licen[cs]e/i) ?? textOf(/^readme/i)?.split(/^#+ licen[cs]e\s*$/im)[1];
}

function licenceOf(folder) {
  const { name, version } = manifestOf(folder);
  const text = licenceText(folder);
  if (!text) throw new Error(`${name} is bundled, but has no licence text.`);
  return `## ${name} ${version}\n\n${text.trim()}\n`;
}

rmSync('dist', { recursive: true, force: true });

const { metafile } = await build({
  entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // These bring WebAssembly files of their own, and pg-native is optional.
  external: [...Object.keys(manifestOf('.').dependencies), 'pg-native'],
  mainFields: ['module', 'main'],
  minifySyntax: true,
  minifyWhitespace: true,
  metafile: true,
  define: { RELSPEC_VERSION: JSON.stringify(manifestOf('.').version) },
  // Bundled CommonJS packages require Node's own modules.
  banner: {
    js: 'import { createRequire as __require_from } from "node:module"; const require = __require_from(import.meta.url);',
  },
});

const bundled = Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
// @dbml/parse ships its own dependencies inside its one file.
const withinParser = Object.keys(manifestOf('node_modules/@dbml/parse').dependencies).map(
  (name) => `node_modules/${name}`,
);
const licences = [...new Set([...bundled, ...withinParser])].sort().map(licenceOf);
writeFileSync('dist/LICENCES.md', ['# Licences of the bundled packages\n', ...licences].join('\n'));

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'], {
  stdio: 'inherit',
});
