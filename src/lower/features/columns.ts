// Features of single columns.

import type { Database } from '../../model/database.js';
import type { Column } from '../../model/table.js';
import { printSequenceOptions } from '../../sql/postgres/columns.js';
import { clauses } from '../../sql/postgres/quote.js';
import { mapColumns } from '../traverse.js';
import { type Entry, type Found, ofColumns } from './entry.js';

function removeIdentityOptions(database: Database, found: Found): Database {
  return mapColumns(database, (column, at) => {
    const { always, sequenceName, ...counting } = column.identity ?? {};
    const options = clauses(
      always && 'ALWAYS',
      sequenceName && `SEQUENCE NAME ${sequenceName}`,
      printSequenceOptions(counting),
    );
    if (!options) return column;
    found(at, `%s loses ${options}`);
    return { ...column, identity: {} };
  });
}

function ofAutoUpdates(by: NonNullable<Column['autoUpdate']>): Entry {
  return ofColumns(
    `columns that the ${by} sets on each update`,
    'dropped',
    '%s keeps its value when its row changes',
    (column) => (column.autoUpdate === by ? { ...column, autoUpdate: undefined } : undefined),
  );
}

export const COLUMN_FEATURES = {
  'identity-options': { title: 'identity options', effect: 'approximated', remove: removeIdentityOptions },
  'client-default': ofColumns('defaults that a client makes', 'dropped', '%s has no default', (column) =>
    column.default?.kind === 'client' ? { ...column, default: undefined } : undefined,
  ),
  'auto-update': ofAutoUpdates('database'),
  'client-auto-update': ofAutoUpdates('client'),
  'generated-column': ofColumns(
    'generated columns',
    'dropped',
    '%s becomes a plain column',
    (column) => column.generated && { ...column, generated: undefined },
  ),
  'virtual-column': ofColumns('virtual columns', 'approximated', '%s is stored', (column) =>
    column.generated?.virtual ? { ...column, generated: { expression: column.generated.expression } } : undefined,
  ),
  collation: ofColumns(
    'collations',
    'dropped',
    "%s sorts by the database's default",
    (column) => column.collation && { ...column, collation: undefined },
  ),
} satisfies Record<string, Entry>;
