import type { Database } from '../../model/database.js';
import { baseType, type ColumnType } from '../../model/types.js';
import { printType } from '../../sql/postgres/types.js';

export type TypeText = (type: ColumnType) => string;

/** How an engine's models are put into words. */
export interface Wording {
  /** Gives each meaning one form. */
  canonical(database: Database): Database;
  typesOf(database: Database): TypeText;
  readonly hasEnums: boolean;
}

export const POSTGRES_WORDING: Wording = {
  canonical: (database) => database,
  // PostgreSQL takes no notice of the number of an array's dimensions.
  typesOf: () => (type) => printType(type.kind === 'array' ? { kind: 'array', element: baseType(type) } : type),
  hasEnums: true,
};
