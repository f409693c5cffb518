// Both ORMs create tables, and nothing around them.
import { documentationOf } from '../../../derive/code-names.js';
import { globalSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapCoded, mapItems, mapSchemas } from '../../../lower/traverse.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';

const MESSAGE = 'The code does not create %s: it must be there before the migration.';

/** The comments that the database will not get stay in the code. */
export const keepAsDocumentation: Pass = (database) =>
  mapCoded(database, (holder) => (holder.comment ? { ...holder, codeComment: documentationOf(holder) } : holder));

export const referToEnumsAndSchemas: Pass = (database, losses) => {
  const referred = mapItems(database, 'enums', (type, at) => {
    if (type.external) return type;
    losses.drop('prerequisite', at, MESSAGE);
    return { ...type, external: true };
  });
  return mapSchemas(referred, (schema) => {
    if (schema.external || schema.name === DEFAULT_SCHEMA) return schema;
    losses.drop('prerequisite', () => globalSite('schema', schema), MESSAGE);
    return { ...schema, external: true };
  });
};
