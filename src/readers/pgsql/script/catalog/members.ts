// Constraints and indexes: their model, their implied names, and their copies on child tables.

import { sameSet } from '../../../../model/lookup.js';
import type { IndexPart } from '../../../../model/table.js';
import type { Sql } from '../../../../model/types.js';
import { foldedName, tokensIn } from '../../../../sql/lexer.js';
import { impliedName, type MemberKind, type MemberKinds } from '../../../../sql/postgres/implied-names.js';
import type { Catalog } from './catalog.js';
import { hasIndex, type Item, type Member, named, type Part, type TableEntry } from './entries.js';
import { printText, retarget, type Target, type Text } from './text.js';

export type Printer = (text: Text) => Sql;

const namesOf = (items: readonly Item[] = []): string[] => items.map(({ name }) => name);

export function columnsOf({ parts }: Pick<Member, 'parts'>): Item[] {
  return parts.map(({ column }) => column).filter((column) => column !== undefined);
}

export function modelPart({ column, expression, ...options }: Part, print: Printer): IndexPart & { operator?: string } {
  return { column: column?.name, expression: expression && print(expression), ...options };
}

const MODELS: { [Kind in MemberKind]: (member: Member, print: Printer) => MemberKinds[Kind] } = {
  primaryKey: (key) => ({ columns: namesOf(columnsOf(key)), include: namesOf(key.include), storage: key.storage }),
  unique: (key, print) => MODELS.primaryKey(key, print),
  check: ({ condition = [] }, print) => ({ expression: print(condition) }),
  foreignKey: ({ parts, references, onDeleteColumns }) => ({
    columns: namesOf(columnsOf({ parts })),
    references: {
      schema: references?.table.schema ?? '',
      name: references?.table.name ?? '',
      columns: namesOf(references?.columns),
    },
    onDeleteColumns: namesOf(onDeleteColumns),
  }),
  index: ({ parts, include, condition, storage }, print) => ({
    parts: parts.map((part) => modelPart(part, print)),
    include: namesOf(include),
    where: condition && print(condition),
    storage,
  }),
  exclusion: (member, print) => ({
    ...MODELS.index(member, print),
    parts: member.parts.map((part) => ({ ...modelPart(part, print), operator: part.operator ?? '' })),
  }),
};

export function modelMember<Kind extends MemberKind>(kind: Kind, member: Member, print: Printer): MemberKinds[Kind] {
  const { name, comment, source, options } = member;
  return Object.assign({ name }, MODELS[kind](member, print), options, { comment, source });
}

function freeName(catalog: Catalog, member: Member): string {
  const { kind, holder } = member;
  const model = modelMember(kind, member, printText);
  const owner = holder.kind === 'domain' ? { name: holder.name, columns: [] } : holder;
  for (let attempt = 1; ; attempt++) {
    const name = { schema: holder.schema, name: impliedName(kind, model, owner, attempt) };
    const isTaken =
      (hasIndex(member) && catalog.hasRelation(name)) || (kind !== 'index' && catalog.hasConstraint(name));
    if (!isTaken) return name.name;
  }
}

/** Two members with the same shape do the same. It leaves out spacing, letter case and storage. */
export function shapeOf(member: Member): string {
  const plain: Printer = (text) => {
    const sql = printText(text);
    const tokens = tokensIn(sql.text, 'pgsql');
    return { ...sql, text: tokens.map(foldedName).join(' ') };
  };
  const { kind, options } = member;
  const { unique = kind === 'primaryKey' || kind === 'unique', nullsNotDistinct, method = 'btree' } = options;
  const shape = MODELS[kind === 'primaryKey' || kind === 'unique' ? 'index' : kind](member, plain);
  return JSON.stringify([
    { ...shape, storage: undefined },
    unique,
    nullsNotDistinct,
    method,
    options.deferrable,
    options.onDelete,
    options.onUpdate,
  ]);
}

/** The unique index that a foreign key to these columns relies on. */
export function keyFor(table: TableEntry, columns: readonly Item[]): Member | undefined {
  return table.members.find(
    ({ kind, options, condition, parts }) =>
      (kind === 'primaryKey' || kind === 'unique' || (options.unique && !condition)) &&
      parts.length === columns.length &&
      sameSet(namesOf(columnsOf({ parts })), namesOf(columns)),
  );
}

/** Turns each column of one table into its namesake in another. */
export function sameColumnIn(
  to: TableEntry,
  from: readonly Target[],
): <Found extends Target>(target: Found) => Found | Item {
  return (target) => (from.includes(target) && named(to.columns, target.name)) || target;
}

/** An index's copy gets a name of its own. */
export function copyOf(member: Member, table: TableEntry): Member {
  const { kind, holder, condition, options, storage } = member;
  const own = sameColumnIn(table, holder.kind === 'domain' ? [] : holder.columns);
  return {
    kind,
    name: hasIndex(member) ? '' : member.name,
    holder: table,
    source: table.source,
    parts: member.parts.map((part) => ({
      ...part,
      column: part.column && own(part.column),
      expression: part.expression && retarget(part.expression, own),
    })),
    include: member.include.map(own),
    condition: condition && retarget(condition, own),
    references: member.references,
    onDeleteColumns: member.onDeleteColumns?.map(own),
    options: { ...options },
    storage: { parameters: storage.parameters, tablespace: storage.tablespace },
  };
}

/** Gives a child the member of its parent. One that the child has already is used for that. */
export function handDown(catalog: Catalog, member: Member, child: TableEntry): void {
  const isPartition = child.bound !== undefined;
  if (member.kind === 'check' ? member.options.noInherit : !isPartition) return;
  const shape = shapeOf(member);
  const canStandIn = (own: Member): boolean =>
    !own.parent && (member.kind === 'index' || own.kind !== 'index') && shapeOf(own) === shape;
  const existing =
    member.kind === 'check'
      ? child.members.find(({ kind, name }) => kind === 'check' && name === member.name)
      : child.members.find(canStandIn);
  if (!existing) {
    const copy = copyOf(member, child);
    addMember(catalog, { ...copy, name: named(child.members, copy.name) ? '' : copy.name, parent: member });
  } else if (isPartition) existing.parent = member;
}

/** A member without a name gets PostgreSQL's. With `isOnly`, the table's children do not get it. */
export function addMember(catalog: Catalog, member: Member, isOnly = false): void {
  const { holder } = member;
  member.name ||= freeName(catalog, member);
  catalog.addMember(member);
  if (holder.kind !== 'table') return;
  if (member.kind === 'primaryKey') requireKeyColumns(member, holder);
  if (!isOnly) for (const child of holder.children) handDown(catalog, member, child);
}

export function requireKeyColumns(key: Member, table: TableEntry): void {
  const names = namesOf(columnsOf(key));
  for (const column of table.columns) if (names.includes(column.name)) column.notNull = true;
  for (const child of table.children) requireKeyColumns(key, child);
}

/** The member and the copies of it that child tables have. */
export function withCopies(member: Member): Member[] {
  const children = member.holder.kind === 'table' ? member.holder.children : [];
  const copies = children.flatMap((child) => child.members.filter(({ parent }) => parent === member));
  return [member, ...copies.flatMap(withCopies)];
}
