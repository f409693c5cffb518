import type { Size } from '../../picture/picture.js';

/** A table, as a layout sees it. */
export interface Vertex extends Size {
  /** The other tables that it refers to, and those that refer to it. Each is listed once. */
  readonly parents: Vertex[];
  readonly children: Vertex[];
  /** For each of those: how far below it this table has to be, for the line between them to be straight. */
  readonly drops: Map<Vertex, number>;
}

export const neighboursOf = ({ drops }: Vertex): Vertex[] => [...drops.keys()];

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const roundUp = (value: number, grid: number): number => Math.ceil(value / grid) * grid;

/** The free room above and below a table. Lines pass through it. */
export const ROW_GAP = 48;

/** Width to height, as of a screen. */
export const ASPECT = 1.6;

/**
 * The items in an order in which each is next to those that it is tied to: from the first, along the ties, and then
 * from the first of the rest.
 */
export function alongTies<Item>(items: readonly Item[], tiedTo: (item: Item) => Iterable<Item>): Item[] {
  const order = new Set<Item>();
  for (const first of items) {
    const reached = order.has(first) ? [] : [first];
    order.add(first);
    for (const item of reached) {
      for (const next of tiedTo(item)) {
        if (!order.has(next)) reached.push(next);
        order.add(next);
      }
    }
  }
  return [...order];
}
