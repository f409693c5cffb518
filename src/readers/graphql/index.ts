import type { Enum } from '../../model/database.js';
import type { Draft } from '../../model/draft.js';
import type { Reader } from '../../model/formats.js';
import { groupBy } from '../../model/lists.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import { type Definition, definitionsOf, namedIn, sourceOf } from './definitions.js';
import { tellUnknownDirectives } from './directives.js';
import { type Entity, FieldReader, newEntity, tellerOf } from './entities.js';
import { typedColumns } from './foreign-keys.js';
import { findKeys } from './keys.js';
import { addRelations } from './relations.js';
import { entitiesOf } from './roles.js';

function tableOf(entity: Entity, entities: ReadonlyMap<string, Entity>): Draft<Table> {
  const { name, comment, source, primaryKey, foreignKeys } = entity;
  return {
    name,
    comment,
    source,
    columns: typedColumns(entity, entities),
    primaryKey: primaryKey.length > 0 ? { columns: primaryKey, source } : undefined,
    uniques: entity.uniques.map((columns) => ({ columns, source })),
    foreignKeys,
  };
}

function enumOf({ name, comment, source, values }: Definition): Enum {
  return {
    name,
    comment,
    source,
    values: values.map((value) => ({
      name: value.name.value,
      comment: value.description?.value,
      source: sourceOf(value.name),
    })),
  };
}

export const graphqlReader: Reader = {
  name: 'graphql',
  read(files, { report }) {
    const definitions = definitionsOf(files, report);
    const tell = tellerOf(report);
    const own = entitiesOf(definitions, report).map((type) => ({ type, entity: newEntity(type) }));
    const entities = new Map(own.map(({ entity }) => [entity.name, entity]));
    const root = definitions.types.get(definitions.roots.query);
    const queries = groupBy(root?.fields ?? [], ({ type }) => namedIn(type).name.value);
    const fields = new FieldReader(definitions, entities, tell);
    for (const { type, entity } of own) {
      for (const field of type.fields) fields.read(entity, field);
      findKeys(entity, type, queries.get(type.name) ?? [], tell);
    }
    const joinTables = addRelations([...entities.values()], fields.links, tell);
    const enums = [...definitions.types.values()].filter(({ kind }) => kind === 'enum');
    tellUnknownDirectives([...own.map(({ type }) => type), ...enums], report);
    const tables = [...entities.values(), ...joinTables].map((entity) => tableOf(entity, entities));
    return { comment: definitions.comment, schemas: [{ name: DEFAULT_SCHEMA, tables, enums: enums.map(enumOf) }] };
  },
};
