// A plugin for Rolldown and for vitest. Importing `templates/x.liquid` gives that file's text.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const templatesAsText = {
  name: 'templates-as-text',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^templates\/.*\.liquid$/ },
    handler: (id) => fileURLToPath(new URL(`../${id}`, import.meta.url)),
  },
  load: {
    filter: { id: /\.liquid$/ },
    handler: (id) => `export default ${JSON.stringify(readFileSync(id, 'utf8'))};`,
  },
};
