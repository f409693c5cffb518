// What generated code can import.
import { GENERATOR_IMPORTS, type Import } from '../../formats/typescript/files.js';
import { words } from '../../model/lists.js';

const PG_CORE = `
  bigint bigserial bit boolean char check cidr customType date doublePrecision foreignKey geometry halfvec index inet
  integer interval json jsonb line macaddr macaddr8 numeric pgEnum pgMaterializedView pgPolicy pgSchema pgSequence
  pgTable pgView point primaryKey real serial smallint smallserial sparsevec text time timestamp unique uniqueIndex uuid
  varchar vector`;

const imports = (names: string, from: string, prefix = ''): [string, Import][] =>
  words(names).map((name) => [name, { from, specifier: prefix + name }]);

const COMMON: readonly [string, Import][] = [
  ...imports('sql', 'drizzle-orm'),
  ...imports(PG_CORE, 'drizzle-orm/pg-core'),
  ...imports('AnyPgColumn PgTableExtraConfigValue', 'drizzle-orm/pg-core', 'type '),
  ...GENERATOR_IMPORTS,
];

/** For each version of Drizzle, by the name that the code uses. */
export const IMPORTS: readonly [ReadonlyMap<string, Import>, ReadonlyMap<string, Import>] = [
  new Map([...COMMON, ...imports('relations', 'drizzle-orm')]),
  new Map([...COMMON, ...imports('defineRelations', 'drizzle-orm'), ...imports('bytea', 'drizzle-orm/pg-core')]),
];
