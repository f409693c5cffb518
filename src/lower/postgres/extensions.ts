import type { Database, Extension } from '../../model/database.js';
import { objectsIn } from '../../sql/expression/mentions.js';
import { indexSupport } from '../../sql/postgres/index-methods.js';
import { extensionOfType } from '../../sql/postgres/native-types.js';
import { signatures } from '../../sql/postgres/signatures.js';
import type { At, Losses } from '../sites.js';
import { mapExpressions, mapMembers, mapTypes } from '../traverse.js';
import { partTypeFinder } from './indexes.js';
import { scopeOf } from './scope.js';

/** Adds the extensions that the types, functions and indexes come from, where the source does not list them. */
export function addExtensions(database: Database, losses: Losses): Database {
  const extensions = new Map<string, Extension>(database.extensions.map((extension) => [extension.name, extension]));
  function need(name: string | undefined, at: At, schema?: string): void {
    if (name === undefined || extensions.has(name)) return;
    extensions.set(name, { name, schema, source: at().source });
    losses.add('assumed', 'needs-extension', at, `%s needs the extension ${name}.`);
  }

  const [{ hasRoutine }, typesOf] = [scopeOf(database), partTypeFinder(database)];
  mapTypes(database, (type, at) => {
    if (type.kind === 'native') need(extensionOfType(type.name), at, type.schema);
    return type;
  });
  mapExpressions(database, (sql, at) => {
    for (const mention of objectsIn(sql)) {
      const { kind, name, schema } = mention;
      if (kind === 'type' && schema === undefined) need(extensionOfType(name), at);
      if (kind === 'function' && !hasRoutine(mention)) need(signatures().get(name)?.[0]?.extension, at, schema);
    }
    return sql;
  });
  mapMembers(database, ['index', 'exclusion'], (index, at, { table }) => {
    const { method, parts } = index;
    if (method) for (const type of typesOf(parts, table)) need(indexSupport(method, type)?.extension, at);
    return index;
  });
  return extensions.size === database.extensions.length
    ? database
    : { ...database, extensions: [...extensions.values()] };
}
