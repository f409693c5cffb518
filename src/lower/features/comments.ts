// Comments, by what they are on. A view's, a routine's and an extension's go with their object.
import type { Database } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import { globalSite, partSite } from '../sites.js';
import { mapColumns, mapItems, mapMembers, mapSchemas } from '../traverse.js';
import { clearing, type Entry } from './entry.js';

type Clear = ReturnType<typeof clearing<'comment'>>;

function ofComments(title: string, remove: (database: Database, clear: Clear) => Database): Entry {
  return {
    title,
    effect: 'dropped',
    remove: (database, found) => remove(database, clearing('comment', found, 'the comment on %s is left out')),
  };
}

export const COMMENT_FEATURES = {
  comment: ofComments('comments on tables, columns, keys or indexes', (database, clear) => {
    const columns = mapColumns(mapItems(database, 'tables', clear), clear);
    return mapMembers(columns, ['primaryKey', 'unique', 'foreignKey', 'exclusion', 'index'], clear);
  }),
  'check-comment': ofComments('comments on checks', (database, clear) => mapMembers(database, ['check'], clear)),
  'type-comment': ofComments('comments on types or sequences', (database, clear) =>
    (['enums', 'domainTypes', 'compositeTypes', 'sequences'] as const).reduce(
      (state, list) => mapItems(state, list, clear),
      database,
    ),
  ),
  'enum-value-comment': ofComments('comments on enum values', (database, clear) =>
    mapItems(database, 'enums', (type, _, name) =>
      patch(type, { values: revise(type.values, (value) => clear(value, () => partSite(name, value))) }),
    ),
  ),
  'schema-comment': ofComments('comments on schemas', (database, clear) =>
    mapSchemas(database, (schema) => clear(schema, () => globalSite('schema', schema))),
  ),
} satisfies Record<string, Entry>;
