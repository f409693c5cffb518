// What sets GORM and Bun apart, for the code that they share.
import type { Relation, Side } from '../../derive/relations.js';
import type { Target } from '../../lower/target.js';
import type { Database } from '../../model/database.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import type { Column, ForeignKey, Table } from '../../model/table.js';
import { isCatalogTable } from '../../sql/postgres/catalog-tables.js';
import type { GoType } from './field-types.js';
import type { Code, Model, Plan } from './plan.js';
import type { Row } from './syntax.js';

export interface Orm {
  /** Also the key of its struct tags. */
  readonly name: 'gorm' | 'bun';
  readonly target: Target;
  withNames(lowered: Database): Database;
  /** The names that no field of this table's struct can have. */
  reservedIn(table: Table): readonly string[];
  /** The embedded field that names the table. Without one, a `TableName` method does. */
  baseOf?(model: Model, plan: Plan): Row & Pick<Code, 'imports'>;
  /** Returns a function that gives the tag of each of the model's columns. */
  columnTags(model: Model): (column: Column, type: GoType) => string;
  /** Whether the far end of a key can hold one row, rather than a list. */
  canHaveOne(from: Table, key: ForeignKey, to: Table): boolean;
  /** Whether a table of pairs gives its two sides a list of each other. */
  isJoinTable(table: Table): boolean;
  /** The tags of a relation's fields. Without a tag, there is no field. */
  belongsTo(relation: Relation, plan: Plan): string | undefined;
  has(relation: Relation, plan: Plan): string;
  manyToMany(through: Model, near: Side, far: Side, plan: Plan): string | undefined;
  /** What a program does with the list of all models. */
  readonly creation: string;
  /** What a program must call before it uses the models. */
  setup?(plan: Plan): Code | undefined;
}

/** Without its schema, the name of one of PostgreSQL's own tables would lead to that table. */
export function tablePath({ schema, name }: QualifiedName): string {
  return schema === DEFAULT_SCHEMA && !isCatalogTable(name) ? name : `${schema}.${name}`;
}
