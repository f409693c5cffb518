// Finds again, in a script or a live database, what the options `audit` and `notify` once added.
import { mapItems } from '../../lower/traverse.js';
import type { Database, SqlObject } from '../../model/database.js';
import { allOf, type Placed } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import { quoteQualified } from '../../sql/postgres/quote.js';

export const TRIGGER_KINDS = ['audit', 'notify'] as const;
export type TriggerKind = (typeof TRIGGER_KINDS)[number];

/** The comment on each function. Databases hold it, so it must never change. */
export const markOf = (kind: TriggerKind): string => `Kept by relspec --${kind}.`;

/** How a function starts to write to its table. */
export const insertInto = (table: QualifiedName): string => `INSERT INTO ${quoteQualified(table)} (`;

export function functionsOf(database: Database, kinds: readonly TriggerKind[]): Placed<SqlObject>[] {
  const marks = kinds.map(markOf);
  return allOf(database, 'objects').filter(
    ({ item }) => item.kind === 'function' && !item.external && marks.includes(item.comment ?? ''),
  );
}

/** Takes out the functions, with their triggers and grants. The tables that they fill stay. */
export function withoutMarked(database: Database, kinds: readonly TriggerKind[]): Database {
  const functions = functionsOf(database, kinds);
  if (functions.length === 0) return database;
  const [items, names] = [new Set(functions.map(({ item }) => item)), new Set(functions.map(nameKey))];
  const hangsOnOne = ({ kind, dependsOn }: SqlObject): boolean =>
    (kind === 'trigger' || kind === 'grant') && dependsOn.some((name) => names.has(nameKey(name)));
  return mapItems(database, 'objects', (object) => (items.has(object) || hangsOnOne(object) ? undefined : object));
}
