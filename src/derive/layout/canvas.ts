import type { Table } from '../../model/table.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** How a tool draws, as far as a layout needs to know. */
export interface Canvas {
  sizeOf(table: Table, schema: string): Size;
  /** Computed positions are multiples of this. */
  readonly grid: number;
  /** The size of a note that has none. */
  readonly noteSize?: Size;
}
