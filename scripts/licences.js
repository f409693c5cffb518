// The licences of the packages that the build bundles.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

export const PRISMA_ENGINE = 'node_modules/@prisma/prisma-schema-wasm';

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
  // Prisma's engine names the Apache licence, whose text only its sister packages hold.
  const text = licenceText(folder === PRISMA_ENGINE ? 'node_modules/@prisma/internals' : folder);
  if (!text) throw new Error(`${name} is bundled, but has no licence text.`);
  return `## ${name} ${version}\n\n${text.trim()}\n`;
}

export function licencesOf(chunks) {
  const bundled = chunks
    .flatMap(({ moduleIds }) => moduleIds.map((id) => relative('.', id).replaceAll('\\', '/')))
    .flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  // @dbml/parse ships its own dependencies inside its one file.
  const withinParser = Object.keys(manifestOf('node_modules/@dbml/parse').dependencies).map(
    (name) => `node_modules/${name}`,
  );
  // So does ts-morph with TypeScript.
  const licences = [...new Set([...bundled, ...withinParser, 'node_modules/typescript', 'node_modules/tree-sitter-go'])]
    .sort()
    .map(licenceOf);
  return ['# Licences of the bundled packages\n', ...licences].join('\n');
}
