// An id is the position in its list: old and new versions of DrawDB both take that.

import { BANNER } from '../../formats/banner.js';
import { isBackwards } from '../../formats/drawdb/links.js';
import type { Database } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { allOf, isOneToOne } from '../../model/lookup.js';
import { capitalized } from '../../model/names.js';
import type { Action, Column, ForeignKey, Position, Table } from '../../model/table.js';
import { impliedName } from '../../sql/postgres/implied-names.js';
import { checksByColumn } from './checks.js';
import { Defaults } from './defaults.js';
import { markedUniques } from './keys.js';
import { FieldTypes } from './types.js';

interface Numbered {
  readonly id: number;
  readonly table: Table;
}

const fieldsOf = ({ columns }: Table): Column[] => columns.filter(({ inherited }) => !inherited);
const actionName = (action: Action = 'no action'): string => capitalized(action);
const boxOf = (at: Position | undefined): object => ({ x: at?.x, y: at?.y, width: at?.width, height: at?.height });

function printTable({ id, table }: Numbered, types: FieldTypes, defaults: Defaults): object {
  const [checks, marked] = [checksByColumn(table, types), markedUniques(table)];
  return {
    id,
    name: table.name,
    ...boxOf(table.position),
    color: table.color,
    comment: table.comment ?? '',
    inherits: table.inherits?.map(({ name }) => name),
    fields: fieldsOf(table).map((column, id) => ({
      id,
      name: column.name,
      ...types.of(column),
      default: (column.default && column.default.kind !== 'serial' && defaults.of(column, column.default)?.text) || '',
      check: checks.get(column.name)?.expression.text ?? '',
      primary: table.primaryKey?.columns.includes(column.name) ?? false,
      unique: marked.some(({ columns }) => columns[0] === column.name),
      notNull: column.notNull ?? false,
      increment: column.identity !== undefined,
      comment: column.comment ?? '',
    })),
    indices: table.indexes.map((index, id) => ({
      id,
      name: index.name ?? impliedName('index', index, table),
      unique: index.unique ?? false,
      fields: index.parts.map(({ column }) => column),
    })),
    uniqueConstraints: table.uniques
      .filter((key) => !marked.includes(key))
      .map((key, id) => ({ id, name: key.name ?? impliedName('unique', key, table), fields: key.columns })),
  };
}

/** The start holds the key, as DrawDB's SQL export expects. */
function printRelationship(key: ForeignKey, start: Numbered, end: Numbered): object {
  const idOf = ({ table }: Numbered, column: string | undefined): number =>
    fieldsOf(table).findIndex(({ name }) => name === column);
  const fields = key.columns.map((column, i) => ({
    startFieldId: idOf(start, column),
    endFieldId: idOf(end, key.references.columns[i]),
  }));
  // Only many-to-one leaves a reader in no doubt of the direction.
  const isDoubtful = isBackwards(
    { table: start.table, columns: key.columns },
    { table: end.table, columns: key.references.columns },
  );
  return {
    name: key.name ?? impliedName('foreignKey', key, start.table),
    startTableId: start.id,
    endTableId: end.id,
    ...fields[0],
    fields,
    cardinality: isOneToOne(start.table, key) && !isDoubtful ? 'one_to_one' : 'many_to_one',
    updateConstraint: actionName(key.onUpdate),
    deleteConstraint: actionName(key.onDelete),
  };
}

function printUserTypes(database: Database, types: FieldTypes): object {
  return {
    enums: allOf(database, 'enums').map(({ name, item }, i) => ({
      id: String(i),
      name,
      values: item.values.map((value) => value.name),
    })),
    types: allOf(database, 'compositeTypes').map(({ name, item }, i) => ({
      id: String(i),
      name,
      comment: item.comment ?? '',
      // The export prints neither the size of an attribute nor its marks.
      fields: item.attributes.map(({ name, type }, j) => ({ id: String(j), name, type: types.textOf(type) })),
    })),
  };
}

export function printDiagram(database: Database): string {
  const types = new FieldTypes(database);
  const defaults = new Defaults(types);
  const tables = allOf(database, 'tables').map(({ item }, id): Numbered => ({ id, table: item }));
  const byName = new Map(tables.map((numbered) => [numbered.table.name, numbered]));
  const relationships = tables.flatMap((start) =>
    start.table.foreignKeys.map((key) =>
      printRelationship(key, start, required(byName.get(key.references.name), 'a referenced table')),
    ),
  );
  const diagram = {
    generator: BANNER,
    title: database.name || undefined,
    database: types.engine.name,
    tables: tables.map((table) => printTable(table, types, defaults)),
    relationships: relationships.map((relationship, id) => ({ id, ...relationship })),
    subjectAreas: database.domains.map(({ name, position, color }, id) => ({ id, name, ...boxOf(position), color })),
    notes: database.notes.map(({ name, text, position, color }, id) => ({
      id,
      title: name,
      content: text,
      ...boxOf(position),
      color,
    })),
    ...(types.engine.dialect === 'pgsql' && printUserTypes(database, types)),
  };
  return `${JSON.stringify(diagram, null, 2)}\n`;
}
