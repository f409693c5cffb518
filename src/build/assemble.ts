import { type Database, SCHEMA_LISTS, type Schema } from '../model/database.js';
import type { DatabaseDraft, SchemaDraft } from '../model/draft.js';
import { groupBy } from '../model/lists.js';
import { DEFAULT_SCHEMA } from '../model/names.js';

function assembleSchema(name: string, parts: readonly SchemaDraft[]): Schema {
  const all = <Item>(pick: (part: SchemaDraft) => readonly Item[] | undefined): Item[] =>
    parts.flatMap((part) => pick(part) ?? []);
  const { comment, external, source } = parts.find((part) => part.comment || part.external) ?? parts[0] ?? {};
  return {
    name,
    comment,
    external,
    source,
    tables: all((part) => part.tables).map((table) => ({
      columns: [],
      uniques: [],
      checks: [],
      foreignKeys: [],
      exclusions: [],
      indexes: [],
      ...table,
    })),
    views: all((part) => part.views).map((view) => ({ columns: [], indexes: [], dependsOn: [], ...view })),
    enums: all((part) => part.enums).map((type) => ({ values: [], ...type })),
    domainTypes: all((part) => part.domainTypes).map((type) => ({ checks: [], ...type })),
    compositeTypes: all((part) => part.compositeTypes).map((type) => ({ attributes: [], ...type })),
    sequences: all((part) => part.sequences),
    objects: all((part) => part.objects).map((object) => ({ dependsOn: [], ...object })),
  };
}

/** The default schema exists without being mentioned. */
function goesWithoutSaying(schema: Schema): boolean {
  return schema.name === DEFAULT_SCHEMA && !schema.comment && SCHEMA_LISTS.every((list) => schema[list].length === 0);
}

/** Joins the parts of each schema, and fills in the lists that the draft leaves out. */
export function assemble(draft: DatabaseDraft): Database {
  const { name = '', comment, dialect, engineOptions, extensions = [], domains = [], notes = [] } = draft;
  const schemas = [...groupBy(draft.schemas ?? [], (schema) => schema.name)].map((group) => assembleSchema(...group));
  return {
    name,
    comment,
    dialect,
    ...(engineOptions && { engineOptions }),
    // Each of several files may ask for the same extension.
    extensions: [...groupBy(extensions, (extension) => extension.name).values()].flatMap((same) => same.slice(0, 1)),
    schemas: schemas.filter((schema) => !goesWithoutSaying(schema)),
    domains,
    notes,
  };
}
