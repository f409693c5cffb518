// Works out where each table, Domain and note of a model is drawn.
import type { Database, Domain, Note } from '../../model/database.js';
import { allOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Position, Table } from '../../model/table.js';
import { around, NOTE_SIZE } from '../../picture/geometry.js';
import type { Point, Rectangle, Size } from '../../picture/picture.js';
import { AreaFitter } from './areas.js';
import type { Canvas } from './canvas.js';
import { ROW_GAP, roundUp, type Vertex } from './graph.js';
import { type Group, TablePlacer } from './tables.js';

const EMPTY_AREA: Size = { width: 240, height: 144 };
/** Beyond this, a position is a mistake: no tool could show it, and sums with it lose their small parts. */
const MAX_COORDINATE = 1e9;

export interface Layout {
  placeOf(table: QualifiedName): Point | undefined;
  /** Each has its rectangle, and only the tables that the rectangle holds. */
  readonly domains: readonly Domain[];
  readonly notes: readonly Note[];
}

const isSane = (position: Position | undefined): position is Position =>
  position !== undefined && Math.max(Math.abs(position.x), Math.abs(position.y)) <= MAX_COORDINATE;

function rectangleOf(position: Position | undefined, usual: Size): Rectangle | undefined {
  if (!isSane(position)) return undefined;
  return {
    x: position.x,
    y: position.y,
    width: position.width ?? usual.width,
    height: position.height ?? usual.height,
  };
}

/** How far down its box a column is, in a tool whose header is as high as a row and a half. */
function rowOffset({ columns }: Table, { height }: Size, column: string | undefined): number {
  return (height * (columns.findIndex(({ name }) => name === column) + 2)) / (columns.length + 1.5);
}

function graphOf(database: Database, canvas: Canvas): { vertices: Map<string, Vertex>; given: Map<Vertex, Point> } {
  const [vertices, given] = [new Map<string, Vertex>(), new Map<Vertex, Point>()];
  const tables = new Map<Vertex, Table>();
  for (const table of allOf(database, 'tables')) {
    const { width, height } = canvas.sizeOf(table.item, table.schema);
    const vertex: Vertex = { width, height, parents: [], children: [], drops: new Map() };
    vertices.set(nameKey(table), vertex);
    tables.set(vertex, table.item);
    if (isSane(table.item.position)) given.set(vertex, table.item.position);
  }
  for (const [child, table] of tables) {
    for (const { columns, references } of table.foreignKeys) {
      const parent = vertices.get(nameKey(references));
      const referenced = parent && tables.get(parent);
      if (!referenced || parent === child || child.drops.has(parent)) continue;
      const drop = rowOffset(referenced, parent, references.columns[0]) - rowOffset(table, child, columns[0]);
      child.parents.push(parent);
      parent.children.push(child);
      child.drops.set(parent, drop);
      parent.drops.set(child, -drop);
    }
  }
  return { vertices, given };
}

/** Hands out places in a column to the right of all that is taken. */
function marginOf(taken: readonly Rectangle[], grid: number): (size: Size) => Rectangle {
  const bounds = around(taken);
  const x = roundUp(bounds.x + bounds.width + 2 * ROW_GAP, grid);
  let next = roundUp(bounds.y, grid);
  return ({ width, height }) => {
    const y = next;
    next += roundUp(height + ROW_GAP, grid);
    return { x, y, width, height };
  };
}

export function layOut(database: Database, canvas: Canvas): Layout {
  const { grid, noteSize = NOTE_SIZE } = canvas;
  const { vertices, given } = graphOf(database, canvas);
  const ungrouped = new Set(vertices.values());
  const groups = database.domains.map(
    ({ tables, position }): Group => ({
      vertices: tables.flatMap((name) => vertices.get(nameKey(name)) ?? []).filter((each) => ungrouped.delete(each)),
      given: rectangleOf(position, EMPTY_AREA),
    }),
  );
  const notes = database.notes.flatMap(({ position }) => rectangleOf(position, noteSize) ?? []);

  const placer = new TablePlacer(groups, notes, grid);
  placer.keep(given);
  placer.addBesidePlaced([...vertices.values()]);
  placer.addSheets([...vertices.values()]);
  const boxOf = (name: QualifiedName): Rectangle | undefined => {
    const vertex = vertices.get(nameKey(name));
    return vertex && placer.boxes.get(vertex);
  };

  const fitter = new AreaFitter(placer.boxes.values());
  const fitted = database.domains.map((domain, i) => {
    const { area, outside } = fitter.fit(
      domain.tables.flatMap((name) => boxOf(name) ?? []),
      groups[i]?.given,
    );
    return { domain, area, tables: domain.tables.filter((name) => !outside.has(boxOf(name) as Rectangle)) };
  });
  const inMargin = marginOf([...placer.boxes.values(), ...notes, ...fitted.flatMap(({ area }) => area ?? [])], grid);
  return {
    placeOf: boxOf,
    domains: fitted.map(({ domain, area, tables }) => ({ ...domain, tables, position: area ?? inMargin(EMPTY_AREA) })),
    notes: database.notes.map((note) => (isSane(note.position) ? note : { ...note, position: inMargin(noteSize) })),
  };
}
