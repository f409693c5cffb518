// Lays tables out in columns. Each cluster goes where its lines to the clusters before it are shortest.
import { groupBy } from '../../model/lists.js';
import type { Point } from '../../picture/picture.js';
import { type Cluster, clustersOf, type Slot } from './clusters.js';
import { Columns } from './columns.js';
import { ASPECT, alongTies, neighboursOf, ROW_GAP, roundUp, sum, type Vertex } from './graph.js';
import { pullsOn, type Wish, wishOf } from './pulls.js';

/** The room between two columns, and what each line through it adds. */
const [CHANNEL, LANE, MAX_LANES] = [72, 12, 8];
/** The share of a sheet that tables fill, as found on real schemas. */
const DENSITY = 0.85;
/** How many columns are tried beyond the first that has room. */
const FURTHER_COLUMNS = 2;
const TIGHTENING_ROUNDS = 4;

const heightOf = (cluster: Cluster): number => Math.max(...cluster.map(({ vertex, y }) => y + vertex.height));
const lastColumnOf = (cluster: Cluster): number => Math.max(...cluster.map(({ column }) => column));

function mirrorsOf(cluster: Cluster): Cluster[] {
  if (cluster.length === 1) return [cluster];
  const [last, height] = [lastColumnOf(cluster), heightOf(cluster)];
  const upsideDown = cluster.map((slot) => ({ ...slot, y: height - slot.y - slot.vertex.height }));
  const turned = (slots: Cluster): Cluster => slots.map((slot) => ({ ...slot, column: last - slot.column }));
  return [cluster, upsideDown, turned(cluster), turned(upsideDown)];
}

class Sheet {
  readonly placed = new Map<Vertex, Slot>();
  private readonly columns: Columns;
  /** Where the tables begin that were there at the last tightening. */
  private top = 0;

  /** `width` is in columns, and is passed only where they are full. `pitch` is the usual distance between two. */
  constructor(
    private readonly width: number,
    private readonly height: number,
    private readonly pitch: number,
  ) {
    this.columns = new Columns(height);
  }

  add(cluster: Cluster): void {
    const isHub = cluster.some(({ vertex }) => vertex.children.length > cluster.length);
    const top = isHub ? (this.height - heightOf(cluster)) / 2 : this.top;
    const offers = mirrorsOf(cluster).map((mirror) => {
      const pulls = pullsOn(mirror, this.placed);
      // What is tied to nothing fills the columns one by one.
      const filling = {
        column: 0,
        y: top,
        costAt: (column: number, y: number) => Math.abs(column) * this.height + Math.abs(y - top),
      };
      return this.bestPlaceFor(mirror, pulls.length > 0 ? wishOf(pulls, this.pitch) : filling, Infinity);
    });
    this.put(offers.reduce((a, b) => (b.cost < a.cost ? b : a)).slots);
  }

  /** Moves each table by itself to where its lines are shorter, if there is room. */
  tighten(): void {
    for (const slot of [...this.placed.values()].reverse()) {
      const alone = [{ vertex: slot.vertex, column: 0, y: 0 }];
      const pulls = pullsOn(alone, this.placed);
      if (pulls.length === 0) continue;
      const wish = wishOf(pulls, this.pitch);
      this.columns.release(slot);
      const best = this.bestPlaceFor(alone, wish, FURTHER_COLUMNS);
      this.put(best.cost < wish.costAt(slot.column, slot.y) ? best.slots : [slot]);
    }
    this.top = [...this.placed.values()].reduce((top, { y }) => Math.min(top, y), this.placed.size > 0 ? Infinity : 0);
  }

  private put(slots: Cluster): void {
    for (const slot of slots) {
      this.placed.set(slot.vertex, slot);
      this.columns.take(slot);
    }
  }

