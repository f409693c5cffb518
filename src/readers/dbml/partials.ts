import { fail } from '../../model/diagnostics.js';
import type { ColumnDeclaration, DbmlFile, TableDeclaration } from './declarations.js';
import type { Scope } from './scope.js';

/** A column with the file in which its type and refs are to be looked up. */
export interface Field {
  readonly column: ColumnDeclaration;
  readonly file: DbmlFile;
}

export type WholeTable = Pick<TableDeclaration, 'indexes' | 'checks' | 'note' | 'color'> & {
  readonly fields: readonly Field[];
};

/** The table with its partials put in. Its own parts win over theirs, and a later partial over an earlier one. */
export function withPartials(table: TableDeclaration, scope: Scope): WholeTable {
  const partials: TableDeclaration[] = [];
  const fields = table.fields.flatMap((field): (Field & { isOwn: boolean })[] => {
    if ('name' in field) return [{ column: field, file: table.file, isOwn: true }];
    const partial = scope.get('tablepartial', field, table.file);
    if (partials.includes(partial)) return [];
    partials.push(partial);
    return partial.fields.map((column) =>
      'name' in column
        ? { column, file: partial.file, isOwn: false }
        : fail('syntax', 'A partial cannot use another.', { source: column.source }),
    );
  });
  if (partials.length === 0) return { ...table, fields };

  const byRank = [table, ...partials.reverse()];
  const wins = (field: (typeof fields)[number]): boolean => {
    const rivals = fields.filter(({ column }) => column.name === field.column.name);
    return field.isOwn || (!rivals.some(({ isOwn }) => isOwn) && rivals.at(-1) === field);
  };
  const indexes = byRank.flatMap((part, rank) =>
    part.indexes.filter((index) => {
      const identity = ({ parts, name, isKey, method }: typeof index): string =>
        name ?? JSON.stringify([parts, isKey, method]);
      return !byRank
        .slice(0, rank)
        .some((higher) => higher.indexes.some((other) => identity(other) === identity(index)));
    }),
  );
  return {
    fields: fields.filter(wins),
    indexes,
    checks: byRank.flatMap((part) => part.checks),
    note: byRank.find((part) => part.note)?.note,
    color: byRank.find((part) => part.color)?.color,
  };
}
