// The indexes that MySQL adds for foreign keys.
import type { Index, Table } from '../../model/table.js';

/** A part that is a prefix or an expression gives undefined. */
export const wholeColumnsOf = ({ parts }: Index): (string | undefined)[] =>
  parts.map(({ column, length }) => (length ? undefined : column));

export const startsWith = (key: readonly (string | undefined)[], columns: readonly string[]): boolean =>
  columns.every((column, i) => key[i] === column);

/** One for each key that no index serves. It goes again as soon as a longer or a later one can serve. */
export function impliedIndexes({ primaryKey, uniques, indexes, foreignKeys }: Table): Index[] {
  const stated = [
    ...[primaryKey, ...uniques].map((key) => key?.columns ?? []),
    ...indexes.filter(({ method }) => !method || method === 'btree').map(wholeColumnsOf),
  ];
  const keys = foreignKeys.filter(
    ({ logical, columns }) => !logical && !stated.some((key) => startsWith(key, columns)),
  );
  const isReplaced = (columns: readonly string[], at: number): boolean =>
    keys.some((other, i) => startsWith(other.columns, columns) && (i > at || other.columns.length > columns.length));
  return keys
    .filter(({ columns }, i) => !isReplaced(columns, i))
    .map(({ name, columns, source }) => ({ name, parts: columns.map((column) => ({ column })), source }));
}
