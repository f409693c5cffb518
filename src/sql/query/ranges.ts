// What the names in a query stand for.
import type { ColumnType, SqlDialect } from '../../model/types.js';
import { refuse } from '../expression/typing.js';

/** A column of a table, or of a query's result. */
export interface Field {
  readonly name: string;
  /** Its name in the target, where that is another. */
  readonly newName?: string;
  readonly type?: ColumnType;
  readonly notNull?: boolean;
  /** Whether the source's engine minds letter case in it. */
  readonly isExact?: boolean;
}

export interface Relation {
  /** With its schema and quotes, as the target needs it. */
  readonly text: string;
  /** Its own name in the target. */
  readonly name: string;
  readonly fields: readonly Field[];
  /** Each list of columns that tells its rows apart. */
  readonly keys: readonly (readonly string[])[];
}

export interface BoundRange extends Pick<Relation, 'fields' | 'keys'> {
  /** What stands before its columns in the source, and in the target. */
  readonly name: string;
  readonly label: string;
  /** An outer join can fill it with NULL. */
  isOptional: boolean;
  /** The columns that USING has merged into those of another range. */
  readonly merged: Set<Field>;
}

export interface Use {
  readonly range: BoundRange;
  readonly field: Field;
}

/** Only PostgreSQL tells names apart by their letter case. */
export function named<Item extends { readonly name: string }>(
  items: readonly Item[],
  name: string,
  dialect: SqlDialect,
): Item | undefined {
  const exact = items.find((item) => item.name === name);
  return (
    exact ?? (dialect === 'pgsql' ? undefined : items.find((item) => item.name.toLowerCase() === name.toLowerCase()))
  );
}

/** The ranges of one SELECT. */
export class Level {
  readonly ranges: BoundRange[] = [];

  constructor(
    private readonly dialect: SqlDialect,
    readonly outer?: Level,
  ) {}

  findHere(name: string, qualifier?: string): Use | undefined {
    const ranges = qualifier === undefined ? this.ranges : [named(this.ranges, qualifier, this.dialect)];
    const [use, other] = ranges.flatMap((range) => {
      const field = range && named(range.fields, name, this.dialect);
      return field && (qualifier !== undefined || !range.merged.has(field)) ? [{ range, field }] : [];
    });
    return other ? refuse(`${name} is in more than one of its tables`) : use;
  }

  find(name: string, qualifier?: string): Use | undefined {
    const own = this.findHere(name, qualifier);
    const use = own ?? this.outer?.find(name, qualifier);
    const isHidden = !own && this.ranges.some(({ label }) => label.toLowerCase() === use?.range.label.toLowerCase());
    return isHidden ? refuse(`two of its tables go by the name ${use?.range.label}`) : use;
  }
}
