import { readColumnTypes, type TypeFinder } from './column-types.js';
import { type ColumnFinder, readColumns } from './columns.js';
import { type ConstraintFinder, readConstraints } from './constraints.js';
import { type DependencyFinder, readDependencies } from './dependencies.js';
import { type IndexFinder, readIndexes } from './indexes.js';
import type { Snapshot } from './snapshot.js';

/** What objects are made of. Each kind is read for the whole database at once, and then found by its owner's oid. */
export interface Parts extends ConstraintFinder {
  readonly findType: TypeFinder;
  readonly columnsOf: ColumnFinder;
  readonly indexesOf: IndexFinder;
  readonly needsOf: DependencyFinder;
}

export async function readParts(snapshot: Snapshot): Promise<Parts> {
  const findType = await readColumnTypes(snapshot);
  return {
    findType,
    columnsOf: await readColumns(snapshot, findType),
    indexesOf: await readIndexes(snapshot),
    needsOf: await readDependencies(snapshot),
    ...(await readConstraints(snapshot)),
  };
}
