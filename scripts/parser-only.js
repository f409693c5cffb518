// A bundler plugin that gives `ts-morph` as no more than the parser inside it.
// The whole compiler is 10 MB, and loading that would take longer than reading a large schema.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const COMPILER = createRequire(import.meta.resolve('ts-morph')).resolve('@ts-morph/common/dist/typescript.js');

/** These give nodes their methods, and list a file's imports. */
const SERVICES = ['services/utilities', 'services/preProcess', 'services/services'];

/** The compiler is one flat scope, with a comment before the code of each of its source files. */
function sectionsOf(text) {
  const parts = text.split(/^\/\/ src\/(\S+)\.ts\n/m);
  return parts.flatMap((part, index) => (index % 2 === 1 ? [{ name: part, code: parts[index + 1] }] : []));
}

function usedNames() {
  const files = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.ts'));
  return new Set(files.flatMap((path) => readFileSync(`src/${path}`, 'utf8').match(/(?<=\bts\s*\.)\w+/g) ?? []));
}

/** The messages are one object, which the bundler cannot thin out. */
function withUsedMessages(code) {
  const used = new Set(code.match(/(?<=\bDiagnostics\.)\w+/g));
  return code.replace(/^ {2}(\w+): diag\(\n?.*?\),?\n(?= {2}\w+: diag\(|\};)/gms, (entry, name) =>
    used.has(name) ? entry : '',
  );
}

function parserModule() {
  const text = readFileSync(COMPILER, 'utf8');
  const [table, ...sections] = sectionsOf(text);
  const last = sections.findIndex(({ name }) => name === 'compiler/parser');
  const kept = sections.filter(({ name }, i) => (i <= last && name !== 'compiler/sys') || SERVICES.includes(name));
  const code = [
    text.slice(text.indexOf('var __defProp'), text.indexOf('var __copyProps')),
    ...kept.map((section) => section.code),
  ].join('\n');
  const used = usedNames();
  const declared = new Set(code.match(/(?<=^(?:function|var) )\w+/gm));
  const members = [...table.code.matchAll(/^ {2}(\w+): \(\) => (\w+)/gm)]
    .filter(([, name]) => used.has(name))
    .map(([, name, local]) => {
      if (!declared.has(local)) throw new Error(`ts.${name} is not part of the parser, which is all that is bundled.`);
      return `${name}: ${local}`;
    });
  return `${withUsedMessages(code)}\nexport const ts = { ${members.join(', ')} };\n`;
}

export const parserOnly = {
  name: 'parser-only',
  resolveId: { filter: { id: /^ts-morph$/ }, handler: () => COMPILER },
  load: { filter: { id: /typescript\.js$/ }, handler: (id) => (id === COMPILER ? parserModule() : null) },
};
