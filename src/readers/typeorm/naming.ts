// The names that a naming strategy gives. Its changes of case have quirks, and existing databases have those too.
import { typeormExpressionName, typeormKeyName } from '../../formats/typeorm/implied-names.js';

type Columns = readonly string[];

/** The methods of TypeORM's `NamingStrategyInterface` that reach the database, with the same parameters. */
export interface NamingStrategy {
  tableName(className: string, given: string | undefined): string;
  closureJunctionTableName(table: string): string;
  prefixTableName(prefix: string, table: string): string;
  columnName(property: string, given: string | undefined, prefixes: Columns): string;
  joinColumnName(relation: string, referencedProperty: string): string;
  joinTableName(owner: string, target: string, property: string, inverseProperty: string): string;
  joinTableColumnName(table: string, property: string, column: string): string;
  joinTableInverseColumnName(table: string, property: string, column: string): string;
  joinTableColumnDuplicationPrefix(column: string, index: number): string;
  primaryKeyName(table: string, columns: Columns): string;
  uniqueConstraintName(table: string, columns: Columns): string;
  relationConstraintName(table: string, columns: Columns): string;
  foreignKeyName(table: string, columns: Columns, target: string, targetColumns: Columns): string;
  indexName(table: string, columns: Columns, where: string | undefined): string;
  checkConstraintName(table: string, expression: string): string;
  exclusionConstraintName(table: string, expression: string): string;
}

/** `HTTPServer2Go` gives `http_server2_go`. */
export const snakeCase = (text: string): string =>
  text.replace(/(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z\d])(?=[A-Z])/g, '_').toLowerCase();

/** Only the first letter, and each one after a separator, changes. */
export const camelCase = (text: string): string =>
  text.replace(/^[A-Z]|[\s_-]\w/g, (found) =>
    found.length === 1 ? found.toLowerCase() : found.slice(1).toUpperCase(),
  );

/** `zipCode` gives `Zipcode`. */
export const titleCase = (text: string): string =>
  text.replace(/\w\S*/g, (word) => word.slice(0, 1).toUpperCase() + word.slice(1).toLowerCase());

/** A join table's name that is too long keeps three letters of each word, or two of each hump. */
export function abbreviated(name: string): string {
  const shorten = (word: string): string => {
    const humps = word.split(/ |(?<=[a-z\xe0-\xff])(?=[A-Z\xc0-\xdf])/);
    return humps.map((hump) => hump.slice(0, humps.length > 1 ? 2 : 3)).join('');
  };
  return name.split('_').map(shorten).join('_');
}

const bare = (table: string): string => table.slice(table.lastIndexOf('.') + 1);

const DEFAULT: NamingStrategy = {
  tableName: (className, given) => given ?? snakeCase(className),
  closureJunctionTableName: (table) => `${table}_closure`,
  prefixTableName: (prefix, table) => prefix + table,
  columnName: (property, given, prefixes) =>
    prefixes.length > 0 ? camelCase(prefixes.join('_')) + titleCase(given || property) : given || property,
  joinColumnName: (relation, property) => camelCase(`${relation}_${property}`),
  joinTableName: (owner, target, property) => snakeCase(`${owner}_${property.replaceAll('.', '_')}_${target}`),
  joinTableColumnName: (table, _, column) => camelCase(`${table}_${column}`),
  joinTableInverseColumnName(...given) {
    return this.joinTableColumnName(...given);
  },
  joinTableColumnDuplicationPrefix: (column, index) => `${column}_${index}`,
  primaryKeyName: (table, columns) => typeormKeyName('PK', bare(table), columns),
  uniqueConstraintName: (table, columns) => typeormKeyName('UQ', bare(table), columns),
  relationConstraintName: (table, columns) => typeormKeyName('REL', bare(table), columns),
  foreignKeyName: (table, columns) => typeormKeyName('FK', bare(table), columns),
  indexName: (table, columns, where) => typeormKeyName('IDX', bare(table), columns, where),
  checkConstraintName: (table, expression) => typeormExpressionName('CHK', bare(table), expression),
  exclusionConstraintName: (table, expression) => typeormExpressionName('XCL', bare(table), expression),
};

/** The `SnakeNamingStrategy` of the package typeorm-naming-strategies. */
const SNAKE: NamingStrategy = {
  ...DEFAULT,
  columnName: (property, given, prefixes) =>
    prefixes.map((prefix) => `${snakeCase(prefix)}_`).join('') + (given || snakeCase(property)),
  joinColumnName: (relation, property) => snakeCase(`${relation}_${property}`),
  joinTableColumnName: (table, _, column) => snakeCase(`${table}_${column}`),
};

export const NAMING_STRATEGIES = { default: DEFAULT, snake: SNAKE };

/** The options of a data source that change the schema. */
export interface Settings {
  readonly naming: NamingStrategy;
  /** What the strategy calls the columns that trees add, where it has names of its own. */
  readonly treeColumns?: { readonly path?: string; readonly left?: string; readonly right?: string };
  readonly schema?: string;
  readonly database?: string;
  readonly entityPrefix?: string;
  readonly uuidExtension?: string;
}
