// The structs of a package, with the names of all that is in them.
import { typeNames } from '../../derive/code-names.js';
import type { Identifiers } from '../../derive/identifiers.js';
import { deriveRelations, type ManyToMany, type Relation, type Side } from '../../derive/relations.js';
import type { Database } from '../../model/database.js';
import type { WriteOptions } from '../../model/formats.js';
import { groupBy } from '../../model/lists.js';
import { allOf, finderOf, isOneToOne, type Placed } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import { baseType, type ColumnType } from '../../model/types.js';
import { creationOrder } from './limits/foreign-keys.js';
import { exportedNames, type Fields, fieldsFor } from './names.js';
import type { Orm } from './orm.js';
import { RESOLVESPEC_METHODS } from './resolvespec.js';

/** Declarations, and the packages that they need. */
export interface Code {
  readonly text: string;
  readonly imports?: readonly string[];
}

export interface Model extends Placed<Table> {
  readonly struct: string;
  readonly fields: Fields;
}

/** A many-to-many relation, as one of its two tables sees it. */
interface Join {
  readonly through: Placed<Table>;
  readonly near: Side;
  readonly far: Side;
}

export interface Plan {
  readonly orm: Orm;
  readonly options: WriteOptions;
  /** In the order of the source. */
  readonly models: readonly Model[];
  /** Each after those that its foreign keys need. */
  readonly ordered: readonly Model[];
  readonly manyToMany: readonly ManyToMany[];
  /** The package's names that are still free. */
  readonly names: Identifiers;
  modelOf(table: QualifiedName): Model;
  enumName(type: QualifiedName): string | undefined;
  /** The type of each column that holds the enum, by itself or in an array. */
  usesOf(type: QualifiedName): readonly ColumnType[];
  relationsFrom(table: QualifiedName): readonly Relation[];
  relationsTo(table: QualifiedName): readonly Relation[];
  joinsFrom(table: QualifiedName): readonly Join[];
}

const FUNCTIONS = ['AllModels', 'RegisterModels', 'RegisterJoinTables'];

export const fieldsOf = ({ fields }: Model, columns: readonly string[]): string[] =>
  columns.flatMap((column) => fields.names.get(column) ?? []);

export function planOf(database: Database, options: WriteOptions, orm: Orm): Plan {
  const { naming, resolvespec } = options;
  const tables = allOf(database, 'tables').filter(({ item }) => !item.external);
  const names = exportedNames(FUNCTIONS, naming);
  const structs = typeNames(tables, names, 'Model', naming);
  const enums = typeNames(allOf(database, 'enums'), names, 'Enum', naming);
  const models = new Map(
    tables.map((table): [string, Model] => {
      const reserved = [...orm.reservedIn(table.item), ...(resolvespec ? RESOLVESPEC_METHODS : [])];
      const fields = fieldsFor(table.item.columns, reserved, naming);
      return [nameKey(table), { ...table, struct: structs.get(nameKey(table)) as string, fields }];
    }),
  );
  // Lowering has taken out each key to a table without a model.
  const modelOf = (table: QualifiedName): Model => models.get(nameKey(table)) as Model;
  const findTable = finderOf(database, 'tables');
  const { relations, manyToMany } = deriveRelations(database, {
    naming,
    joinStyle: (table) => (orm.isJoinTable(table.item) ? 'besides' : undefined),
    fieldsOf: (table) => modelOf(table).fields.free,
    isOneToOne: (from, key) => isOneToOne(from, key) && orm.canHaveOne(from, key, findTable(key.references) ?? from),
    ambiguousSingles: true,
  });
  const [outgoing, incoming] = [
    groupBy(relations, ({ from }) => nameKey(from)),
    groupBy(relations, ({ to }) => nameKey(to)),
  ];
  const joins = groupBy(
    manyToMany.flatMap(({ through, sides: [first, second] }): Join[] => [
      { through, near: first, far: second },
      { through, near: second, far: first },
    ]),
    ({ near }) => nameKey(near.table),
  );
  const uses = groupBy(
    tables.flatMap(({ item }) => item.columns.map(({ type }) => type)),
    (type) => {
      const base = baseType(type);
      return base.kind === 'enum' ? nameKey(base) : undefined;
    },
  );
  return {
    orm,
    options,
    models: [...models.values()],
    ordered: creationOrder(database).map(modelOf),
    manyToMany,
    names,
    modelOf,
    enumName: (type) => enums.get(nameKey(type)),
    usesOf: (type) => uses.get(nameKey(type)) ?? [],
    relationsFrom: (table) => outgoing.get(nameKey(table)) ?? [],
    relationsTo: (table) => incoming.get(nameKey(table)) ?? [],
    joinsFrom: (table) => joins.get(nameKey(table)) ?? [],
  };
}
