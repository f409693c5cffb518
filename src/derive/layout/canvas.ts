import type { Table } from '../../model/table.js';
import type { Size } from '../../picture/picture.js';

/** How a tool draws, as far as a layout needs to know. */
export interface Canvas {
  sizeOf(table: Table, schema: string): Size;
  /** Computed positions are multiples of this. */
  readonly grid: number;
  /** The size of a note that has none. */
  readonly noteSize?: Size;
}
