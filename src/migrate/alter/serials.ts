import { mapColumns, mapSchemas } from '../../lower/traverse.js';
import type { Database, Sequence } from '../../model/database.js';
import { findColumn, finderOf } from '../../model/lookup.js';
import { impliedSequenceName } from '../../sql/postgres/implied-names.js';
import { printType } from '../../sql/postgres/types.js';

/** Spells out the sequence of each serial column that is something else on the other side, so that it can change. */
export function withSequences(database: Database, other: Database): Database {
  const findOther = finderOf(other, 'tables');
  const sequences: { schema: string; sequence: Sequence }[] = [];
  const spelledOut = mapColumns(database, (column, _at, _table, table) => {
    const { type } = column;
    if (column.default?.kind !== 'serial' || type.kind !== 'integer') return column;
    const partner = findColumn(findOther(table) ?? { columns: [] }, column.name);
    if (!partner || (partner.default?.kind === 'serial' && printType(partner.type) === printType(type))) return column;
    const [{ schema }, name] = [table, impliedSequenceName(table.name, column.name)];
    const bits = type.bits === 16 || type.bits === 32 ? type.bits : undefined;
    sequences.push({ schema, sequence: { name, bits, ownedBy: { table: table.name, column: column.name } } });
    return { ...column, default: { kind: 'nextValue', sequence: { schema, name } } };
  });
  return mapSchemas(spelledOut, (schema) => ({
    ...schema,
    sequences: [
      ...schema.sequences,
      ...sequences.filter((own) => own.schema === schema.name).map(({ sequence }) => sequence),
    ],
  }));
}
