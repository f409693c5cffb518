import { BANNER } from '../../formats/banner.js';
import { fullColor } from '../../formats/diagram/colors.js';
import { LooseTypeNames } from '../../formats/loose/names.js';
import type { Database } from '../../model/database.js';
import { allOf, findColumn, isOneToOne, type Placed } from '../../model/lookup.js';
import { type QualifiedName, sameName } from '../../model/names.js';
import type { Column, ForeignKey, Table } from '../../model/table.js';
import { asWord, escapeText, printEntity } from './text.js';

const INDENT = '    ';

/** A type is one word without a comma. Where that cannot say all, `whole` is for the comment. */
function printType(column: Column, types: LooseTypeNames): { readonly word: string; readonly whole?: string } {
  const serial = column.default?.kind === 'serial' && types.serial(column.type);
  const whole = (serial || types.shown(column.type)).replace(/^double precision/, 'double').replace(', ', ',');
  const [, name = '', size = '', dimensions] = /^(.*?)(\(.*\))?((?:\[\])*)$/s.exec(whole) ?? [];
  const word = (asWord(name) || '_') + (/^\([a-z\d]+\)$/i.test(size) ? size : '') + dimensions;
  return { word, whole: word === whole.replaceAll(' ', '_') ? undefined : whole };
}

function cellsOf(column: Column, { primaryKey, foreignKeys, uniques }: Table, types: LooseTypeNames): string[] {
  const has = ({ columns }: Pick<ForeignKey, 'columns'>): boolean => columns.includes(column.name);
  const isPrimary = primaryKey !== undefined && has(primaryKey);
  const marks = [isPrimary && 'PK', foreignKeys.some(has) && 'FK', uniques.some(has) && 'UK'];
  const { word, whole } = printType(column, types);
  const facts = [whole, column.identity && 'identity', column.notNull && !isPrimary && 'not null'];
  const known = facts.filter(Boolean).join(', ');
  const comment = column.comment && known ? `${column.comment} (${known})` : (column.comment ?? known);
  return [word, column.name, marks.filter(Boolean).join(', '), comment && `"${escapeText(comment)}"`];
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, i) => rows.reduce((most, row) => Math.max(most, row[i]?.length ?? 0), 0));
  return rows.map((row) =>
    row
      .map((cell, i) => cell.padEnd(widths[i] ?? 0))
      .filter(Boolean)
      .join(' ')
      .trimEnd(),
  );
}

const classOf = (color: string): string => `color_${color.slice(1)}`;
const colorOf = ({ item }: Placed<Table>): string | undefined => fullColor(item.color)?.toLowerCase();

function printTable(table: Placed<Table>, types: LooseTypeNames, isAligned: boolean): string[] {
  const [{ comment, columns }, color] = [table.item, colorOf(table)];
  const rows = columns.map((column) => cellsOf(column, table.item, types));
  const lines = isAligned ? aligned(rows) : rows.map((row) => row.filter(Boolean).join(' '));
  return [
    ...(comment ? [`%% ${escapeText(comment)}`] : []),
    `${printEntity(table)}${color ? `:::${classOf(color)}` : ''} {`,
    ...lines.map((line) => INDENT + line),
    '}',
  ];
}

/** A line for several keys claims only what holds for all of them. */
function printRelationship(table: Placed<Table>, target: QualifiedName, keys: readonly ForeignKey[]): string {
  const isRequired = keys.every(({ columns }) => columns.every((name) => findColumn(table.item, name)?.notNull));
  const line = keys.every((key) => key.dashed || key.logical) ? '..' : '--';
  const child = keys.every((key) => isOneToOne(table.item, key)) ? 'o|' : 'o{';
  const label = escapeText(keys.map(({ columns }) => columns.join(', ')).join(' / '));
  return `${printEntity(target)} ${isRequired ? '||' : '|o'}${line}${child} ${printEntity(table)} : "${label}"`;
}

/** Mermaid draws only the last line from an entity to itself, so such keys share one. */
function printRelationships(table: Placed<Table>): string[] {
  const { foreignKeys } = table.item;
  const loops = foreignKeys.filter((key) => sameName(key.references, table));
  const others = foreignKeys.filter((key) => !loops.includes(key));
  return [
    ...(loops.length > 0 ? [printRelationship(table, table, loops)] : []),
    ...others.map((key) => printRelationship(table, key.references, [key])),
  ];
}

function printDiagram(database: Database, isAligned: boolean): string {
  const [tables, types] = [allOf(database, 'tables'), new LooseTypeNames(database.dialect)];
  const colors = new Set(tables.flatMap((table) => colorOf(table) ?? []));
  const sections = [
    ...tables.map((table) => printTable(table, types, isAligned)),
    tables.flatMap(printRelationships),
    // A border leaves the text readable in the light theme and in the dark one.
    [...colors].map((color) => `classDef ${classOf(color)} stroke:${color},stroke-width:2px`),
  ];
  const body = sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => `${INDENT}${line}\n`).join(''));
  return `%% ${BANNER}\nerDiagram\n${body.join('\n')}`;
}

/** Mermaid's `maxTextSize`, which a diagram cannot raise for itself. */
export const MAX_TEXT_SIZE = 50_000;

/** The columns line up, unless the spaces would take the text over Mermaid's limit. */
export function printMermaid(database: Database): string {
  const plain = printDiagram(database, false);
  const neat = plain.length < MAX_TEXT_SIZE ? printDiagram(database, true) : plain;
  return neat.length > MAX_TEXT_SIZE ? plain : neat;
}
