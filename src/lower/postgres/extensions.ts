import type { Database, Extension } from '../../model/database.js';
import { remembered } from '../../model/lists.js';
import { objectsIn } from '../../sql/expression/mentions.js';
import { extensionOf } from '../../sql/postgres/extension-members.js';
import { indexSupport } from '../../sql/postgres/index-methods.js';
import { extensionOfType } from '../../sql/postgres/native-types.js';
import { signatures } from '../../sql/postgres/signatures.js';
import type { At, Losses } from '../sites.js';
import { mapExpressions, mapMembers, mapTypes } from '../traverse.js';
import { partTypeFinder } from './indexes.js';
import { scopeOf } from './scope.js';

/** A script may leave these to `CASCADE`. */
const REQUIRED = new Map([
  ['earthdistance', ['cube']],
  ['postgis_raster', ['postgis']],
  ['postgis_sfcgal', ['postgis']],
  ['postgis_topology', ['postgis']],
  ['postgis_tiger_geocoder', ['postgis', 'fuzzystrmatch']],
  ['pgrouting', ['postgis']],
  ['vectorscale', ['vector']],
]);

/** Each comes after those that it requires. */
function withRequired(extensions: readonly Extension[], losses: Losses): Extension[] {
  const known = new Map(extensions.map((extension) => [extension.name, extension]));
  const ordered = extensions.flatMap((extension) => {
    const { schema, source, external } = extension;
    const required = (external ? undefined : REQUIRED.get(extension.name)) ?? [];
    const first = required.map((name) =>
      remembered(known, name, () => {
        const at: At = () => ({ label: extension.name, object: { name: extension.name }, source });
        losses.add('assumed', 'needs-extension', at, `%s needs the extension ${name}.`);
        // These two have a schema of their own, which is not for others.
        return { name, schema: schema === 'topology' || schema === 'tiger' ? undefined : schema, source };
      }),
    );
    return [...first, extension];
  });
  return [...new Set(ordered)];
}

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
    for (const { operatorClass: own } of parts) if (own) need(extensionOf(own.name), at, own.schema);
    return index;
  });
  const all = withRequired([...extensions.values()], losses);
  return all.every((extension, i) => extension === database.extensions[i])
    ? database
    : { ...database, extensions: all };
}
