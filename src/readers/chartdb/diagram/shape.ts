import * as v from 'valibot';
import { amount, flag, listOf, maybe, row, word } from '../shapes.js';

const id = v.pipe(v.union([v.string(), v.number()]), v.transform(String));
const cardinality = maybe(v.picklist(['one', 'many']));
const rectangle = { x: amount, y: amount, width: amount, height: amount, color: word, order: amount };

const FIELD = row({
  id,
  name: word,
  type: v.nullish(v.union([v.string(), v.object({ id: word, name: word })]), ''),
  primaryKey: flag,
  unique: flag,
  nullable: flag,
  increment: flag,
  isArray: flag,
  characterMaximumLength: word,
  precision: amount,
  scale: amount,
  default: word,
  collation: word,
  comments: word,
  check: word,
});

const TABLE = row({
  id,
  name: word,
  schema: word,
  ...rectangle,
  fields: listOf(FIELD),
  indexes: listOf(
    row({ name: word, unique: flag, fieldIds: listOf(id), type: word, isPrimaryKey: flag, comments: word }),
  ),
  checkConstraints: listOf(row({ expression: word })),
  isView: flag,
  isMaterializedView: flag,
  expanded: flag,
  comments: word,
});

export const DIAGRAM = v.object({
  name: word,
  databaseType: word,
  tables: listOf(TABLE),
  relationships: listOf(
    row({
      name: word,
      sourceTableId: word,
      sourceFieldId: word,
      targetTableId: word,
      targetFieldId: word,
      sourceCardinality: cardinality,
      targetCardinality: cardinality,
    }),
  ),
  dependencies: listOf(row({ tableId: word, dependentTableId: word })),
  customTypes: listOf(
    row({
      name: word,
      schema: word,
      kind: v.picklist(['enum', 'composite']),
      values: listOf(word),
      fields: listOf(v.object({ field: word, type: word })),
    }),
  ),
  areas: listOf(row({ name: word, ...rectangle })),
  notes: listOf(row({ id: word, content: word, ...rectangle })),
});

export type Diagram = v.InferOutput<typeof DIAGRAM>;
export type DiagramTable = v.InferOutput<typeof TABLE>;
export type Relationship = Diagram['relationships'][number];
