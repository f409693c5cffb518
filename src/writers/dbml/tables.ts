import { floatDigits } from '../../formats/dbml/values.js';
import { printLooseDefault } from '../../formats/loose/names.js';
import { hasKeyConstraint, isUnique, type Placed } from '../../model/lookup.js';
import type { QualifiedName } from '../../model/names.js';
import type { Column, ForeignKey, Index, IndexPart, PrimaryKey, Table } from '../../model/table.js';
import {
  noteSetting,
  printBlock,
  printName,
  printNote,
  printQualified,
  printSettings,
  printString,
  type Setting,
} from './text.js';
import type { TypeNames } from './types.js';

/** DBML's own tools would change any other number. */
function isSafeNumber(digits: string, { type }: Column): boolean {
  const isPlain =
    /^-?\d+(?:\.\d+)?$/.test(digits) &&
    Number(digits) <= Number.MAX_SAFE_INTEGER &&
    digits.replace(/\.0*$|\D/g, '').length <= 15;
  return isPlain && (type.kind !== 'float' || floatDigits(digits) === digits);
}

function defaultText(column: Column): string | undefined {
  const value = column.default;
  if (!value) return undefined;
  switch (value.kind) {
    case 'string':
      return printString(value.value);
    case 'boolean':
      return String(value.value);
    case 'number':
      return isSafeNumber(value.value, column) ? value.value : `\`${value.value}\``;
    default:
      return `\`${printLooseDefault(value)}\``;
  }
}

function isOnColumn(key: PrimaryKey | undefined): key is PrimaryKey {
  return key?.columns.length === 1 && !key.name && !key.comment;
}

function printColumns({ columns, primaryKey, uniques }: Table, types: TypeNames): string[] {
  const width = Math.min(32, Math.max(...columns.map(({ name }) => printName(name).length)));
  return columns.map((column) => {
    const isKey = isOnColumn(primaryKey) && primaryKey.columns[0] === column.name;
    const serial = column.default?.kind === 'serial' ? types.serial(column.type) : undefined;
    const value = serial ? undefined : defaultText(column);
    const settings = printSettings(
      isKey && 'pk',
      column.identity && 'increment',
      column.notNull && !isKey && 'not null',
      uniques.some((key) => key.columns[0] === column.name) && 'unique',
      value && `default: ${value}`,
      noteSetting(column.comment),
    );
    return `${printName(column.name).padEnd(width)} ${serial ?? types.print(column.type)}${settings}`;
  });
}

const nameSetting = (name: string | undefined): Setting => name && `name: ${printString(name)}`;

function printIndex({ parts, unique, method, name, comment }: Index, isKey = false): string {
  const print = ({ column = '', expression, descending }: IndexPart): string =>
    (expression ? `\`${expression.text}\`` : printName(column)) + (descending ? ' [desc]' : '');
  const list = parts.map(print).join(', ');
  const isBare = parts.length === 1 && !parts[0]?.descending;
  return (
    (isBare ? list : `(${list})`) +
    printSettings(
      isKey && 'pk',
      unique && 'unique',
      method && `type: ${printName(method)}`,
      nameSetting(name),
      noteSetting(comment),
    )
  );
}

export function printTable(table: Placed<Table>, types: TypeNames): string {
  const { primaryKey, indexes, checks, comment, color } = table.item;
  const keyIndex = primaryKey && { ...primaryKey, parts: primaryKey.columns.map((column) => ({ column })) };
  const indexLines = [
    ...(keyIndex && !isOnColumn(primaryKey) ? [printIndex(keyIndex, true)] : []),
    ...indexes.map((index) => printIndex(index)),
  ];
  const checkLines = checks.map(({ expression, name }) => `\`${expression.text}\`${printSettings(nameSetting(name))}`);
  const inner = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [printBlock(heading, [lines], '  ')] : [];
  return printBlock(`Table ${printQualified(table)}${printSettings(color && `headercolor: ${color}`)}`, [
    printColumns(table.item, types),
    inner('indexes', indexLines),
    inner('checks', checkLines),
    comment ? [`Note: ${printNote(comment, '  ')}`] : [],
  ]);
}

function printEndpoint(table: QualifiedName, columns: readonly string[]): string {
  const list = columns.map(printName).join(', ');
  return `${printQualified(table)}.${columns.length === 1 ? list : `(${list})`}`;
}

export function printRef(table: Placed<Table>, key: ForeignKey, target: Table): string {
  const { name, references, onDelete, onUpdate, color, dashed, comment } = key;
  const [from, to] = [printEndpoint(table, key.columns), printEndpoint(references, references.columns)];
  const isOneToOne =
    key.oneToOne ||
    (isUnique(table.item, key.columns) && hasKeyConstraint({ ...target, uniques: [] }, references.columns));
  const settings = printSettings(
    onDelete && `delete: ${onDelete}`,
    onUpdate && `update: ${onUpdate}`,
    color && `color: ${color}`,
    dashed && 'inactive',
    noteSetting(comment),
  );
  // A one-to-one ref has its key on the right.
  return `Ref${name ? ` ${printName(name)}` : ''}: ${isOneToOne ? `${to} - ${from}` : `${from} > ${to}`}${settings}`;
}
