// Two sides may divide one table differently. Partitions that would hold the same rows are a conflict.
import { objectSite } from '../lower/sites.js';
import { mapItems } from '../lower/traverse.js';
import type { Database } from '../model/database.js';
import { groupBy } from '../model/lists.js';
import { allOf, findColumn, finderOf } from '../model/lookup.js';
import { nameKey, type QualifiedName } from '../model/names.js';
import type { Table } from '../model/table.js';
import { familyOf } from '../sql/postgres/types.js';
import { type Bound, boundOf, clash } from './bounds.js';
import type { Referee } from './referee.js';
import type { Side, Version } from './versions.js';

interface Partition extends Version<Table> {
  readonly parent: QualifiedName;
  readonly bound: Bound;
  /** The sides that have it with this bound. `side` is the one of them that wins. */
  readonly holders: readonly Side[];
}

function textPartsOf(table: Table | undefined): boolean[] {
  return (table?.partitionBy?.parts ?? []).map(({ column }) => {
    const type = table && findColumn(table, column)?.type;
    return type !== undefined && (type.kind === 'enum' || familyOf(type) === 'text');
  });
}

function partitionsIn(database: Database, sides: readonly Side[]): Partition[] {
  const findTable = finderOf(database, 'tables');
  const finders = sides.map((side) => ({ side, find: finderOf(side.database, 'tables') }));
  return allOf(database, 'tables').flatMap(({ item, ...name }) => {
    const parent = item.partitionOf;
    if (!parent) return [];
    const holders = finders
      .filter(({ find }) => find(name)?.partitionOf?.bound.text === parent.bound.text)
      .map(({ side }) => side);
    const [[side], bound] = [holders, boundOf(parent.bound, textPartsOf(findTable(parent)))];
    return side && bound ? { side, item, parent, bound, holders } : [];
  });
}

const describe = ({ item }: Partition): string => `${item.name} ${item.partitionOf?.bound.text}`;

/** `sides` are in the order in which they win. */
export function settlePartitionBounds(database: Database, sides: readonly Side[], referee: Referee): Database {
  const lost = new Set<Table>();
  const partitions = partitionsIn(database, sides).toSorted((a, b) => a.side.rank - b.side.rank);
  for (const siblings of groupBy(partitions, ({ parent }) => nameKey(parent)).values()) {
    const kept: Partition[] = [];
    for (const partition of siblings) {
      // What one source has side by side is not for a merge to doubt.
      const rival = kept.find(
        ({ holders, bound }) =>
          !holders.some((side) => partition.holders.includes(side)) && clash(bound, partition.bound),
      );
      if (!rival) {
        kept.push(partition);
        continue;
      }
      const site = objectSite(partition.parent, partition.item);
      referee.conflict(site, 'partitions', [rival, partition], [describe(rival), describe(partition)]);
      lost.add(partition.item);
    }
  }
  return mapItems(database, 'tables', (table) => (lost.has(table) ? undefined : table));
}
