// A plugin for Rolldown and for vitest. Importing `x.ts?bundle` gives that file and its imports as the text of a script
// for a browser. A path that is not relative starts in src/.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const SOURCE = fileURLToPath(new URL('../src', import.meta.url));
const SUFFIX = '?bundle';

const styleAsText = {
  name: 'style-as-text',
  load: {
    filter: { id: /\.css$/ },
    handler: (id) => ({ code: readFileSync(id, 'utf8').replace(/\s*\n\s*/g, ' '), moduleType: 'text' }),
  },
};

async function bundleOf(input) {
  const { output } = await build({
    input,
    platform: 'browser',
    plugins: [browserBundle, styleAsText],
    transform: { target: 'es2022' },
    output: { format: 'iife', minify: true },
    write: false,
  });
  // A browser reads a NUL as another character, and the script would no longer match its hash.
  const script = output[0].code.trim().replaceAll('\0', '\\x00');
  if (/<\/script|<!--/i.test(script)) throw new Error(`${input} has text that would end its <script> element.`);
  return { script, hash: `sha256-${createHash('sha256').update(script).digest('base64')}` };
}

export const browserBundle = {
  name: 'browser-bundle',
  enforce: 'pre',
  resolveId: {
    filter: { id: /\?bundle$/ },
    handler: (id, importer) =>
      id.startsWith('\0') ? id : `\0${resolve(id.startsWith('.') ? dirname(importer) : SOURCE, id)}`,
  },
  load: {
    filter: { id: /\?bundle$/ },
    handler: async (id) => `export default ${JSON.stringify(await bundleOf(id.slice(1, -SUFFIX.length)))};`,
  },
};
