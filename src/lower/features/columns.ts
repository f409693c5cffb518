// Features of single columns.
import { hasSequenceOptions } from '../../sql/postgres/sequences.js';
import { type Entry, ofColumns } from './entry.js';

export const COLUMN_FEATURES = {
  'identity-options': ofColumns(
    'identity options',
    'approximated',
    '%s counts from 1, and takes a value that an insert gives',
    ({ identity, ...column }) =>
      identity && (identity.always || identity.sequenceName || hasSequenceOptions(identity))
        ? { ...column, identity: {} }
        : undefined,
  ),
  'client-default': ofColumns('defaults that a client makes', 'dropped', '%s has no default', (column) =>
    column.default?.kind === 'client' ? { ...column, default: undefined } : undefined,
  ),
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
