// What each entry and each of its parts is tied to.
import type { Catalog } from './catalog.js';
import { type Column, type Entry, entriesOf, type Item, type Member, type Part, type TableEntry } from './entries.js';
import { type Target, type Text, targetsIn } from './text.js';

/** A default is its text. */
export type Droppable = Target | Text;

export interface Link {
  readonly thing: Droppable;
  /** The entry that it is, or is a part of. */
  readonly entry: Entry;
  /** It goes with any of these. */
  readonly wholes: readonly (Droppable | undefined)[];
  /** It keeps these from being dropped, or goes with them under CASCADE. */
  readonly needs: readonly (Droppable | undefined)[];
  remove(): void;
}

function usedBy(parts: readonly Part[], condition?: Text): Target[] {
  const texts = parts.map(({ expression }) => expression);
  return [...parts.flatMap(({ column }) => column ?? []), ...targetsIn(condition, ...texts)];
}

function linkOfMember(catalog: Catalog, member: Member): Link {
  const { holder, parent, references, parts, include, condition } = member;
  const used = [...usedBy(parts, condition), ...include];
  const columns: readonly Target[] = holder.kind === 'domain' ? [] : holder.columns;
  return {
    thing: member,
    entry: holder,
    wholes: [holder, parent, ...used.filter((target) => columns.includes(target))],
    needs: [...used, references?.table, references?.key, ...(references?.columns ?? [])],
    remove: () => catalog.removeMember(member),
  };
}

function linksOfDefault(entry: Entry, holder: Pick<Column, 'name' | 'default'>): Link[] {
  const remove = (): void => {
    holder.default = undefined;
  };
  return holder.default
    ? [{ thing: holder.default, entry, wholes: [holder], needs: targetsIn(holder.default), remove }]
    : [];
}

function linksOfColumn(entry: Entry & { columns: Item[] }, column: Item | Column): Link[] {
  // Queries with a `*` watch this very list.
  const remove = (): void => void entry.columns.splice(entry.columns.indexOf(column), 1);
  const needs = 'type' in column ? [...entriesOf(column.type), ...targetsIn(column.generated?.expression)] : [];
  return [{ thing: column, entry, wholes: [entry], needs, remove }, ...linksOfDefault(entry, column)];
}

function tiesOf(entry: Entry): Pick<Link, 'wholes' | 'needs'> {
  switch (entry.kind) {
    case 'table':
      return {
        wholes: entry.bound ? entry.parents : [],
        needs: [...entry.parents, ...usedBy(entry.partitionBy?.parts ?? [])],
      };
    case 'view':
      return { wholes: [], needs: targetsIn(entry.query) };
    case 'sequence':
      return { wholes: [entry.ownedBy?.column], needs: [] };
    case 'domain':
      return { wholes: [], needs: entriesOf(entry.type) };
    case 'enum':
    case 'composite':
      return { wholes: [], needs: [] };
    default: {
      const needs = targetsIn(...entry.clauses.values());
      return { wholes: [entry.table, ...(entry.objectType === 'OBJECT_STATISTIC_EXT' ? needs : [])], needs };
    }
  }
}

export function leaveParent(child: TableEntry, parent: TableEntry): void {
  parent.children = parent.children.filter((other) => other !== child);
  child.parents = child.parents.filter((other) => other !== parent);
}

export function linksOf(catalog: Catalog, entry: Entry): Link[] {
  function remove(): void {
    catalog.remove(entry);
    if (entry.kind === 'table') for (const parent of entry.parents) leaveParent(entry, parent);
  }
  return [
    { thing: entry, entry, ...tiesOf(entry), remove },
    ...('columns' in entry ? entry.columns.flatMap((column) => linksOfColumn(entry, column)) : []),
    ...('members' in entry ? entry.members.map((member) => linkOfMember(catalog, member)) : []),
    ...(entry.kind === 'domain' ? linksOfDefault(entry, entry) : []),
  ];
}

export function tiedThingsOf(catalog: Catalog, entry: Entry): Droppable[] {
  return linksOf(catalog, entry)
    .flatMap(({ thing, wholes, needs }) => [thing, ...wholes, ...needs])
    .filter((tied) => tied !== undefined);
}
