// Finds what a name in a string stands for, as OBJECT_ID and the system's procedures do.
import { ofKind } from '../../../model/lists.js';
import { findOption } from '../parse/clauses.js';
import { type Catalog, isSame, named, type Wanted } from '../replay/catalog.js';
import { tokensOf } from '../replay/text.js';
import type { ColumnSyntax, Entry, MemberSyntax, TableEntry } from '../syntax.js';

/** The parts between the dots. Without brackets, a part may hold spaces. */
export function partsOf(text: string): string[] {
  const parts = [''];
  let start = 0;
  for (const token of tokensOf(text, 'mssql')) {
    if (token.kind === 'symbol' && token.value === '.') [start] = [token.end, parts.push('')];
    else parts[parts.length - 1] = token.kind === 'quoted' ? token.value : text.slice(start, token.end).trim();
  }
  return parts;
}

export const wantedOf = (parts: readonly string[]): Wanted => ({
  schema: parts.at(-2) || undefined,
  name: parts.at(-1) ?? '',
});

const OBJECT_NOUNS = ['table', 'procedure', 'function', 'trigger', 'sequence', 'synonym', 'rule', 'default'];

export function findEntry(catalog: Catalog, wanted: Wanted): Entry | undefined {
  return OBJECT_NOUNS.map((noun) => catalog.find(noun, wanted)).find(Boolean);
}

/** A default without a name gets one here, by which the script can then drop it. */
export const defaultNameOf = (table: TableEntry, column: ColumnSyntax): string =>
  findOption(column, 'default name')?.value ?? `DF__${table.name}__${column.name}__00000000`;

export const defaultNamed = (table: TableEntry, name: string): ColumnSyntax | undefined =>
  table.columns.find((column) => isSame(findOption(column, 'default name')?.value, name));

/** A constraint has its name in the schema. A default is found as its column. */
export function findConstraint(catalog: Catalog, { schema, name }: Wanted): MemberSyntax | ColumnSyntax | undefined {
  const home = catalog.schemaName(schema);
  for (const table of ofKind(catalog.naming(name), 'table')) {
    const constraints = table.members.filter(({ kind }) => kind !== 'index');
    const found = table.schema === home && (named(constraints, name) ?? defaultNamed(table, name));
    if (found) return found;
  }
  return undefined;
}

export const hasObject = (catalog: Catalog, wanted: Wanted): boolean =>
  (findEntry(catalog, wanted) ?? findConstraint(catalog, wanted)) !== undefined;
