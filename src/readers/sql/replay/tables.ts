// Creates and alters tables.
import { isToolTable } from '../../../formats/pgsql/history-tables.js';
import { displayName } from '../../../model/names.js';
import type { Change, MemberSyntax, Name, TableEntry } from '../syntax.js';
import { columnOf, isSame, named } from './catalog.js';
import { addColumn, dropColumn, replaceColumn } from './columns.js';
import { addMember, chosenMembers, dropMembers } from './members.js';
import { type Creation, create, placed } from './objects.js';
import { renameColumn, renameRelation } from './renames.js';
import type { Session } from './session.js';

export interface NewTable extends Creation {
  readonly name: Name;
  readonly changes: Change[];
  like?: Name;
  query?: string;
}

/** Whatever their order in a statement, its drops are about the old table, and its keys about the new one. */
const PHASES: readonly (readonly Change['kind'][])[] = [
  ['drop member'],
  ['drop column'],
  ['add column', 'replace column', 'rename column'],
  ['edit column', 'edit member', 'edit table', 'rename', 'unread'],
  ['add member'],
];

function isNeedless(table: TableEntry, change: Change): boolean {
  if (change.kind === 'add column') return named(table.columns, change.column.name) !== undefined;
  if (change.kind === 'replace column') return !named(table.columns, change.old.name);
  return change.kind.endsWith(' column') && 'name' in change && !named(table.columns, change.name?.name ?? '');
}

function apply(session: Session, table: TableEntry, change: Change, added: MemberSyntax[]): void {
  const { schema, name } = table;
  if (change.kind === 'add column') addColumn(table, change.column, change.place);
  else if (change.kind === 'replace column') replaceColumn(session, table, change);
  else if (change.kind === 'edit column') change.edit(columnOf(table, change.name));
  else if (change.kind === 'rename column') renameColumn(session, table, columnOf(table, change.name), change.to);
  else if (change.kind === 'drop column') dropColumn(session, table, columnOf(table, change.name));
  else if (change.kind === 'edit member') chosenMembers(table, change).forEach(change.edit);
  else if (change.kind === 'drop member') dropMembers(session, table, change);
  else if (change.kind === 'rename') renameRelation(session, table, change.to);
  else if (change.kind === 'edit table') change.edit(table);
  else if (change.kind === 'unread')
    session.leaveOut(`${change.what} of ${displayName(table)}`, change.source, { schema, name });
  else if (addMember(session, table, change.member, change.guarded || change.member.guarded)) added.push(change.member);
}

const newNameIn = (change: Change): string | undefined =>
  change.kind === 'rename column' ? change.to : change.kind === 'replace column' ? change.column.name : undefined;

/** One statement may swap the names of columns, so those in the way step aside first. */
function withRoomForRenames(session: Session, table: TableEntry, changes: readonly Change[]): Change[] {
  return changes.map((change, i) => {
    if (change.kind !== 'rename column' && change.kind !== 'replace column') return change;
    const old = change.kind === 'rename column' ? change.name : change.old;
    if (!changes.slice(0, i).some((earlier) => isSame(newNameIn(earlier), old.name))) return change;
    const aside = { ...old, name: `${old.name} ` };
    renameColumn(session, table, columnOf(table, old), aside.name);
    return change.kind === 'rename column' ? { ...change, name: aside } : { ...change, old: aside };
  });
}

function applyAll(session: Session, table: TableEntry, changes: readonly Change[]): void {
  const added: MemberSyntax[] = [];
  for (const phase of PHASES) {
    for (const change of changes) {
      if (!phase.includes(change.kind) || (change.guarded && isNeedless(table, change))) continue;
      session.attempt(() => {
        apply(session, table, change, added);
        if (!table.isTemporary && !(change.guarded && change.kind === 'drop member')) session.changes++;
      });
    }
  }
  session.grammar.settle?.(table, added);
}

/** MySQL copies all but the foreign keys, and names the checks anew. */
function copyInto(table: TableEntry, model: TableEntry): Change[] {
  const { columns, members, options, comment, isUnknown } = structuredClone(model);
  Object.assign(table, { columns, options, comment, isUnknown });
  return members
    .filter(({ kind }) => kind !== 'foreign')
    .map((member) => ({
      kind: 'add member',
      member: { ...member, name: member.kind === 'check' ? undefined : member.name },
    }));
}

export function createTable(session: Session, { name, like, query, changes, ...creation }: NewTable): void {
  const { catalog } = session;
  const model = like && (catalog.findTable(like) ?? catalog.missingTable(like));
  const table: TableEntry = { kind: 'table', ...placed(session, name), columns: [], members: [] };
  const isTemporary =
    creation.isTemporary || (session.grammar.dialect === 'sqlite' && /^temp$/i.test(name.schema ?? ''));
  if (!create(session, table, { ...creation, isTemporary })) return;
  if (query !== undefined) table.isUnknown = true;
  else applyAll(session, table, model ? copyInto(table, model) : changes);
}

export function alterTable(session: Session, name: Name, changes: readonly Change[], guarded: boolean): void {
  const relation = session.catalog.findRelation(name) ?? session.catalog.find('virtual table', name);
  const [first] = changes;
  if (relation && first?.kind === 'rename' && (relation.kind !== 'table' || relation.isUnknown)) {
    renameRelation(session, relation, first.to);
  } else if (relation?.kind === 'table') {
    if (!relation.isUnknown) applyAll(session, relation, withRoomForRenames(session, relation, changes));
  } else if (!first || isToolTable(name.name)) session.skip('rows', name.source);
  else if (changes.every(({ kind }) => kind === 'drop member')) session.skip('earlyDrops', name.source);
  else if (!guarded) session.catalog.missingTable(name);
}

/** A table that is made from a query often serves a migration and goes again, so it is reported only if it stays. */
export function reportUnknownTables(session: Session): void {
  for (const { schema, name, source, isUnknown, isTemporary } of session.catalog.all('table')) {
    if (!isUnknown || isTemporary) continue;
    session.unknownEffect(`the query that makes ${displayName({ schema, name })}`, source, { schema, name });
  }
}
