// What a table takes from another: as its child, as its partition, or by LIKE.
import type { PartitionBoundSpec, TableLikeClause } from 'libpg-query';
import { fail } from '../../../../model/diagnostics.js';
import { LIMITS, tooDeep } from '../../../../model/limits.js';
import { displayName } from '../../../../model/names.js';
import { Binder } from '../catalog/bind.js';
import { type Column, familyOf, hasIndex, named, type TableEntry } from '../catalog/entries.js';
import { columnOf, missing } from '../catalog/errors.js';
import { leaveParent } from '../catalog/links.js';
import { addMember, copyOf, handDown, sameColumnIn } from '../catalog/members.js';
import { retarget, type Text } from '../catalog/text.js';
import type { Context } from '../context.js';
import { relationName } from '../source/tree.js';
import { createOwnSequence } from './sequences.js';

/** The bits of a LIKE clause's options. */
const INCLUDING = {
  comments: 1,
  compression: 2,
  constraints: 4,
  defaults: 8,
  generated: 16,
  identity: 32,
  indexes: 64,
  storage: 256,
};

function generatedFor(table: TableEntry, from: readonly Column[], { generated }: Column): Column['generated'] {
  return generated && { ...generated, expression: retarget(generated.expression, sameColumnIn(table, from)) };
}

/** Gives the child these columns of its parent. One that it has already is merged. */
export function inheritColumns(child: TableEntry, parent: TableEntry, columns: readonly Column[]): void {
  for (const { name, type, collation, storage } of columns) {
    if (named(child.columns, name)) continue;
    const kept = storage && { strategy: storage.strategy, compression: storage.compression };
    child.columns.push({ name, type, collation, storage: kept, inherited: true, source: child.source });
  }
  for (const column of columns) {
    const own = columnOf(child, column.name);
    if (!column.keepsNotNull) own.notNull ||= column.notNull;
    // Each default can be dropped by itself.
    own.default ??= column.default && [...column.default];
    own.generated ??= generatedFor(child, parent.columns, column);
  }
}

export function boundOf(context: Context, parent: TableEntry, bound: PartitionBoundSpec): Text {
  if (bound.is_default) return ['DEFAULT'];
  const { statement } = context;
  const binder = new Binder(context);
  const key = named(parent.columns, parent.partitionBy?.parts[0]?.column?.name);
  binder.labels({ List: { items: bound.listdatums } }, key?.type);
  binder.visit(bound);
  const from = statement.indexAt(bound.location);
  const end = statement.bracketed(from)[1] + 1;
  return ['FOR VALUES ', ...binder.text([from, statement.is(end, 'to') ? statement.bracketed(end)[1] + 1 : end])];
}

function generationsOf(table: TableEntry): number {
  let count = 0;
  for (let level = [table]; level.length > 0; count++) level = [...new Set(level.flatMap(({ parents }) => parents))];
  return count;
}

export function joinParent({ catalog }: Context, child: TableEntry, parent: TableEntry): void {
  if (familyOf(child).includes(parent)) fail('cycle', `${displayName(child)} would inherit from itself.`);
  if (generationsOf(parent) > LIMITS.nesting) tooDeep(child.source);
  for (const { name } of parent.columns) columnOf(child, name).inherited ||= child.bound !== undefined;
  child.parents.push(parent);
  parent.children.push(child);
  for (const member of parent.members) handDown(catalog, member, child);
}

/** What the child had from the parent becomes its own. */
export function quitParent(child: TableEntry, parent: TableEntry): void {
  if (!child.parents.includes(parent)) {
    fail('missing-object', `${displayName(child)} is no child of ${displayName(parent)}.`);
  }
  leaveParent(child, parent);
  child.bound = undefined;
  for (const member of child.members) if (member.parent?.holder === parent) member.parent = undefined;
  for (const column of child.columns)
    column.inherited &&= child.parents.some(({ columns }) => named(columns, column.name));
}

/** Copies the columns. The constraints and indexes come later, by the function that it returns. */
export function copyLike(context: Context, table: TableEntry, { relation, options = 0 }: TableLikeClause): () => void {
  const { catalog } = context;
  const found = catalog.findRelation(relationName(relation));
  if (found?.kind !== 'composite' && (found?.kind !== 'table' || found.unknown)) {
    return missing('table with known columns called', relationName(relation));
  }
  const including = <Value>(what: keyof typeof INCLUDING, value: Value): Value | undefined =>
    options & INCLUDING[what] ? value : undefined;
  for (const { name, type, collation, notNull, storage, comment, default: value } of found.columns) {
    table.columns.push({
      name,
      type,
      collation,
      notNull,
      default: including('defaults', value && [...value]),
      storage: {
        strategy: including('storage', storage?.strategy),
        compression: including('compression', storage?.compression),
      },
      comment: including('comments', comment),
      source: table.source,
    });
  }
  for (const original of found.columns) {
    const column = columnOf(table, original.name);
    column.generated = including('generated', generatedFor(table, found.columns, original));
    const identity = including('identity', original.identity);
    if (!identity) continue;
    column.identity = { ...identity, sequence: createOwnSequence(context, table, column) };
    Object.assign(column.identity.sequence.options, identity.sequence.options);
  }
  return () => {
    for (const member of found.kind === 'table' ? found.members : []) {
      if (member.kind === 'foreignKey' || !including(hasIndex(member) ? 'indexes' : 'constraints', true)) continue;
      const copy = copyOf(member, table);
      copy.options.notValid = undefined;
      addMember(catalog, { ...copy, comment: including('comments', member.comment) });
    }
  };
}
