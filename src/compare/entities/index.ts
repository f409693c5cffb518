// A model as a flat list of the things that can be added, removed or changed, each with its properties as text.

import type { Database } from '../../model/database.js';
import { allOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import { type Entity, entity } from './entity.js';
import { objectEntities, viewEntities } from './sql-objects.js';
import { tableEntities } from './tables.js';
import { typeEntities } from './types.js';
import { POSTGRES_WORDING } from './wording.js';

export function entitiesOf(database: Database, wording = POSTGRES_WORDING): Entity[] {
  const typeText = wording.typesOf(database);
  const relations = [
    ...allOf(database, 'tables').flatMap((table) => tableEntities(table, typeText)),
    ...viewEntities(database),
  ];
  return [
    ...database.schemas
      .filter(({ name, comment }) => name !== DEFAULT_SCHEMA || comment)
      .map((schema) => entity('schema', { name: schema.name }, schema, {})),
    ...database.extensions.map((extension) =>
      entity('extension', { name: extension.name }, extension, {
        schema: extension.schema !== DEFAULT_SCHEMA && extension.schema,
      }),
    ),
    ...typeEntities(database, typeText, wording.hasEnums),
    ...relations,
    ...objectEntities(database, relations),
  ];
}
