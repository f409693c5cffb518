import { simplified } from '../../compare/sql-text.js';
import { allOf, type Placed, sameSet } from '../../model/lookup.js';
import type { IndexPart, Table } from '../../model/table.js';
import type { Sql } from '../../model/types.js';
import { type AnyIndex, columnsIndexed, type Indexable, indexesOf, nameOfIndex } from '../indexes.js';
import type { Fault, Owner, Rule, Scope } from '../rule.js';
import { listed, pathOf, shown } from '../wording.js';

/** An index, with its SQL in a form that can be compared. */
interface Shape {
  readonly index: AnyIndex;
  readonly values: readonly string[];
  readonly predicate: string | undefined;
}

function shapeOf(index: AnyIndex, columns: Table['columns']): Shape {
  const textOf = (sql: Sql | undefined): string | undefined => {
    return sql && (sql.dialect === 'pgsql' || sql.dialect === 'generic' ? simplified(sql, columns) : sql).text;
  };
  const values = index.parts.map(({ column, expression, collation, operatorClass }) =>
    JSON.stringify([column, textOf(expression), collation, operatorClass]),
  );
  return { index, values, predicate: textOf(index.where) };
}

/** An index can be read backwards, so its order counts only against that of its first part. */
function orderOf(parts: readonly IndexPart[]): string {
  const isReversed = parts[0]?.descending === true;
  return parts.map(({ descending = false, nulls }) => `${descending !== isReversed} ${nulls !== undefined}`).join();
}

function enforcesAsMuch(wide: AnyIndex, narrow: AnyIndex): boolean {
  if (!narrow.unique) return true;
  const guardsNulls = !narrow.nullsNotDistinct || wide.nullsNotDistinct === true || wide.kind === 'primary key';
  const isAlike = wide.deferrable === narrow.deferrable && !wide.temporal === !narrow.temporal;
  return wide.unique === true && wide.parts.length === narrow.parts.length && guardsNulls && isAlike;
}

/** Whether one index does all that the other does. */
function covers({ index: wide, ...a }: Shape, { index: narrow, ...b }: Shape): boolean {
  if (wide.method !== narrow.method || a.predicate !== b.predicate) return false;
  // Only a B-tree serves its first columns as well as an index on those alone would.
  if (narrow.method !== undefined && a.values.length !== b.values.length) return false;
  const held = [...columnsIndexed(wide), ...(wide.include ?? [])];
  return (
    b.values.every((value, i) => value === a.values[i]) &&
    orderOf(narrow.parts) === orderOf(wide.parts.slice(0, narrow.parts.length)) &&
    (narrow.include ?? []).every((column) => held.includes(column)) &&
    enforcesAsMuch(wide, narrow)
  );
}

const hasOtherJob = ({ kind, storage }: AnyIndex): boolean =>
  kind === 'primary key' || storage?.clustered === true || storage?.replicaIdentity === true;

const isAsWide = (a: AnyIndex, b: AnyIndex): boolean =>
  a.parts.length === b.parts.length && sameSet(a.include ?? [], b.include ?? []);

function describe(index: AnyIndex): string {
  const columns = listed(index.parts.map(({ column, expression }) => column ?? expression?.text ?? ''));
  const kind = index.kind === 'index' && index.unique ? 'unique index' : index.kind;
  return `${kind} ${index.name === undefined ? '' : `${shown(index.name)} `}(${columns})`;
}

function* faultsIn(owner: Owner & Placed<Indexable>, columns: Table['columns'], wantsCopies: boolean): Iterable<Fault> {
  const indexes = indexesOf(owner.item);
  if (indexes.length < 2) return;
  const shapes = indexes
    .toSorted((a, b) => Number(hasOtherJob(b)) - Number(hasOtherJob(a)))
    .map((index) => shapeOf(index, columns));
  // Of two that are alike, the first stays.
  const isSpare = (shape: Shape, i: number): boolean =>
    !hasOtherJob(shape.index) &&
    shapes.some((other, j) => j !== i && covers(other, shape) && (j < i || !covers(shape, other)));
  const [spare, kept] = [shapes.filter(isSpare), shapes.filter((shape, i) => !isSpare(shape, i))];
  for (const shape of spare) {
    const { index } = shape;
    const earlier = shapes.slice(0, shapes.indexOf(shape));
    const original = [...kept, ...earlier].find((other) => covers(other, shape) && isAsWide(index, other.index));
    const isCopy = original !== undefined;
    const other = original ?? kept.find((wider) => covers(wider, shape));
    if (!other || isCopy !== wantsCopies) continue;
    yield {
      owner,
      member: { name: nameOfIndex(index, owner.item), source: index.source },
      columns: columnsIndexed(index),
      pattern: shape.values.join(),
      message: `On ${pathOf(owner)}, the ${describe(index)} ${isCopy ? 'repeats' : 'is covered by'} the ${describe(other.index)}.`,
    };
  }
}

function* spareIndexes({ database, tables, isChosen }: Scope, wantsCopies: boolean): Iterable<Fault> {
  for (const table of tables) yield* faultsIn(table, table.item.columns, wantsCopies);
  for (const view of allOf(database, 'views')) {
    if (isChosen(view) && !view.item.external) yield* faultsIn(view, [], wantsCopies);
  }
}

export const duplicateIndex: Rule = {
  name: 'duplicate_index',
  level: 'warning',
  summary: 'An index or key is the same as another',
  hint: 'The copy takes space and slows each write, and speeds up nothing. Drop it.',
  check: (scope) => spareIndexes(scope, true),
};

export const redundantIndex: Rule = {
  name: 'redundant_index',
  level: 'warning',
  summary: 'An index is the start of a wider one',
  hint: 'The wider index serves the same queries, and each one slows writes. Drop the narrow one, unless you measured a gain.',
  check: (scope) => spareIndexes(scope, false),
};
