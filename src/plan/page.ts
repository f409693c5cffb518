// What a page holds beside the picture: each table's SQL, and the objects that have no box.

import { section, withComment } from '../derive/picture/facts.js';
import { pictureOf } from '../derive/picture/index.js';
import { partitionsByRoot } from '../derive/picture/partitions.js';
import { withMemberNames } from '../lower/member-names.js';
import type { Database, SchemaList, SqlObject } from '../model/database.js';
import { groupBy } from '../model/lists.js';
import { allOf, finderOf, type Placed } from '../model/lookup.js';
import { displayName, nameKey } from '../model/names.js';
import type { Box, Picture, Section } from '../picture/picture.js';
import { impliedName } from '../sql/postgres/implied-names.js';
import { lineComment } from '../sql/postgres/quote.js';
import { Creator, extensionSteps, ownerSteps, schemaSteps } from './create.js';
import { type Unit, unitsOf } from './order.js';
import { printSteps, sqlOfTables } from './table-sql.js';

export interface Page {
  readonly picture: Picture;
  /** About the schema as a whole. */
  readonly sections: readonly Section[];
}

const HEADINGS = {
  trigger: 'Triggers',
  policy: 'Policies',
  rule: 'Rules',
  grant: 'Grants',
  function: 'Functions',
  procedure: 'Procedures',
  aggregate: 'Aggregates',
  other: 'Other objects',
} satisfies Record<SqlObject['kind'], string>;

const externalNote = (unit: Placed<SqlObject> | Unit): string =>
  withComment(`${displayName(unit)} (external)`, unit.item);

/** In the source's own words, which another dialect would not have. */
function objectText(object: Placed<SqlObject>): string {
  const { external, comment, definition } = object.item;
  if (external) return externalNote(object);
  return comment ? `${lineComment(comment)}\n${definition.text}` : definition.text;
}

function objectSections(objects: readonly Placed<SqlObject>[]): Section[] {
  const groups = groupBy(objects, ({ item }) => HEADINGS[item.kind]);
  return Object.values(HEADINGS).flatMap((heading) => section(heading, groups.get(heading)?.map(objectText) ?? []));
}

function schemaSections(source: Database): Section[] {
  const database = withMemberNames(source, impliedName);
  const [creator, units] = [new Creator(database), groupBy(unitsOf(database), ({ list }) => list)];
  const textOf = (unit: Unit): string => (unit.item.external ? externalNote(unit) : printSteps(creator.create(unit)));
  const texts = (...lists: SchemaList[]): string[] => lists.flatMap((list) => units.get(list) ?? []).map(textOf);
  return [
    ...section('Views', texts('views')),
    ...section('Types', texts('enums', 'domainTypes', 'compositeTypes')),
    ...section('Sequences', [...texts('sequences'), printSteps(ownerSteps(database))]),
    ...section('Schemas', [printSteps(schemaSteps(database))]),
    ...section('Extensions', [printSteps(extensionSteps(database))]),
  ];
}

/** The model has been lowered for a page. */
export function pageOf(database: Database): Page {
  const [picture, sql] = [pictureOf(database), sqlOfTables(database)];
  const [findTable, partitions] = [finderOf(database, 'tables'), partitionsByRoot(database)];
  const objects = groupBy(allOf(database, 'objects'), ({ schema, item: { table: name } }) =>
    name !== undefined && findTable({ schema, name }) ? nameKey({ schema, name }) : undefined,
  );
  function withPanel(box: Box): Box {
    const keys = [box, ...(partitions.get(nameKey(box)) ?? [])].map(nameKey);
    const sections = [...(box.sections ?? []), ...objectSections(keys.flatMap((key) => objects.get(key) ?? []))];
    return { ...box, sections, sql: keys.flatMap((key) => sql.get(key) ?? []).join('\n\n') || undefined };
  }
  return {
    picture: { ...picture, boxes: picture.boxes.map(withPanel) },
    sections: [...schemaSections(database), ...objectSections(objects.get(undefined) ?? [])],
  };
}
