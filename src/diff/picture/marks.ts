// Marks on the picture of both sides what the differ found.

import type { Difference } from '../../compare/differences.js';
import { newTableOf, type Rename } from '../../compare/renames.js';
import { rootFinder } from '../../derive/picture/partitions.js';
import { type Database, ROUTINE_KINDS } from '../../model/database.js';
import { groupBy } from '../../model/lists.js';
import { finderOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Box, Change, Row } from '../../picture/picture.js';
import { detailsOf, printDifference } from '../print.js';

/** A difference in a table, under the names that the picture has. */
export interface TableDifference {
  readonly difference: Difference;
  readonly table: QualifiedName;
  readonly member?: string;
  /** The key of the table's box, which a partition shares with its parent. */
  readonly box: string;
}

/** Returns a function that gives the boxes that a difference is in: none, one, or two where a partition moves. */
export function differenceLocator(
  sides: readonly Database[],
  renames: readonly Rename[],
): (difference: Difference) => TableDifference[] {
  const finders = sides.map((side) => ({ find: finderOf(side, 'tables'), rootOf: rootFinder(side) }));
  return (difference) => {
    const { kind, object, properties } = difference;
    const isPart = object.member !== undefined && !ROUTINE_KINDS.some((routine) => routine === kind);
    if (object.schema === undefined || !(kind === 'table' || isPart)) return [];
    // Only a rename goes by the old names.
    const newName = kind === 'table' || kind === 'column' ? properties.find(({ name }) => name === 'name') : undefined;
    const named = { schema: object.schema, name: object.name };
    const table = newName ? newTableOf(renames, named) : named;
    const member = (isPart && newName?.to) || object.member;
    const boxes = finders.filter(({ find }) => find(table)).map(({ rootOf }) => nameKey(rootOf(table)));
    return [...new Set(boxes)].map((box) => ({ difference, table, member, box }));
  };
}

/** What is added or removed is that, whatever else is said of it. */
function changeOf(found: readonly TableDifference[]): Change | undefined {
  const changes = found.map(({ difference }) => difference.change);
  return changes.find((change) => change !== 'changed') ?? changes[0];
}

function markRow(row: Row, found: readonly TableDifference[] | undefined): Row {
  if (!found) return row;
  const changed = found.map(({ difference }) => difference).filter(({ change }) => change === 'changed');
  const type = changed.flatMap(({ properties }) => properties).find(({ name }) => name === 'type');
  return {
    ...row,
    type: type ? `${type.from} → ${type.to}` : row.type,
    facts: [...changed.flatMap((difference) => detailsOf(difference, String)), ...(row.facts ?? [])],
    change: changeOf(found),
  };
}

/** `found` are the differences in the box. */
export function markBox(box: Box, found: readonly TableDifference[] | undefined): Box {
  if (!found) return box;
  const own = groupBy(
    found.filter(({ table }) => nameKey(table) === nameKey(box)),
    ({ difference }) => difference.kind,
  );
  const columns = groupBy(own.get('column') ?? [], ({ member }) => member);
  const change = changeOf(own.get('table') ?? []) ?? 'changed';
  const changes = { heading: 'Changes', items: found.map(({ difference }) => printDifference(difference)) };
  return {
    ...box,
    rows: box.rows.map((row) => markRow(row, columns.get(row.name))),
    badge: change,
    change,
    sections: [changes, ...(box.sections ?? [])],
  };
}
