import { UNTITLED, WIDTHS } from '../../../formats/chartdb/drawing.js';
import { fullColor } from '../../../formats/diagram/colors.js';
import type { Report } from '../../../model/diagnostics.js';
import { groupBy } from '../../../model/lists.js';
import { sameSet } from '../../../model/lookup.js';
import type { Position } from '../../../model/table.js';
import { type Box, chosenName, type Field, type Key, type Sketch } from '../sketch.js';
import { linksOf } from './relationships.js';
import type { Diagram, DiagramTable } from './shape.js';

function fieldOf(field: DiagramTable['fields'][number]): Field {
  const { type, characterMaximumLength, nullable, increment, comments } = field;
  return {
    ...field,
    type: typeof type === 'string' ? type : type.name || type.id,
    length: characterMaximumLength,
    notNull: nullable === false,
    increments: increment,
    comment: comments,
  };
}

/** A key shows as a flag on its fields, and often as an index too. That index has its name and its order. */
function keysOf({ fields, indexes }: DiagramTable): Key[] {
  const spare = new Set(indexes);
  const keyOf = (role: Key['role'], ids: readonly string[], index?: (typeof indexes)[number]): Key => {
    if (index) spare.delete(index);
    const parts = (index && sameSet(index.fieldIds, ids) ? index.fieldIds : ids).map((column) => ({ column }));
    return {
      role,
      parts,
      name: chosenName(index?.name),
      method: index?.type,
      comment: index?.comments,
      source: index?.source,
    };
  };
  const uniqueOn = (ids: readonly string[]) => [...spare].find((index) => index.unique && sameSet(index.fieldIds, ids));

  const marked = indexes.find((index) => index.isPrimaryKey);
  const flagged = fields.filter((field) => field.primaryKey).map(({ id }) => id);
  const primary = flagged.length > 0 ? flagged : (marked?.fieldIds ?? []);
  const keys = primary.length > 0 ? [keyOf('primary', primary, marked ?? uniqueOn(primary))] : [];
  for (const { id, unique } of fields) {
    // The editor marks each field of a primary key as unique, and ChartDB's SQL ignores that.
    if (unique && !primary.includes(id)) keys.push(keyOf('unique', [id], uniqueOn([id])));
  }
  const others = [...spare].filter((index) => index !== marked);
  return [...keys, ...others.map((index) => keyOf(index.unique ? 'unique index' : 'index', index.fieldIds, index))];
}

function positionOf({ x, y, width }: DiagramTable): Position | undefined {
  return x === undefined || y === undefined ? undefined : { x, y, width: width === WIDTHS.usual ? undefined : width };
}

function boxOf(table: DiagramTable, reads: Box['reads']): Box {
  const { id, schema, name, fields, source } = table;
  const kind = table.isView ? (table.isMaterializedView ? 'materialized view' : 'view') : 'table';
  return {
    id,
    schema,
    name,
    kind,
    fields: fields.map(fieldOf),
    keys: keysOf(table),
    checks: [...fields.map((field) => ({ expression: field.check, source: field.source })), ...table.checkConstraints],
    comment: table.comments,
    color: fullColor(table.color),
    position: positionOf(table),
    reads,
    source,
  };
}

export function sketchOfDiagram(diagram: Diagram, report: Report): Sketch {
  const dependencies = groupBy(diagram.dependencies, ({ dependentTableId }) => dependentTableId);
  const boxes = diagram.tables.map((table) =>
    boxOf(
      table,
      dependencies.get(table.id)?.map(({ tableId }) => tableId),
    ),
  );
  const view = boxes.find(({ kind, position }) => kind !== 'table' && position);
  if (view) {
    const message = 'The positions and colours of views are left out.';
    report({ code: 'position', effect: 'skipped', message, source: view.source });
  }
  return {
    name: diagram.name === UNTITLED ? undefined : diagram.name,
    engine: diagram.databaseType,
    boxes,
    types: diagram.customTypes,
    links: linksOf(diagram.relationships, boxes, report),
  };
}
