import { definedTwice } from '../../../build/duplicates.js';
import { fail } from '../../../model/diagnostics.js';
import { displayName } from '../../../model/names.js';
import type { Change, ColumnSyntax, Place, TableEntry } from '../syntax.js';
import { columnOf, named } from './catalog.js';
import { renameColumn } from './renames.js';
import type { Session } from './session.js';
import { mentionsColumn } from './text.js';

export function addColumn(table: TableEntry, column: ColumnSyntax, place?: Place): void {
  const { columns } = table;
  const { name, source } = column;
  const existing = named(columns, name);
  if (existing) {
    fail('duplicate', definedTwice(`The column ${displayName(table)}.${name}`, existing.source, source), { source });
  }
  if (!place) columns.push(column);
  else
    columns.splice(
      place === 'first' ? 0 : columns.indexOf(columnOf(table, { name: place.after, source })) + 1,
      0,
      column,
    );
}

export function replaceColumn(
  session: Session,
  table: TableEntry,
  { old, column, place }: Extract<Change, { kind: 'replace column' }>,
): void {
  const existing = columnOf(table, old);
  if (existing.name !== column.name) renameColumn(session, table, existing, column.name);
  const position = table.columns.indexOf(existing);
  if (!place) table.columns[position] = column;
  else {
    table.columns.splice(position, 1);
    addColumn(table, column, place);
  }
}

/** As in MySQL, an index loses the column, and goes with its last one. The other engines refuse such a drop. */
export function dropColumn({ grammar }: Session, table: TableEntry, column: ColumnSyntax): void {
  table.columns = table.columns.filter((each) => each !== column);
  table.members = table.members.filter((member) => {
    if (member.kind === 'check')
      return member.owner !== column && !mentionsColumn(member.condition ?? '', grammar.dialect, column.name);
    const parts = member.parts.filter((part) => part.column !== column.name);
    const isWhole = parts.length === member.parts.length;
    member.parts = parts;
    member.include &&= member.include.filter((name) => name !== column.name);
    return isWhole || (parts.length > 0 && member.kind !== 'foreign');
  });
}
