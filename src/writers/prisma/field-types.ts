// The type of a column's field.
import type { Scalar } from '../../formats/prisma/providers.js';
import type { Database } from '../../model/database.js';
import { finderOf } from '../../model/lookup.js';
import type { QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import type { Engine } from './engine.js';

export interface ScalarField {
  readonly kind: Scalar;
  /** What follows `@db.`, where the scalar alone would give another type. */
  readonly native?: string;
  /** The type that the migration builds, where that is not the column's own. */
  readonly built?: ColumnType;
  /** `built` is more than another name for the column's type. */
  readonly isApproximate?: boolean;
}

type Element =
  | ScalarField
  | { readonly kind: 'enum'; readonly type: QualifiedName }
  | { readonly kind: 'Unsupported'; readonly sql: string };

export type FieldType = Element & { readonly isList?: boolean };

export type FieldTyper = (column: Pick<Column, 'type' | 'notNull'>) => FieldType;

/** Returns a function that gives the type of a column's field. */
export function fieldTyper(database: Database, { scalarOf, typeInSql, isHidden }: Engine): FieldTyper {
  const findEnum = finderOf(database, 'enums');
  function elementOf(type: ColumnType): Element {
    const isOwnEnum = type.kind === 'enum' && !findEnum(type)?.external && !isHidden?.(type);
    return isOwnEnum
      ? { kind: 'enum', type }
      : (scalarOf(type) ?? { kind: 'Unsupported', sql: typeInSql(type, findEnum) });
  }
  return ({ type, notNull }) => {
    if (type.kind !== 'array') return elementOf(type);
    // A list has one dimension, and its column allows null.
    const isList = type.element.kind !== 'array' && !notNull;
    return isList ? { ...elementOf(type.element), isList } : { kind: 'Unsupported', sql: typeInSql(type) };
  };
}
