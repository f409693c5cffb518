// Takes out what cannot stand without something that lowering took out.
import { type Database, isRoutine, SCHEMA_LISTS, type SqlObject } from '../model/database.js';
import { patch, revise } from '../model/lists.js';
import { allOf, findColumn, finderOf, hasKeyConstraint, hasUniqueIndex, parentsOf } from '../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, nameKey, type QualifiedName } from '../model/names.js';
import type { Column, Table } from '../model/table.js';
import type { Sql } from '../model/types.js';
import { columnsIn, objectsIn } from '../sql/expression/mentions.js';
import type { MemberKind, MemberKinds } from '../sql/postgres/implied-names.js';
import type { At, Losses } from './sites.js';
import { defaultSite } from './sites.js';
import { MEMBER_KINDS, mapColumns, mapExpressions, mapItems, mapMembers } from './traverse.js';

function namesIn(database: Database): Set<string> {
  const items = SCHEMA_LISTS.flatMap((list) => allOf(database, list));
  return new Set(
    items.filter(({ item }) => !('definition' in item) || isRoutine(item) || item.kind === 'other').map(nameKey),
  );
}

export function plainColumnsOf(member: MemberKinds[MemberKind]): readonly string[] {
  if ('expression' in member) return [];
  const main = 'parts' in member ? member.parts.flatMap((part) => part.column ?? []) : member.columns;
  return 'include' in member && member.include ? [...main, ...member.include] : main;
}

function canBeReferenced(table: Table, columns: readonly string[]): boolean {
  return hasKeyConstraint(table, columns) || hasUniqueIndex(table, columns);
}

const dropFor = (need: string, at: At, losses: Losses): undefined =>
  losses.drop('dependent', at, `%s is left out, because ${need} is.`);

const needsOf = ({ dependsOn, table }: SqlObject, schema: string): readonly QualifiedName[] =>
  table ? [...dependsOn, { schema, name: table }] : dependsOn;

function dropOnce(before: Database, after: Database, losses: Losses): Database {
  const [had, has] = [namesIn(before), namesIn(after)];
  const [findOld, findNew] = [finderOf(before, 'tables'), finderOf(after, 'tables')];
  const isGone = (name: QualifiedName): boolean => had.has(nameKey(name)) && !has.has(nameKey(name));
  const drop = (at: At, need: string): undefined => dropFor(need, at, losses);
  const keepUnlessGone = <Item>(item: Item, at: At, needs: readonly QualifiedName[]): Item | undefined => {
    const gone = needs.find(isGone);
    return gone ? drop(at, displayName(gone)) : item;
  };
  const withSequence = <Holder extends Pick<Column, 'default'>>(holder: Holder, at: At): Holder => {
    if (holder.default?.kind !== 'nextValue' || !isGone(holder.default.sequence)) return holder;
    const site: At = () => defaultSite(at());
    return { ...holder, default: drop(site, displayName(holder.default.sequence)) };
  };

  let result = mapItems(mapColumns(after, withSequence), 'domainTypes', withSequence);
  result = mapItems(result, 'tables', (table, at) => keepUnlessGone(table, at, parentsOf(table)));
  result = mapExpressions(result, (sql, at, { schema, owner, role }) => {
    const old = role === 'default' ? undefined : findOld({ schema, name: owner.name });
    const shrank = old && old.columns.length > owner.columns.length;
    const column = shrank
      ? columnsIn(sql, old).find((name) => !owner.columns.some((kept) => kept.name === name))
      : undefined;
    if (column !== undefined) return drop(at, `the column ${column}`);
    const mentioned = had.size === has.size ? [] : objectsIn(sql);
    return keepUnlessGone(
      sql,
      at,
      mentioned.map(({ schema = DEFAULT_SCHEMA, name }) => ({ schema, name })),
    );
  });
  result = mapMembers(result, MEMBER_KINDS, (member, at, { table }) => {
    const column = table && plainColumnsOf(member).find((name) => !findColumn(table, name));
    if (column !== undefined) return drop(at, `the column ${column}`);
    if (!('references' in member)) return member;
    const { references } = member;
    const [oldTarget, target] = [findOld(references), findNew(references)];
    if (!target) return drop(at, displayName(references));
    const keyIsGone =
      oldTarget && canBeReferenced(oldTarget, references.columns) && !canBeReferenced(target, references.columns);
    const isBroken = keyIsGone || references.columns.some((name) => !findColumn(target, name));
    return isBroken ? drop(at, `the key of ${displayName(references)} that it points to`) : member;
  });
  result = mapItems(result, 'views', (view, at) => keepUnlessGone(view, at, view.dependsOn));
  result = mapItems(result, 'objects', (object, at, { schema }) => keepUnlessGone(object, at, needsOf(object, schema)));
  result = mapItems(result, 'sequences', (sequence, _, { schema }) => {
    const owner = sequence.ownedBy && findNew({ schema, name: sequence.ownedBy.table });
    return owner && findColumn(owner, sequence.ownedBy?.column) ? sequence : patch(sequence, { ownedBy: undefined });
  });
  const domains = revise(result.domains, (domain) =>
    patch(domain, { tables: revise(domain.tables, (name) => (findNew(name) ? name : undefined)) }),
  );
  return patch(result, { domains });
}

/** A query names its columns loosely, so any word that could stand for a lost one counts. */
function dropBrokenQueries(before: Database, after: Database, losses: Losses): Database {
  const [findOld, findNew] = [finderOf(before, 'tables'), finderOf(after, 'tables')];
  function keepUnlessBroken<Item>(item: Item, at: At, needs: readonly QualifiedName[], sql: Sql): Item | undefined {
    for (const name of needs) {
      const [old, table] = [findOld(name), findNew(name)];
      if (!old || !table || old.columns.length <= table.columns.length) continue;
      const column = columnsIn(sql, old).find((used) => !findColumn(table, used));
      if (column !== undefined) return dropFor(`the column ${displayName(name)}.${column}`, at, losses);
    }
    return item;
  }
  const result = mapItems(after, 'views', (view, at) => keepUnlessBroken(view, at, view.dependsOn, view.query));
  return mapItems(result, 'objects', (object, at, { schema }) =>
    keepUnlessBroken(object, at, needsOf(object, schema), object.definition),
  );
}

function untilSettled(start: Database, step: (database: Database) => Database): Database {
  let [previous, current] = [start, step(start)];
  while (current !== previous) [previous, current] = [current, step(current)];
  return current;
}

export function dropDependents(before: Database, after: Database, losses: Losses): Database {
  if (after === before) return after;
  return untilSettled(after, (current) => dropOnce(before, dropBrokenQueries(before, current, losses), losses));
}

/** Leaves a view or policy that names a lost column: a migration has to stop at one, and not drop it. */
export function dropDependentsButQueries(before: Database, after: Database, losses: Losses): Database {
  return untilSettled(after, (current) => dropOnce(before, current, losses));
}
