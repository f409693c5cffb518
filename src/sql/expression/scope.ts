import type { Enum } from '../../model/database.js';
import type { Finder } from '../../model/lookup.js';
import type { CatalogName } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';

/** What an expression can refer to. */
export interface Scope {
  readonly columns: Table['columns'];
  readonly findEnum: Finder<Enum>;
  readonly resolveDomain: (type: ColumnType) => ColumnType;
  readonly hasRoutine: (name: CatalogName) => boolean;
  readonly hasSequence: (name: CatalogName) => boolean;
  /** Whether the source's engine tells `a` from `A` in this column. Left out, it does as it usually does. */
  readonly isExact?: (column: string) => boolean;
  /** The target is another engine, so a message should not speak of PostgreSQL. */
  readonly isOnTheWay?: boolean;
  /** Hears of each comparison of text with a constant that has letters, and whether the source minds their case. */
  readonly onLetters?: (isExact: boolean) => void;
}