  /** Looks at most `reach` columns to each side of the wish. */
  private bestPlaceFor(cluster: Cluster, wish: Wish, reach: number): { slots: Cluster; cost: number } {
    const left = -Math.floor(this.width / 2);
    const right = left + this.width - 1 - lastColumnOf(cluster);
    const start = Math.min(right, Math.max(left, wish.column));
    let best = { column: 0, y: 0, cost: Infinity };
    for (let distance = 0, last = reach; distance <= last; distance++) {
      for (const column of distance === 0 ? [start] : [start + distance, start - distance]) {
        for (const [from, to] of this.columns.shiftsFor(cluster, column)) {
          const y = Math.min(to, Math.max(from, wish.y));
          const cost = wish.costAt(column, y) + Math.max(0, left - column, column - right) * this.height;
          if (cost < best.cost) best = { column, y, cost };
          last = Math.min(last, distance + FURTHER_COLUMNS);
        }
      }
    }
    const slots = cluster.map(({ vertex, column, y }) => ({ vertex, column: column + best.column, y: y + best.y }));
    return { slots, cost: best.cost };
  }
}

/** From the most linked cluster outward, and the larger first. */
function inOrder(clusters: readonly Cluster[]): Cluster[] {
  const clusterOf = new Map(clusters.flatMap((cluster) => cluster.map(({ vertex }) => [vertex, cluster] as const)));
  const weights = new Map(
    clusters.map((cluster) => [cluster, sum(cluster.map(({ vertex }) => neighboursOf(vertex).length))]),
  );
  const heaviestFirst = (some: readonly Cluster[]): Cluster[] =>
    some.toSorted((a, b) => (weights.get(b) ?? 0) - (weights.get(a) ?? 0));
  return alongTies(heaviestFirst(clusters), (cluster) =>
    heaviestFirst(
      cluster.flatMap(({ vertex }) => neighboursOf(vertex).flatMap((other) => [clusterOf.get(other) ?? cluster])),
    ),
  );
}

/** Each column is as wide as its widest table, and each channel has room for the lines that begin beside it. */
function toPoints(placed: ReadonlyMap<Vertex, Slot>, grid: number): Map<Vertex, Point> {
  const columns = [...groupBy(placed.values(), ({ column }) => column)].sort(([a], [b]) => a - b);
  const points = new Map<Vertex, Point>();
  let x = 0;
  for (const [i, [, slots]] of columns.entries()) {
    for (const { vertex, y } of slots) points.set(vertex, { x, y: Math.round(y / grid) * grid });
    const beside = [...slots, ...(columns[i + 1]?.[1] ?? [])];
    const lanes = Math.ceil(new Set(beside.flatMap(({ vertex }) => vertex.parents)).size / 2);
    const width = slots.reduce((widest, { vertex }) => Math.max(widest, vertex.width), 0);
    x += roundUp(width + CHANNEL + LANE * Math.min(MAX_LANES, lanes), grid);
  }
  return points;
}

/** A place for each of the tables. Links to other tables play no part. */
export function layOutSheet(vertices: readonly Vertex[], grid: number): Map<Vertex, Point> {
  const clusters = inOrder(clustersOf(vertices));
  const pitch = sum(vertices.map(({ width }) => width)) / vertices.length + 2 * CHANNEL;
  const area = (pitch * sum(vertices.map(({ height }) => height + ROW_GAP))) / DENSITY;
  const height = clusters.reduce((least, cluster) => Math.max(least, heightOf(cluster)), Math.sqrt(area / ASPECT));
  const width = clusters.reduce((least, cluster) => Math.max(least, lastColumnOf(cluster)), area / height / pitch);
  const sheet = new Sheet(Math.ceil(width) + 1, Math.ceil(height) + 1, pitch);
  const isLinked = (cluster: Cluster): boolean => cluster.some(({ vertex }) => vertex.drops.size > 0);
  for (const cluster of clusters.filter(isLinked)) sheet.add(cluster);
  for (let round = 0; round < TIGHTENING_ROUNDS; round++) sheet.tighten();
  for (const cluster of clusters.filter((each) => !isLinked(each))) sheet.add(cluster);
  return toPoints(sheet.placed, grid);
}
