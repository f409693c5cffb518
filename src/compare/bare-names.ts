// Code that refers to what it does not create knows only its name, and leaves the rest to the search path.
import { mapColumns, mapTypes } from '../lower/traverse.js';
import type { Database } from '../model/database.js';
import { allOf } from '../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey } from '../model/names.js';
import { isUserType } from '../model/types.js';
import { objectsIn } from '../sql/expression/mentions.js';
import { extensionOfType } from '../sql/postgres/native-types.js';
import { quoteName, quoteQualified } from '../sql/postgres/quote.js';
import { signatures } from '../sql/postgres/signatures.js';

/** `homes` are the schemas of the extensions. */
export function withBareNames(database: Database, homes: ReadonlySet<string | undefined>): Database {
  const types = (['enums', 'domainTypes', 'compositeTypes'] as const).flatMap((list) => allOf(database, list));
  const external = new Set(types.filter(({ item }) => item.external).map(nameKey));
  const typed = mapTypes(database, (type) => {
    if (type.kind !== 'native' && !(isUserType(type) && external.has(nameKey(type)))) return type;
    const isFound = type.schema === DEFAULT_SCHEMA || (homes.has(type.schema) && extensionOfType(type.name));
    return { dialect: 'pgsql', ...type, kind: 'native', schema: isFound ? undefined : type.schema };
  });
  return mapColumns(typed, (column) => {
    const sql = column.default?.kind === 'expression' ? column.default.expression : undefined;
    const [call] = sql ? objectsIn(sql) : [];
    const isOfExtension = call?.schema && homes.has(call.schema) && signatures().get(call.name)?.[0]?.extension;
    if (!sql || !call || !isOfExtension || sql.text !== `${quoteQualified(call)}()`) return column;
    return { ...column, default: { kind: 'expression', expression: { ...sql, text: `${quoteName(call.name)}()` } } };
  });
}
