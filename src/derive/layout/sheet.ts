// Lays tables out in columns. Each cluster goes where its lines to the clusters before it are shortest.
import { groupBy } from '../../model/lists.js';
import type { Point } from '../../picture/picture.js';
import { type Cluster, clustersOf, type Slot } from './clusters.js';
import { Columns } from './columns.js';
import { ASPECT, alongTies, neighboursOf, ROW_GAP, roundUp, type Vertex } from './graph.js';

/** The room between two columns, and what each line through it adds. */
const [CHANNEL, LANE, MAX_LANES] = [72, 12, 8];
/** The share of a sheet that tables fill, as found on real schemas. */
const DENSITY = 0.85;
/** How many columns are tried beyond the first that has room. */
const FURTHER_COLUMNS = 2;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const heightOf = (cluster: Cluster): number => Math.max(...cluster.map(({ vertex, y }) => y + vertex.height));
const lastColumnOf = (cluster: Cluster): number => Math.max(...cluster.map(({ column }) => column));

function mirrorsOf(cluster: Cluster): Cluster[] {
  if (cluster.length === 1) return [cluster];
  const [last, height] = [lastColumnOf(cluster), heightOf(cluster)];
  const upsideDown = cluster.map((slot) => ({ ...slot, y: height - slot.y - slot.vertex.height }));
  const turned = (slots: Cluster): Cluster => slots.map((slot) => ({ ...slot, column: last - slot.column }));
  return [cluster, upsideDown, turned(cluster), turned(upsideDown)];
}

/** A wish to move a cluster by this much, so that one of its tables is beside one that is placed. */
interface Pull {
  readonly column: number;
  readonly y: number;
  readonly weight: number;
}

class Sheet {
  readonly placed = new Map<Vertex, Slot>();
  private readonly columns: Columns;

  /** `pitch` is the usual distance from one column to the next. */
  constructor(
    private readonly height: number,
    private readonly pitch: number,
  ) {
    this.columns = new Columns(height);
  }

  add(cluster: Cluster): void {
    const best = mirrorsOf(cluster)
      .map((mirror) => this.bestPlaceFor(mirror))
      .reduce((a, b) => (b.cost < a.cost ? b : a));
    for (const slot of best.slots) {
      this.placed.set(slot.vertex, slot);
      this.columns.take(slot.column, slot.y, slot.vertex.height);
    }
  }

  private pullsOn(cluster: Cluster): Pull[] {
    const pulls = cluster.flatMap(({ vertex, column, y }) =>
      neighboursOf(vertex).flatMap((neighbour) => {
        const other = this.placed.get(neighbour);
        // The lines to a hub share a trunk, so each of them costs less.
        const weight = 1 / Math.sqrt(Math.max(1, neighbour.children.length));
        return other ? [{ column: other.column - column, y: other.y - y, weight }] : [];
      }),
    );
    const y =
      this.placed.size === 0 && cluster.some(({ vertex }) => vertex.children.length > cluster.length)
        ? (this.height - heightOf(cluster)) / 2
        : 0;
    return pulls.length > 0 ? pulls : [{ column: 0, y, weight: 0 }];
  }

  private bestPlaceFor(cluster: Cluster): { slots: Cluster; cost: number } {
    const pulls = this.pullsOn(cluster);
    const total = sum(pulls.map(({ weight }) => weight));
    const mean = (of: (pull: Pull) => number): number =>
      total === 0 ? sum(pulls.map(of)) : sum(pulls.map((pull) => of(pull) * pull.weight)) / total;
    const wish = { column: Math.round(mean(({ column }) => column)), y: mean(({ y }) => y) };
    const costAt = (column: number, y: number): number =>
      total === 0
        ? // What is tied to nothing fills the columns one by one.
          Math.abs(column) * this.height + Math.abs(y - wish.y)
        : // A line within one column has to go out and come back, so the next column is as near.
          sum(
            pulls.map(
              (pull) => pull.weight * (Math.max(1, Math.abs(pull.column - column)) * this.pitch + Math.abs(pull.y - y)),
            ),
          );

    let best = { column: 0, y: 0, cost: Infinity };
    for (let distance = 0, last = Infinity; distance <= last; distance++) {
      for (const column of new Set([wish.column + distance, wish.column - distance])) {
        for (const [from, to] of this.columns.shiftsFor(cluster, column)) {
          // Against an edge of the room, which leaves no sliver.
          const isEmpty = to - from >= this.height - heightOf(cluster);
          const y =
            isEmpty || to - from > 2 * this.pitch
              ? Math.min(to, Math.max(from, wish.y))
              : Math.abs(from - wish.y) <= Math.abs(to - wish.y)
                ? from
                : to;
          const cost = costAt(column, y);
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
  const sheet = new Sheet(Math.ceil(height) + 1, pitch);
  for (const cluster of clusters) sheet.add(cluster);
  return toPoints(sheet.placed, grid);
}
