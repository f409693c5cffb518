import type { Node } from '../expression/tree.js';

export interface SortKey {
  readonly node: Node;
  readonly descending: boolean;
  readonly nulls?: 'first' | 'last';
}

/** `text` is the expression as it is written. Without `node` it is `*`, of the range `qualifier` or of all. */
export interface Item {
  readonly node?: Node;
  readonly text: string;
  readonly alias?: string;
  readonly qualifier?: string;
}

export type Join = 'inner' | 'left' | 'right' | 'full' | 'comma';

/** An item of the FROM list. */
export interface Range {
  readonly source: Query | readonly string[];
  readonly alias?: string;
  readonly join: Join;
  readonly on?: Node;
  readonly using: readonly string[];
}

export interface Select {
  /** What joins it to the one before: `UNION ALL`. */
  readonly operator?: string;
  readonly distinct: boolean;
  readonly items: readonly Item[];
  readonly from: readonly Range[];
  readonly where?: Node;
  readonly groupBy: readonly Node[];
  readonly having?: Node;
}

export interface Query {
  readonly withs: readonly { readonly name: string; readonly columns: readonly string[]; readonly query: Query }[];
  readonly selects: readonly Select[];
  readonly order: readonly SortKey[];
  readonly limit?: number;
  readonly offset?: number;
}

export interface Aggregate {
  readonly name: string;
  readonly distinct: boolean;
  /** None for `count(*)`. */
  readonly arguments: readonly Node[];
  readonly separator?: Node;
  readonly order: readonly SortKey[];
  readonly filter?: Node;
  readonly window?: { readonly partitionBy: readonly Node[]; readonly order: readonly SortKey[] };
}

export type Part = Aggregate | { readonly query: Query; readonly isExists: boolean };

/** A tree has an empty `verbatim` node in the place of each subquery and aggregate. */
export interface ParsedQuery {
  readonly query: Query;
  readonly parts: ReadonlyMap<Node, Part>;
}
