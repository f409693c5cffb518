import { BANNER } from '../../formats/banner.js';
import type { Database } from '../../model/database.js';
import { allOf, isOneToOne } from '../../model/lookup.js';
import type { Column, Table } from '../../model/table.js';
import { printDefault, TypeNames } from './types.js';

function printName({ name, comment }: Column): string {
  if (!comment) return name;
  return /\s/.test(name) ? `${name} [${comment}]` : `${name}[${comment}]`;
}

function printColumn(column: Column, table: Table, types: TypeNames, isTarget: boolean): string {
  const { name, default: value } = column;
  const primary = table.primaryKey?.columns ?? [];
  const isUnique = table.uniques.some(({ columns }) => columns[0] === name);
  const links = table.foreignKeys.filter(({ columns }) => columns[0] === name);
  const isOne = links[0]
    ? isOneToOne(table, links[0])
    : (primary.length === 1 && primary[0] === name) || (isUnique && isTarget);
  const isInType = value?.kind === 'serial' && types.serial(column.type) !== undefined;
  const words = [
    types.print(column),
    primary.includes(name) && 'PRIMARY_KEY',
    column.identity && 'AUTOINCREMENT',
    column.notNull && !primary.includes(name) && 'NOT_NULL',
    isUnique && 'UNIQUE',
    value && !isInType && printDefault(value),
    isOne ? '[1]' : links[0] && '[N]',
    links[0] && '>',
    ...links.map(({ references }) => `${references.name}.${references.columns[0]}`),
  ];
  return `${printName(column)} = ${words.filter(Boolean).join(' ')}`;
}

export function printIni(database: Database): string {
  const [types, tables] = [new TypeNames(database), allOf(database, 'tables').map(({ item }) => item)];
  const keys = tables.flatMap(({ foreignKeys }) => foreignKeys);
  const targets = new Set(keys.map(({ references }) => `${references.name}\0${references.columns[0]}`));
  const sections = tables.map((table) => {
    const lines = table.columns.map((it) => printColumn(it, table, types, targets.has(`${table.name}\0${it.name}`)));
    return [`[${table.name}]`, ...lines].join('\n');
  });
  return `${[`; ${BANNER}`, ...sections].join('\n\n')}\n`;
}
