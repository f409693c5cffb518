import type { Pass } from '../target.js';
import { mapColumns, mapMembers } from '../traverse.js';

/** Only a foreign key can wait for the end of the transaction. */
export const checkKeysAtOnce: Pass = (database, losses) =>
  mapMembers(database, ['primaryKey', 'unique'], (key, at) => {
    if (!key.deferrable) return key;
    losses.approximate('deferrable-constraint', at, 'SQLite defers only foreign keys: %s is checked at once.');
    return { ...key, deferrable: undefined };
  });

export const fitGeneratedColumns: Pass = (database, losses) =>
  mapColumns(database, (column, at, { primaryKey, columns }) => {
    if (!column.generated) return column;
    const isKey = primaryKey?.columns.includes(column.name);
    if (!isKey && (column !== columns[0] || columns.some(({ generated }) => !generated))) return column;
    const reason = isKey ? 'has no generated column in a primary key' : 'needs one in each table';
    losses.drop('generated-column', at, `%s becomes a plain column: SQLite ${reason}.`);
    return { ...column, generated: undefined };
  });
