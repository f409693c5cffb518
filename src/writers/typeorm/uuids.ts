// TypeORM takes a uuid column for a generated one whenever its default makes a new UUID. If the code says otherwise,
// each migration drops that default and the keys that point to the column.
import type { Database } from '../../model/database.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { treeOf } from '../../sql/expression/parse.js';

/** TypeORM names no schema for a type or function. Hosts that install extensions put their schema on the path. */
export function isOnSearchPath(schema: string | undefined, { extensions }: Database): boolean {
  const isHosted = (): boolean => extensions.some((extension) => extension.external && extension.schema === schema);
  return schema === undefined || schema === DEFAULT_SCHEMA || schema === 'pg_catalog' || isHosted();
}

/** The function that the default calls, if it is one that TypeORM knows. */
export function uuidFunctionOf({ type, default: value }: Column, database: Database): string | undefined {
  if (type.kind !== 'uuid') return undefined;
  if (value?.kind === 'randomUuid') return 'gen_random_uuid';
  const tree = value?.kind === 'expression' ? treeOf(value.expression) : undefined;
  if (tree?.kind !== 'call' || tree.arguments.length > 0 || !isOnSearchPath(tree.schema, database)) return undefined;
  return /^uuid_generate_v\d$/.test(tree.name) ? tree.name : undefined;
}

/** TypeORM's own strategy installs uuid-ossp, so it is only for a database that has that extension. */
export function uuidStrategyOf(column: Column, database: Database): 'uuid-ossp' | 'default' | undefined {
  if (!uuidFunctionOf(column, database)) return undefined;
  const isInstalled = database.extensions.some(
    ({ name, schema, comment, external }) =>
      name === 'uuid-ossp' && (external || (!comment && (schema ?? DEFAULT_SCHEMA) === DEFAULT_SCHEMA)),
  );
  return isInstalled ? 'uuid-ossp' : 'default';
}
