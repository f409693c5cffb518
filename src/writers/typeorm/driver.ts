// What the writer needs to know of a driver, beyond what the reader does.
import type { Driver } from '../../formats/typeorm/drivers.js';
import type { Expression } from '../../formats/typescript/syntax.js';
import type { Database } from '../../model/database.js';
import type { Column, Table } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import type { propertyTypeOf, TypeOptions } from './column-types.js';
import type { Names } from './names.js';

export type OptionValues = Readonly<Record<string, Expression | string | boolean | undefined>>;

/** How a column gets its value: by one of TypeORM's strategies, or as the option `default` says. */
export interface Generation {
  readonly strategy?: string;
  /** The strategy brings the column's default. */
  readonly bringsDefault?: boolean;
}

/** The option that puts an entity or a join table into a schema. */
export function inSchema(schema: string | undefined, { schemaOption }: Driver): OptionValues {
  return schemaOption ? { [schemaOption]: schema } : {};
}

export interface CodeDriver extends Driver {
  /** TypeORM puts names between these, and does not escape them. */
  readonly quote: '"' | '`';
  printType(type: ColumnType): string;
  typeOptionsOf(type: ColumnType): TypeOptions;
  readonly propertyTypeOf: typeof propertyTypeOf;
  generationOf(column: Column, database: Database): Generation;
  defaultOption(column: Column, names: Names): Expression | undefined;
  /** Whether `@CreateDateColumn` or `@UpdateDateColumn` builds this timestamp, whose default is the current time. */
  isStamp(column: Column): boolean;
  /** The options that only this driver heeds. */
  columnOptions(column: Column): OptionValues;
  entityOptions(table: Table): OptionValues;
}
