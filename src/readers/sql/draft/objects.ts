// Views, triggers and routines, with what their SQL depends on.
import type { SqlObject, View } from '../../../model/database.js';
import type { Draft } from '../../../model/draft.js';
import { DEFAULT_SCHEMA, displayName, type QualifiedName } from '../../../model/names.js';
import type { Sql } from '../../../model/types.js';
import { isSame } from '../replay/catalog.js';
import { type Mention, mentionsIn, replaced } from '../replay/text.js';
import type { CodeEntry, Entry, ViewEntry } from '../syntax.js';
import type { Drafter } from './drafter.js';

const NOUNS = {
  relation: ['table', 'virtual table', 'synonym'],
  routine: ['function', 'procedure', 'sequence'],
  qualifier: [],
};

function resolve({ session: { catalog } }: Drafter, user: Entry, { role, schema, name }: Mention): Entry | undefined {
  const schemas = schema ? [schema.value] : [user.schema, DEFAULT_SCHEMA];
  return NOUNS[role].flatMap((noun) =>
    schemas.flatMap((each) => catalog.find(noun, { schema: each, name: name.value }) ?? []),
  )[0];
}

function reportStale(drafter: Drafter, entry: ViewEntry | CodeEntry, name: string): void {
  const object = drafter.nameOf(entry);
  const message = `The SQL of ${displayName(object)} is as it was written, and may still refer to ${name}, which is renamed or dropped.`;
  drafter.session.report({ code: 'stale-sql', effect: 'approximated', message, object, source: entry.source });
}

/** The SQL loses the name of MySQL's one database, so that it works in a database of any name. */
function sqlOf(drafter: Drafter, entry: ViewEntry | CodeEntry): { sql: Sql; dependsOn: QualifiedName[] } {
  const { catalog, grammar } = drafter.session;
  const mentions = mentionsIn(entry.text, grammar.dialect);
  const used = new Set(mentions.flatMap((mention) => resolve(drafter, entry, mention) ?? []));
  used.delete(entry);
  const isGone = (mention: Mention): boolean =>
    mention.role === 'relation' &&
    catalog.formerNames.has(mention.name.value.toLowerCase()) &&
    !resolve(drafter, entry, mention);
  const stale = entry.staleName ?? (entry.kind === 'view' ? mentions.find(isGone)?.name.value : undefined);
  if (stale) reportStale(drafter, entry, stale);
  const prefixes = new Map<number, { start: number; end: number }>();
  for (const { schema, name } of drafter.home === DEFAULT_SCHEMA ? [] : mentions) {
    if (schema && isSame(schema.value, drafter.home))
      prefixes.set(schema.start, { start: schema.start, end: name.start });
  }
  return {
    sql: drafter.sql(replaced(entry.text, [...prefixes.values()], () => '')),
    dependsOn: [...used].filter((each) => !each.isUnknown).map((each) => drafter.nameOf(each)),
  };
}

export function viewOf(drafter: Drafter, entry: ViewEntry): Draft<View> {
  const { name, comment, source, columns, options } = entry;
  const { sql, dependsOn } = sqlOf(drafter, entry);
  return { name, comment, source, query: sql, columns, dependsOn, engineOptions: options };
}

export function objectOf(drafter: Drafter, entry: CodeEntry): SqlObject {
  const { name, comment, source, noun, owner } = entry;
  const { sql, dependsOn } = sqlOf(drafter, entry);
  const kind = noun === 'function' || noun === 'procedure' || (noun === 'trigger' && owner) ? noun : 'other';
  const others = dependsOn.filter((each) => !owner || each.name !== owner.name);
  return { kind, name, comment, source, table: owner?.name, definition: sql, dependsOn: others };
}
