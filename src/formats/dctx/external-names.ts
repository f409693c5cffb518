// The names that tables, columns and indexes have in the database, as opposed to their labels in a program.
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';

const PART = /\s*(?:"((?:[^"]|"")*)"|\[([^\]]*)\]|`([^`]*)`|([^."[`]+))\s*(?:\.|$)/gy;

function partsOf(text: string): string[] {
  const found = [...text.matchAll(PART)];
  const isWhole = found.map(([match]) => match).join('') === text;
  return isWhole
    ? found.map(
        ([, quoted, bracketed, ticked, bare = '']) =>
          quoted?.replaceAll('""', '"') ?? bracketed ?? ticked ?? bare.trim(),
      )
    : [text];
}

/** With a `!` before it, a name is the variable that holds one. */
const isGiven = (text: string): boolean => text !== '' && !text.startsWith('!');

export function readExternalName(written: string): string | undefined {
  const text = written.trim();
  if (!isGiven(text)) return undefined;
  const parts = partsOf(text);
  return (parts.length === 1 ? parts[0] : text) || undefined;
}

export function readPath(written: string): QualifiedName | undefined {
  const text = written.trim();
  // These marks belong to a file's path or to a connection string, unless they are in quotes.
  if (!isGiven(text) || /[=;,@/\\]|\.tps$/i.test(text.replace(/"[^"]*"|\[[^[\]]*\]/g, ''))) return undefined;
  const [name, schema] = partsOf(text).reverse();
  return name ? { schema: schema || DEFAULT_SCHEMA, name } : undefined;
}

export function printExternalName(name: string): string {
  return /^(?!tps$)[a-z_]\w*$/i.test(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

export function printPath({ schema, name }: QualifiedName): string {
  return (schema === DEFAULT_SCHEMA ? [name] : [schema, name]).map(printExternalName).join('.');
}
