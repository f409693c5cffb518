import type { AlterSeqStmt, CreateSeqStmt, Node } from 'libpg-query';
import { fail } from '../../../../model/diagnostics.js';
import { impliedSequenceName } from '../../../../sql/postgres/implied-names.js';
import { sequenceBounds } from '../../../../sql/postgres/sequences.js';
import type { Column, SequenceEntry, TableEntry, TypeUse } from '../catalog/entries.js';
import { columnOf, missing } from '../catalog/errors.js';
import { typeOf } from '../catalog/types.js';
import { type Context, create, leaveOut } from '../context.js';
import { as, each, nameFrom, optionOf, partsOf, relationName, scalarOf } from '../source/tree.js';
import { placeOf } from './places.js';

const NUMBERS = new Map([
  ['start', 'start'],
  ['increment', 'increment'],
  ['minvalue', 'min'],
  ['maxvalue', 'max'],
  ['cache', 'cache'],
] as const);

/** A bound that was the old type's becomes the new type's. */
export function setSequenceType(sequence: SequenceEntry, { base }: TypeUse): void {
  const bits = 'bits' in base && base.kind === 'integer' ? base.bits : undefined;
  if (bits !== 16 && bits !== 32 && bits !== 64)
    fail('invalid-value', 'A sequence counts in smallint, integer or bigint.');
  const { options } = sequence;
  const usual = sequenceBounds({ increment: options.increment }, sequence.bits);
  for (const bound of ['min', 'max'] as const) if (options[bound] === String(usual[bound])) options[bound] = undefined;
  sequence.bits = bits;
}

function wholeNumber(node: Node | undefined): string | undefined {
  const text = scalarOf(node)?.replaceAll('_', '');
  try {
    return text?.startsWith('-') ? String(-BigInt(text.slice(1))) : text && String(BigInt(text));
  } catch {
    return fail('invalid-value', `Expected a whole number, but found ${text}.`);
  }
}

function setSequenceOptions({ catalog }: Context, sequence: SequenceEntry, options: Node[] | undefined): void {
  const type = as(optionOf(options, 'as')?.arg, 'TypeName');
  if (type) setSequenceType(sequence, typeOf(catalog, type));
  for (const [option, field] of NUMBERS) {
    const given = optionOf(options, option);
    if (given) sequence.options[field] = wholeNumber(given.arg);
  }
  for (const { defname, arg } of each(options, 'DefElem')) {
    if (defname === 'cycle') sequence.options.cycle = scalarOf(arg) === 'true';
    if (defname !== 'owned_by') continue;
    const parts = partsOf(arg);
    const table = parts.length > 1 ? catalog.table(nameFrom(parts.slice(0, -1))) : undefined;
    sequence.ownedBy = table && { table, column: columnOf(table, parts.at(-1)) };
  }
}

/** The start stays where it was, although the bounds that it followed from change. */
export function changeSequence(context: Context, sequence: SequenceEntry, options: Node[] | undefined): void {
  const before = sequenceBounds(sequence.options, sequence.bits);
  sequence.options.start = String(before.start);
  setSequenceOptions(context, sequence, options);
}

/** The sequence of a serial or an identity column. */
export function createOwnSequence(
  context: Context,
  table: TableEntry,
  column: Column,
  options?: Node[],
): SequenceEntry {
  const { schema } = table;
  let name = partsOf(optionOf(options, 'sequence_name')?.arg).at(-1);
  for (let attempt = 1; name === undefined; attempt++) {
    const implied = impliedSequenceName(table.name, column.name, attempt);
    if (!context.catalog.hasRelation({ schema, name: implied })) name = implied;
  }
  const other = table.storage.unlogged ? 'logged' : 'unlogged';
  if (optionOf(options, other)) leaveOut(context, other.toUpperCase(), { ...table, member: column.name });
  const ownedBy = { table, column };
  const sequence: SequenceEntry = {
    kind: 'sequence',
    schema,
    name,
    bits: 64,
    options: {},
    ownedBy,
    source: column.source,
  };
  setSequenceType(sequence, column.type);
  setSequenceOptions(context, sequence, options);
  return create(context, sequence);
}

export function createSequence(context: Context, { sequence, options, if_not_exists }: CreateSeqStmt): void {
  const name = placeOf(context, sequence);
  if (if_not_exists && context.catalog.hasRelation(name)) return;
  const entry: SequenceEntry = {
    kind: 'sequence',
    ...name,
    bits: 64,
    options: {},
    unlogged: sequence?.relpersistence === 'u',
  };
  setSequenceOptions(context, create(context, entry), options);
}

export function alterSequence(context: Context, { sequence, options, missing_ok }: AlterSeqStmt): void {
  const entry = context.catalog.findRelation(relationName(sequence));
  if (entry?.kind === 'sequence') changeSequence(context, entry, options);
  else if (!missing_ok) missing('sequence', relationName(sequence));
}
