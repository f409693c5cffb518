import type { Database } from '../../model/database.js';
import type { Effect } from '../../model/diagnostics.js';
import type { Column } from '../../model/table.js';
import type { MemberKind, MemberKinds } from '../../sql/postgres/implied-names.js';
import { censusOf } from '../census.js';
import type { At } from '../sites.js';
import { mapColumns, mapMembers } from '../traverse.js';

/** Tells of one use of a feature, and of what becomes of it. In `outcome`, `%s` stands for the site. */
export type Found = (at: At, outcome: string, effect?: Effect, code?: string) => void;

export interface Entry {
  /** In the plural, as in "DBML has no ...". */
  readonly title: string;
  /** The effect of losing it. What is `skipped` is counted, and not listed. */
  readonly effect: Effect;
  /** Finds each use, and returns the model without it. */
  remove(database: Database, found: Found): Database;
  /** Finds each that is not external, and returns the model in which it is. */
  refer?(database: Database, found: Found): Database;
}

export const LEFT_OUT = '%s is left out';

/** An entry for something that a column can have. `without` returns undefined where the column does not have it. */
export function ofColumns(
  title: string,
  effect: Effect,
  outcome: string,
  without: (column: Column) => Column | undefined,
): Entry {
  return {
    title,
    effect,
    remove(database, found) {
      if (!censusOf(database).columns.some(without)) return database;
      return mapColumns(database, (column, at) => {
        const changed = without(column);
        if (changed) found(at, outcome);
        return changed ?? column;
      });
    },
  };
}

/** Changes the constraints and indexes that use a feature. */
export function mapUses<Kind extends MemberKind>(
  database: Database,
  kinds: readonly Kind[],
  uses: (member: MemberKinds[Kind]) => unknown,
  change: (member: MemberKinds[Kind], at: At) => MemberKinds[Kind] | undefined,
): Database {
  const { members } = censusOf(database);
  if (!kinds.some((kind) => members[kind].some(uses))) return database;
  return mapMembers(database, kinds, (member, at) => (uses(member) ? change(member, at) : member));
}

/** An entry for one optional field of some kinds of constraint or index. */
export function ofMemberField<Kind extends MemberKind>(
  title: string,
  kinds: readonly Kind[],
  field: keyof MemberKinds[Kind],
  outcome: string,
  effect: Effect = 'approximated',
): Entry {
  return {
    title,
    effect,
    remove(database, found) {
      const uses = (member: MemberKinds[Kind]): boolean => member[field] !== undefined;
      return mapUses(database, kinds, uses, (member, at) => {
        found(at, outcome);
        return { ...member, [field]: undefined };
      });
    },
  };
}

/** An entry for the constraints and indexes that cannot stand without the feature. */
export function ofMembers<Kind extends MemberKind>(
  title: string,
  kinds: readonly Kind[],
  uses: (member: MemberKinds[Kind]) => unknown,
): Entry {
  return {
    title,
    effect: 'dropped',
    remove: (database, found) => mapUses(database, kinds, uses, (_, at) => leaveOut(at, found)),
  };
}

export function leaveOut(at: At, found: Found): undefined {
  found(at, LEFT_OUT);
  return undefined;
}

/** A change that clears one optional field of whatever it is given. */
export function clearing<Field extends string>(field: Field, found: Found, outcome: string) {
  return <Holder extends { readonly [Key in Field]?: unknown }>(holder: Holder, at: At): Holder => {
    if (holder[field] === undefined) return holder;
    found(at, outcome);
    return { ...holder, [field]: undefined };
  };
}
