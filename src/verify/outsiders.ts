// What a schema uses and does not define: others' objects, and the extensions that PGlite lacks.

import type { Missing } from '../compare/embedded/stand-ins.js';
import { pluginOf } from '../compare/embedded/thread.js';
import { theirsIn } from '../diff/index.js';
import { mapItems, mapSchemas } from '../lower/traverse.js';
import { type Database, type Extension, isRoutine, SCHEMA_LISTS } from '../model/database.js';
import { allOf, isUnique } from '../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, sameName } from '../model/names.js';
import type { Named } from '../model/table.js';
import { unitsOf } from '../plan/order.js';

/** What every server has of its own, and no schema defines. */
const OF_THE_SERVER = ['role', 'tablespace', 'collation'];

/** The names that an extension brings. One that is not listed could bring any, but for tables. */
const NAMES_FROM = new Map([
  ['postgis', /^(?:_?st_|postgis|geom|geog|gist_geo|brin_geo|spgist_geo|box[23]d|spatial_ref_sys$|.*_srid$)/],
  ['vector', /vec|_distance$|^inner_product$|^l2_norm|^binary_quantize$|^hnsw$|^ivfflat$|^bit_/],
  ['pgstattuple', /^pgstat|^pg_relpages$/],
  ['dblink', /^dblink/],
  ['postgres_fdw', /^postgres_fdw/],
]);

export const isShipped = ({ name }: Extension): boolean => name === 'plpgsql' || pluginOf(name) !== undefined;

function mayBring(
  { name: extension, schema: home = DEFAULT_SCHEMA }: Extension,
  { kind, schema, name }: Missing,
): boolean {
  if (kind === 'column' || (schema !== undefined && schema !== home)) return false;
  if (kind === 'language' || /^pl(?:python|perl|tcl|v8)/.test(extension)) return extension.startsWith(name);
  const isOnPath = schema !== undefined || [DEFAULT_SCHEMA, 'extensions', 'pg_catalog'].includes(home);
  return NAMES_FROM.get(extension)?.test(name) ?? (isOnPath && kind !== 'relation');
}

/** Returns a function that gives the extension, of those that PGlite lacks, which may bring something. */
export function providerFinder(databases: readonly Database[]): (missing: Missing) => Extension | undefined {
  const lacking = databases.flatMap(({ extensions }) => extensions).filter((extension) => !isShipped(extension));
  return (missing) => lacking.find((extension) => mayBring(extension, missing));
}

/** Returns a function that tells what someone else provides from what is missing by mistake. */
export function outsiderTest(databases: readonly Database[]): (missing: Missing) => boolean {
  const isTheirs = theirsIn(databases);
  const providerOf = providerFinder(databases);
  const units = databases.flatMap(unitsOf).filter(({ item }) => !item.external);
  const defined = new Set(units.map(nameKey));
  const filled = units.filter(({ list, item }) => list !== 'objects' || isRoutine(item)).map(({ schema }) => schema);
  const ownSchemas = new Set([DEFAULT_SCHEMA, 'pg_catalog', ...filled]);
  return (missing) => {
    const name = { schema: missing.schema ?? DEFAULT_SCHEMA, name: missing.name };
    if (missing.kind === 'schema') return !ownSchemas.has(missing.name);
    if (missing.kind === 'column' || defined.has(nameKey(name))) return missing.kind === 'role';
    if (OF_THE_SERVER.includes(missing.kind) || isTheirs(name) || !ownSchemas.has(name.schema)) return true;
    return providerOf(missing) !== undefined;
  };
}

/** The model with others' objects as its own, so that they are created too. Their tables get the keys that it relies on. */
export function withOutsiders(database: Database): Database {
  const targets = allOf(database, 'tables').flatMap(({ item }) => item.foreignKeys.map((key) => key.references));
  const keyed = mapItems(database, 'tables', (table, _, name) => {
    const keys = table.external ? targets.filter((key) => sameName(key, name) && !isUnique(table, key.columns)) : [];
    const lists = new Map(keys.map(({ columns }) => [columns.join('\0'), { columns }]));
    return lists.size === 0 ? table : { ...table, uniques: [...table.uniques, ...lists.values()] };
  });
  const needed = mapItems(keyed, 'objects', (object) =>
    object.external && !isRoutine(object) && object.kind !== 'other' ? undefined : object,
  );
  const own = <Item extends Named>(item: Item): Item => (item.external ? { ...item, external: undefined } : item);
  const items = SCHEMA_LISTS.reduce((state, list) => mapItems(state, list, own), mapSchemas(needed, own));
  return { ...items, extensions: database.extensions.map(own) };
}
