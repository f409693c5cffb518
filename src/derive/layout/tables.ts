// Gives each table a place: the source's, one beside its neighbours, or one in a new sheet.
import { groupBy } from '../../model/lists.js';
import { areaAround, around } from '../../picture/geometry.js';
import type { Point, Rectangle } from '../../picture/picture.js';
import { alongTies, neighboursOf, ROW_GAP, roundUp, type Vertex } from './graph.js';
import { pack } from './pack.js';
import { layOutSheet } from './sheet.js';
import { Space } from './space.js';

/** The room that is left where a table is moved off another, and that around a new table and between sheets. */
const [PUSH_GAP, MARGIN, SHEET_GAP] = [24, { width: 72, height: ROW_GAP }, 72];

export interface Group {
  /** The tables that are in no earlier group. */
  readonly vertices: readonly Vertex[];
  readonly given?: Rectangle;
}

const boxAt = ({ x, y }: Point, { width, height }: Vertex): Rectangle => ({ x, y, width, height });

export class TablePlacer {
  readonly boxes = new Map<Vertex, Rectangle>();
  private readonly space = new Space();
  private readonly groupOf: ReadonlyMap<Vertex, Group>;

  /** `fixed` is what no new table may cover, such as notes. */
  constructor(
    private readonly groups: readonly Group[],
    private readonly fixed: readonly Rectangle[],
    private readonly grid: number,
  ) {
    this.groupOf = new Map(groups.flatMap((group) => group.vertices.map((vertex) => [vertex, group] as const)));
  }

  /** A table that would cover another moves down or right, so that the arrangement keeps its look. */
  keep(given: ReadonlyMap<Vertex, Point>): void {
    // Tables on one spot were never arranged.
    const spots = groupBy(given, ([, { x, y }]) => `${x} ${y}`);
    const arranged = [...spots.values()].flatMap((same) => same.slice(0, 1));
    for (const [vertex, point] of arranged.sort(([, a], [, b]) => a.y - b.y || a.x - b.x)) {
      let box = boxAt(point, vertex);
      for (let other = this.space.hit(box); other; other = this.space.hit(box)) {
        const [x, y] = [other.x + other.width + PUSH_GAP, other.y + other.height + PUSH_GAP];
        box = x - box.x < y - box.y ? { ...box, x } : { ...box, y };
      }
      this.put(vertex, box);
    }
  }

  /** A new table joins its group, or else the tables that it is linked to, and stays out of other groups. */
  addBesidePlaced(vertices: readonly Vertex[]): void {
    if (this.boxes.size === 0) return;
    const kept = new Map(this.boxes);
    const keptOf = (some: readonly Vertex[]): Rectangle[] => some.flatMap((vertex) => kept.get(vertex) ?? []);
    const members = new Map(this.groups.map((group) => [group, keptOf(group.vertices)]));
    const areas = this.areas();
    for (const vertex of vertices.filter((each) => !kept.has(each))) {
      const group = this.groupOf.get(vertex);
      const anchors = (group && members.get(group)) ?? keptOf(neighboursOf(vertex));
      if (anchors.length === 0) continue;
      const middle = (of: (box: Rectangle) => number): number =>
        roundUp(anchors.reduce((total, box) => total + of(box), 0) / anchors.length, this.grid);
      const wish = { x: middle(({ x }) => x), y: middle(({ y }) => y) };
      const obstacles = [...this.fixed, ...[...areas].flatMap(([owner, area]) => (owner === group ? [] : area))];
      const point = this.space.freeNear(wish, vertex, MARGIN, obstacles);
      if (point) this.put(vertex, boxAt(point, vertex));
    }
  }

  /** The rest get a sheet for each group, below all that has its place. */
  addSheets(vertices: readonly Vertex[]): void {
    const taken = [...this.boxes.values(), ...this.fixed, ...this.areas().values()];
    const { x, y, height } = around(taken);
    const origin = { x: roundUp(x, this.grid), y: taken.length === 0 ? 0 : roundUp(y + height + SHEET_GAP, this.grid) };
    const rest = groupBy(
      vertices.filter((vertex) => !this.boxes.has(vertex)),
      (vertex) => this.groupOf.get(vertex),
    );
    const largestFirst = [...rest].sort(([, a], [, b]) => b.length - a.length).map(([group]) => group);
    const tiedTo = (group: Group | undefined): (Group | undefined)[] =>
      (rest.get(group) ?? [])
        .flatMap(neighboursOf)
        .map((vertex) => this.groupOf.get(vertex))
        .filter((other) => rest.has(other));
    const sheets = alongTies(largestFirst, tiedTo).map((group) => {
      const boxes = [...layOutSheet(rest.get(group) ?? [], this.grid)].map(
        ([vertex, point]) => [vertex, boxAt(point, vertex)] as const,
      );
      return { boxes, frame: areaAround(boxes.map(([, box]) => box)) };
    });
    const onGrid = (value: number): number => roundUp(value, this.grid);
    const places = pack(
      sheets.map(({ frame }) => ({ width: onGrid(frame.width + SHEET_GAP), height: onGrid(frame.height + SHEET_GAP) })),
    );
    for (const [i, { boxes, frame }] of sheets.entries()) {
      const place = places[i] ?? origin;
      const [dx, dy] = [origin.x + place.x + onGrid(-frame.x), origin.y + place.y + onGrid(-frame.y)];
      for (const [vertex, box] of boxes) this.put(vertex, { ...box, x: box.x + dx, y: box.y + dy });
    }
  }

  private areas(): Map<Group, Rectangle> {
    const areas = new Map<Group, Rectangle>();
    for (const group of this.groups) {
      const boxes = group.vertices.flatMap((vertex) => this.boxes.get(vertex) ?? []);
      const parts = [...(group.given ? [group.given] : []), ...(boxes.length > 0 ? [areaAround(boxes)] : [])];
      if (parts.length > 0) areas.set(group, around(parts));
    }
    return areas;
  }

  private put(vertex: Vertex, box: Rectangle): void {
    this.boxes.set(vertex, box);
    this.space.add(box);
  }
}
