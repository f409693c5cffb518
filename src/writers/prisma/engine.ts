import type { Provider } from '../../formats/prisma/providers.js';
import type { Losses } from '../../lower/sites.js';
import type { Target } from '../../lower/target.js';
import type { Database, Enum } from '../../model/database.js';
import type { Finder } from '../../model/lookup.js';
import type { QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import type { FieldType, ScalarField } from './field-types.js';

/** A pass that knows the engine. */
export type Limit = (database: Database, losses: Losses, engine: Engine, original: Database) => Database;

export type Limits = Readonly<Record<'rewrites' | 'limits' | 'names' | 'unbuilt', readonly Limit[]>>;

/** All that the writer does differently from one provider to the next. */
export interface Engine extends Provider {
  /** The engine's own rules, which the model meets first. */
  readonly rules: Target;
  readonly passes: Limits;
  readonly indexMethods: readonly string[];
  /** For messages, and to compare two types. */
  printType(type: ColumnType): string;
  /** The nearest of Prisma's types, if it has one. */
  scalarOf(type: ColumnType): ScalarField | undefined;
  /** For `Unsupported()`. */
  typeInSql(type: ColumnType, findEnum?: Finder<Enum>): string;
  /** Whether the migration, given this enum's name, would find another type. */
  isHidden?(name: QualifiedName): boolean;
  /** For `dbgenerated()`. */
  defaultInSql(column: Column): string | undefined;
  /** Whether the migration writes this constant so that the engine takes it, unchanged. */
  takesConstant(text: string, field: FieldType): boolean;
  /** Whether what the migration writes for `now()` is this column's default. */
  takesNow(column: Column): boolean;
}
