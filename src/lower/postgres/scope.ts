import { type Database, isRoutine } from '../../model/database.js';
import { allOf, domainResolver, finderOf } from '../../model/lookup.js';
import { type CatalogName, DEFAULT_SCHEMA, nameKey } from '../../model/names.js';
import type { Scope } from '../../sql/expression/scope.js';

/** What any expression in the database can refer to, apart from the columns of its table. */
export function scopeOf(database: Database): Omit<Scope, 'columns'> {
  const has = (keys: readonly string[]): ((name: CatalogName) => boolean) => {
    const known = new Set(keys);
    return ({ schema = DEFAULT_SCHEMA, name }) => known.has(nameKey({ schema, name }));
  };
  const routines = allOf(database, 'objects').filter(({ item }) => isRoutine(item));
  return {
    findEnum: finderOf(database, 'enums'),
    resolveDomain: domainResolver(database),
    hasRoutine: has(routines.map(nameKey)),
    hasSequence: has(allOf(database, 'sequences').map(nameKey)),
  };
}
