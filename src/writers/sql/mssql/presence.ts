// How a script asks whether something exists, and drops it if so.
import type { QualifiedName } from '../../../model/names.js';
import { Cursor } from '../../../sql/cursor.js';
import { SYNTAX_OF } from '../../../sql/engines/syntax.js';
import { schemaName } from '../../../sql/mssql/quote.js';
import { nounOf } from '../statements.js';
import type { Creation } from '../style.js';
import { printText } from './batches.js';

const { quoteName, quoteQualified } = SYNTAX_OF.mssql;

export const idOf = (name: QualifiedName, finder = 'OBJECT_ID'): string =>
  `${finder}(${printText(quoteQualified(name))})`;

/** Undefined for all but a trigger on more than a table. */
function scopeOf({ item }: Creation): 'DATABASE' | 'ALL SERVER' | undefined {
  if (!('definition' in item)) return undefined;
  const cursor = new Cursor(item.definition.text, 'mssql');
  if (!cursor.accept('create', 'trigger')) return undefined;
  while (cursor.peek() && !cursor.accept('on')) cursor.next();
  return cursor.sees('database') ? 'DATABASE' : cursor.sees('all') ? 'ALL SERVER' : undefined;
}

/** The rows of a catalog view that stand for it. Undefined where OBJECT_ID or TYPE_ID finds it. */
function rowsOf(creation: Creation): string | undefined {
  const { schema, name, item } = creation;
  const isNamed = `name = ${printText(name)}`;
  const isOnOwner = `object_id = ${idOf({ schema, name: ('table' in item && item.table) || name })}`;
  switch (scopeOf(creation) ?? nounOf(creation)) {
    case 'DATABASE':
      return `sys.triggers WHERE parent_class = 0 AND ${isNamed}`;
    case 'ALL SERVER':
      return `sys.server_triggers WHERE ${isNamed}`;
    case 'INDEX':
      return `sys.indexes WHERE ${isOnOwner} AND ${isNamed}`;
    case 'STATISTICS':
      return `sys.stats WHERE ${isOnOwner} AND ${isNamed}`;
    case 'FULLTEXT INDEX':
      return `sys.fulltext_indexes WHERE ${isOnOwner}`;
    case 'FULLTEXT CATALOG':
      return `sys.fulltext_catalogs WHERE ${isNamed}`;
    case 'FULLTEXT STOPLIST':
      return `sys.fulltext_stoplists WHERE ${isNamed}`;
    case 'PARTITION FUNCTION':
      return `sys.partition_functions WHERE ${isNamed}`;
    case 'PARTITION SCHEME':
      return `sys.partition_schemes WHERE ${isNamed}`;
    case 'XML SCHEMA COLLECTION':
      return `sys.xml_schema_collections WHERE schema_id = SCHEMA_ID(${printText(schemaName(schema))}) AND ${isNamed}`;
    default:
      return undefined;
  }
}

export function isMissing(creation: Creation): string | undefined {
  const [noun, rows] = [nounOf(creation), rowsOf(creation)];
  if (rows) return `NOT EXISTS (SELECT 1 FROM ${rows})`;
  return noun && `${idOf(creation, noun === 'TYPE' ? 'TYPE_ID' : undefined)} IS NULL`;
}

export function drop(creation: Creation): string | undefined {
  const [noun, rows, scope] = [nounOf(creation), rowsOf(creation), scopeOf(creation)];
  if (scope) return `DROP TRIGGER IF EXISTS ${quoteName(creation.name)} ON ${scope}`;
  const name = noun === 'XML SCHEMA COLLECTION' ? quoteQualified(creation) : quoteName(creation.name);
  return rows && noun !== 'INDEX' ? `IF EXISTS (SELECT 1 FROM ${rows}) DROP ${noun} ${name}` : undefined;
}
