// A key needs whole values, so its columns get shorter. A plain index holds their start, or goes.
import type { Database } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import { domainResolver, findColumn } from '../../model/lookup.js';
import type { Column, IndexPart, Table } from '../../model/table.js';
import { type ColumnType, isTextual } from '../../model/types.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import type { MemberKinds } from '../../sql/postgres/implied-names.js';
import { mapColumns, mapMembers } from '../traverse.js';
import { allLinks, joinedFinder } from './links.js';
import { isOwn, type KeyRules, type Rules, type Step } from './rules.js';

const KEYED = ['primaryKey', 'unique', 'foreignKey', 'index'] as const;
type Keyed = MemberKinds[(typeof KEYED)[number]];
type SizeRules = NonNullable<KeyRules['size']>;

/** Of a type whose values vary in length. */
function lengthOf(type: ColumnType): number | undefined {
  if (!isTextual(type) && type.kind !== 'binary') return undefined;
  return ('length' in type ? type.length : undefined) ?? Number.POSITIVE_INFINITY;
}

/** A column in a key. */
interface Share {
  readonly column: Column;
  readonly part: IndexPart;
  /** In characters. Left out, the column always takes `bytes`. */
  readonly length?: number;
  /** Of one character, or of the whole. Left out, no key can hold the column. */
  readonly bytes?: number;
}

function sharesFinder(database: Database, size: SizeRules): (member: Keyed, table: Table) => Share[] {
  const resolve = domainResolver(database);
  return (member, table) => {
    if ('method' in member && member.method) return [];
    const parts: readonly IndexPart[] = 'parts' in member ? member.parts : member.columns.map((column) => ({ column }));
    return parts.flatMap((part) => {
      // An expression is taken to be as long as the columns that it uses.
      const names = part.expression ? columnsIn(part.expression, table) : [part.column];
      return names
        .flatMap((name) => findColumn(table, name) ?? [])
        .map((column): Share => {
          const type = resolve(column.type);
          const length = lengthOf(type);
          if (length === undefined) return { column, part, bytes: size.fixedBytes(type) };
          return {
            column,
            part,
            length: Math.min(length, part.length ?? length),
            bytes: size.characterBytes({ ...column, type }, table, database),
          };
        });
    });
  };
}

/** The lengths of those that must give way. The short ones keep theirs, and the long ones share the rest. */
function cutsOf(shares: readonly Share[], maxBytes: number): Map<Share, number> {
  const sizeOf = ({ length = 1, bytes = 0 }: Share): number => Math.min(length * bytes, Number.MAX_VALUE);
  const varying = shares.filter(({ length }) => length !== undefined).sort((a, b) => sizeOf(a) - sizeOf(b));
  let room = shares.reduce((left, share) => (share.length === undefined ? left - sizeOf(share) : left), maxBytes);
  const cuts = new Map<Share, number>();
  for (const [i, share] of varying.entries()) {
    const { length = 0, bytes = 1 } = share;
    const most = Math.max(1, Math.floor(room / (varying.length - i) / bytes));
    if (most < length) cuts.set(share, most);
    room -= Math.min(most, length) * bytes;
  }
  return cuts;
}

const isPlain = (member: Keyed): boolean => 'parts' in member && !member.unique;

const hasExpressions = (member: Keyed): boolean => 'parts' in member && member.parts.some((part) => part.expression);

/** Only the engine knows the size of its own expression. */
const isTakenAsItIs = (member: Keyed, database: Database, rules: Rules): boolean =>
  isOwn(database, rules) && hasExpressions(member);

const dropUnindexable: Step = (rules) => (database, losses) => {
  const sharesOf = rules.keys.size && sharesFinder(database, rules.keys.size);
  return mapMembers(database, KEYED, (member, at, { table }) => {
    if (!table || ('logical' in member && member.logical) || isTakenAsItIs(member, database, rules)) return member;
    const odd = sharesOf?.(member, table).find(({ bytes }) => bytes === undefined)?.column;
    if (!odd) return member;
    return losses.drop(
      'index-type',
      at,
      `%s is left out: ${rules.label} cannot index ${odd.name}, which is ${rules.syntax.printType(odd.type)}.`,
    );
  });
};

const narrowKeyColumns: Step = (rules) => (database, losses) => {
  const { size } = rules.keys;
  if (!size) return database;
  const [sharesOf, joinedTo] = [sharesFinder(database, size), joinedFinder(allLinks(database))];
  const limits = new Map<readonly Column[], number>();
  // SQL Server's computed column states no length. A key on it shows that its values are short.
  const isUnstated = ({ generated }: Column): boolean =>
    generated !== undefined && isOwn(database, rules) && database.dialect === 'mssql';
  mapMembers(database, KEYED, (member, _, { kind, table }) => {
    if (!table || ('logical' in member && member.logical) || isTakenAsItIs(member, database, rules)) return member;
    for (const [{ column, part, length }, most] of cutsOf(sharesOf(member, table), size.maxBytes(kind, table))) {
      if (isPlain(member) && !isUnstated(column)) continue;
      // Without prefixes, the engine takes a key with any stated length, and refuses only a row that is too long.
      if (part.length !== undefined || (!size.hasPrefixes && length !== Number.POSITIVE_INFINITY)) continue;
      limits.set(joinedTo(column), Math.min(most, limits.get(joinedTo(column)) ?? most));
    }
    return member;
  });
  return mapColumns(database, (column, at) => {
    const length = limits.get(joinedTo(column));
    if (length === undefined || (lengthOf(column.type) ?? 0) <= length) return column;
    const type: ColumnType = { kind: column.type.kind === 'binary' ? 'binary' : 'varchar', length };
    if (isUnstated(column)) return { ...column, type };
    const message = `%s becomes ${rules.syntax.printType(type)}: no more fits in a key of ${rules.label}.`;
    losses.approximate('key-size', at, message, 'Give the column the length that it needs.');
    return { ...column, type };
  });
};

const fitWhatIsLeft: Step = (rules) => (database, losses) => {
  const { size } = rules.keys;
  if (!size) return database;
  const sharesOf = sharesFinder(database, size);
  return mapMembers(database, ['primaryKey', 'unique', 'index'], (member, at, { kind, table }) => {
    if (!table || isTakenAsItIs(member, database, rules)) return member;
    const maxBytes = size.maxBytes(kind, table);
    const cuts = [...cutsOf(sharesOf(member, table), maxBytes)];
    if (cuts.length === 0) return member;
    const reason = `a key of ${rules.label} has at most ${maxBytes} bytes`;
    if (size.hasPrefixes && 'parts' in member && cuts.every(([{ part }]) => !part.expression)) {
      losses.approximate(
        'key-size',
        at,
        `%s holds only the start of ${cuts.map(([{ column }]) => column.name).join(' and ')}: ${reason}.`,
      );
      const lengths = new Map(cuts.map(([{ part }, length]) => [part, length]));
      return {
        ...member,
        parts: revise(member.parts, (part) => patch(part, { length: lengths.get(part) ?? part.length })),
      };
    }
    if (size.hasPrefixes || cuts.some(([{ length }]) => length === Number.POSITIVE_INFINITY)) {
      return losses.drop('key-size', at, `%s is left out: ${reason}.`, 'Give its columns a length.');
    }
    if (!isOwn(database, rules)) losses.approximate('key-size', at, `%s refuses a row with long values: ${reason}.`);
    return member;
  });
};

export const KEY_SIZE_STEPS: readonly Step[] = [dropUnindexable, narrowKeyColumns, fitWhatIsLeft];
