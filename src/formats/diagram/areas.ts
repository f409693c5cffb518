// In a diagram tool a group is only a rectangle. It holds the tables that lie in it.

import type { Domain } from '../../model/database.js';
import type { QualifiedName } from '../../model/names.js';
import { countBelow } from '../../model/positions.js';
import type { Position } from '../../model/table.js';

export type Area = Omit<Domain, 'tables' | 'position'> & { readonly position: Required<Position> };

export interface PlacedTable extends QualifiedName {
  readonly position?: Position;
}

/** A table is in each area that holds its top-left corner, edges included. Tables keep their order. */
export function domainsOf(areas: readonly Area[], tables: readonly PlacedTable[]): Domain[] {
  const corners = tables
    .flatMap(({ schema, name, position }, order) => (position ? [{ ...position, order, table: { schema, name } }] : []))
    .sort((a, b) => a.x - b.x);
  return areas.map((area) => {
    const { x, y, width, height } = area.position;
    const inside = [];
    const first = countBelow(corners, x, (corner) => corner.x);
    for (let i = first, corner = corners[i]; corner && corner.x <= x + width; corner = corners[++i]) {
      if (corner.y >= y && corner.y <= y + height) inside.push(corner);
    }
    return { ...area, tables: inside.sort((a, b) => a.order - b.order).map(({ table }) => table) };
  });
}
