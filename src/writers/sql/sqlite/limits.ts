// What an SQLite script needs beyond the engine's rules.
import { nameMembers, onlyInScript, reportObjectComments, SCRIPT_SUPPORT } from '../../../lower/engines/script.js';
import { type UpdateTrigger, updatesToTriggers } from '../../../lower/engines/update-triggers.js';
import { mapChecked } from '../../../lower/engines/user-types.js';
import { SQLITE_RULES } from '../../../lower/sqlite/index.js';
import type { Pass, Target } from '../../../lower/target.js';
import { mapColumns } from '../../../lower/traverse.js';
import type { ColumnType } from '../../../model/types.js';
import { optionOf } from '../../../sql/engine-options.js';
import { spelled } from '../../../sql/engines/spelling.js';
import { printType as printPostgresType } from '../../../sql/postgres/types.js';
import { quoteName } from '../../../sql/sqlite/quote.js';
import { printType, soleKeyOf } from '../../../sql/sqlite/types.js';

/** Under their own names, these types would turn a text that looks like a number into one. */
const storeAsText: Pass = (database, losses) =>
  mapChecked(database, (column, at) => {
    const { kind, spelling } = column.type;
    if ((kind !== 'json' && kind !== 'uuid') || spelling) return undefined;
    losses.approximate('type-range', at, `%s becomes TEXT: SQLite has no ${printPostgresType(column.type)}.`);
    const name = quoteName(column.name);
    // Before version 3.45, json_valid is false for NULL.
    const text = `${column.notNull ? '' : `${name} IS NULL OR `}json_valid(${name})`;
    return {
      column: { ...column, type: { kind: 'text' } },
      checks: kind === 'json' ? [{ dialect: 'sqlite', text }] : [],
    };
  });

const INTEGER: ColumnType = { kind: 'integer', bits: 64 };

/** A key of the type INTEGER is the row id, and counts up. A key of any other type does not. */
const fitRowIds: Pass = (database) =>
  mapColumns(database, (column, _, table) => {
    const { type, identity } = column;
    if (column.name !== soleKeyOf(table) || optionOf(table, 'sqlite', 'without rowid')) return column;
    const isRowId = printType(type).toUpperCase() === 'INTEGER';
    const neverRepeats = optionOf(column, 'sqlite', 'autoincrement');
    // A boolean or a moment that its source spells INTEGER is the row id there too.
    if (!identity && !neverRepeats)
      return isRowId && type.kind === 'integer' ? { ...column, type: spelled(INTEGER, 'sqlite', 'INT') } : column;
    const counting = { ...column, identity: identity ?? {}, type: isRowId ? type : INTEGER };
    // Other engines never give a number twice.
    if (database.dialect === 'sqlite' || neverRepeats) return counting;
    return {
      ...counting,
      engineOptions: [...(column.engineOptions ?? []), { dialect: 'sqlite', name: 'autoincrement' }],
    };
  });

function printTrigger({ name, table, columns }: UpdateTrigger): string | undefined {
  const others = table.columns.filter((column) => !columns.includes(column) && !column.generated);
  const key = table.primaryKey?.columns.map(quoteName) ?? ['_rowid_'];
  const changes = columns.map((column) => {
    const own = quoteName(column.name);
    const row = [...key.map((part) => `${part} = NEW.${part}`), `NEW.${own} IS OLD.${own}`];
    return `  UPDATE ${quoteName(table.name)} SET ${own} = CURRENT_TIMESTAMP WHERE ${row.join(' AND ')};`;
  });
  const event = `AFTER UPDATE OF ${others.map((column) => quoteName(column.name)).join(', ')} ON ${quoteName(table.name)}`;
  return others.length === 0
    ? undefined
    : [`CREATE TRIGGER ${quoteName(name.name)}`, event, 'BEGIN', ...changes, 'END'].join('\n');
}

const REMARK = { weaker: onlyInScript('SQLite') };

export const SQLITE_SCRIPT: Target = {
  label: 'SQLite',
  support: {
    ...SCRIPT_SUPPORT,
    'auto-update': 'partial',
    comment: REMARK,
    'check-comment': REMARK,
    'type-comment': 'none',
    'schema-comment': 'none',
  },
  limits: [reportObjectComments('SQLite'), storeAsText, fitRowIds],
  names: [nameMembers(SQLITE_RULES, (kind) => kind === 'index'), updatesToTriggers(SQLITE_RULES, printTrigger)],
};
