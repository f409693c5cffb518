// The picture of a model that has been lowered for it, and so has a position for everything.
import type { Database, Note } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { allOf, finderOf, isOneToOne, type Placed } from '../../model/lookup.js';
import { displayName, nameKey, type QualifiedName } from '../../model/names.js';
import type { ForeignKey, Position, Table } from '../../model/table.js';
import { NOTE_SIZE } from '../../picture/geometry.js';
import type { Box, Link, Picture, Rectangle, Sticky } from '../../picture/picture.js';
import { boxContents } from './content.js';
import { columnFacts, section, tableSections } from './facts.js';
import { foldPartitions, partitionsByRoot } from './partitions.js';

type IndexOf = (table: QualifiedName) => number;

function rectangleAt(position: Position | undefined): Rectangle {
  const { x = 0, y = 0, width = NOTE_SIZE.width, height = NOTE_SIZE.height } = position ?? {};
  return { x, y, width, height };
}

function boxesOf(database: Database, drawn: readonly Placed<Table>[]): Box[] {
  const [findTable, findEnum] = [finderOf(database, 'tables'), finderOf(database, 'enums')];
  const [contentOf, partitions] = [boxContents(database), partitionsByRoot(database)];
  const theirs = new Set(database.schemas.filter(({ external }) => external).map(({ name }) => name));
  return drawn.map((table) => {
    const { schema, name, item } = table;
    const content = contentOf(item, schema);
    const rows = content.rows.map((row, i) => {
      const column = required(item.columns[i], 'a column for each row');
      return { ...row, comment: column.comment, facts: columnFacts(column, schema, findEnum) };
    });
    const unfolded = { schema, name, item: findTable(table) ?? item };
    const sections = [
      ...section('Schema', [theirs.has(schema) && `${schema} is external`]),
      ...tableSections(unfolded, partitions.get(nameKey(table)) ?? []),
    ];
    const { x, y } = rectangleAt(item.position);
    return { schema, name, x, y, ...content, rows, color: item.color, comment: item.comment, sections };
  });
}

function labelOf(table: QualifiedName, key: ForeignKey): string {
  const end = (name: QualifiedName, columns: readonly string[]): string =>
    `${displayName(name)} (${columns.join(', ')})`;
  const actions = [key.onDelete && `on delete ${key.onDelete}`, key.onUpdate && `on update ${key.onUpdate}`];
  const course = `${end(table, key.columns)} → ${end(key.references, key.references.columns)}`;
  return [course, actions.filter(Boolean).join(', '), key.comment].filter(Boolean).join('\n');
}

function linkOf(table: Placed<Table>, key: ForeignKey, indexOf: IndexOf): Link {
  return {
    from: { box: indexOf(table), columns: key.columns },
    to: { box: indexOf(key.references), columns: key.references.columns },
    oneToOne: isOneToOne(table.item, key) || undefined,
    dashed: key.dashed,
    color: key.color,
    label: labelOf(table, key),
  };
}

function stickyOf({ name, text, color, position }: Note): Sticky {
  return { ...rectangleAt(position), title: name, text, color };
}

export function pictureOf(database: Database): Picture {
  const folded = foldPartitions(database);
  const tables = allOf(folded, 'tables');
  const indexes = new Map(tables.map((table, index) => [nameKey(table), index]));
  const indexOf: IndexOf = (table) => required(indexes.get(nameKey(table)), 'a box for each table');
  return {
    title: database.name,
    comment: database.comment,
    boxes: boxesOf(database, tables),
    links: tables.flatMap((table) => table.item.foreignKeys.map((key) => linkOf(table, key, indexOf))),
    areas: folded.domains.map(({ name, tables: members, position, color, comment }) => ({
      name,
      boxes: members.map(indexOf),
      place: members.length === 0 ? rectangleAt(position) : undefined,
      color,
      comment,
    })),
    notes: database.notes.map(stickyOf),
  };
}
