// What a file may hold: DrawDB's keys of any age, and those of the Go RelSpec. Nearly all may be missing.
import * as v from 'valibot';
import { coordinate } from '../../formats/data/shape.js';

const text = v.nullish(v.string());
const flag = v.nullish(v.boolean());
const number = v.nullish(coordinate);
const reference = v.union([v.string(), v.number()]);
const id = v.nullish(reference);
const listOf = <Item extends v.GenericSchema>(item: Item) => v.nullish(v.array(item));

const FIELD = v.object({
  id,
  name: text,
  type: text,
  size: id,
  values: listOf(v.string()),
  isArray: flag,
  unsigned: flag,
  default: v.nullish(v.union([v.string(), v.number(), v.boolean()])),
  check: text,
  primary: flag,
  unique: flag,
  notNull: flag,
  increment: flag,
  autoIncrement: flag,
  comment: text,
});

const INDEX = v.object({ name: text, unique: flag, fields: listOf(reference) });

const DRAWN = { x: number, y: number, color: text };
const BOX = { ...DRAWN, width: number, height: number };

const TABLE = v.object({
  id,
  name: text,
  schema: text,
  comment: text,
  ...DRAWN,
  fields: v.array(FIELD),
  indices: listOf(INDEX),
  indexes: listOf(INDEX),
  uniqueConstraints: listOf(INDEX),
  inherits: listOf(v.string()),
});

const PAIR = { startFieldId: id, endFieldId: id };

const RELATIONSHIP = v.object({
  name: text,
  startTableId: id,
  endTableId: id,
  ...PAIR,
  fields: listOf(v.object(PAIR)),
  cardinality: text,
  updateConstraint: text,
  deleteConstraint: text,
  source: id,
  target: id,
  sourceField: text,
  targetField: text,
  type: text,
  onUpdate: text,
  onDelete: text,
});

const AREA = v.object({ name: text, ...BOX });

export const DIAGRAM = v.object({
  title: text,
  name: text,
  database: text,
  tables: v.array(TABLE),
  relationships: listOf(RELATIONSHIP),
  references: listOf(RELATIONSHIP),
  subjectAreas: listOf(AREA),
  areas: listOf(AREA),
  notes: listOf(v.object({ title: text, content: text, ...BOX })),
  enums: listOf(v.object({ name: text, values: listOf(v.string()) })),
  types: listOf(v.object({ name: text, comment: text, fields: listOf(FIELD) })),
});

export type Id = v.InferInput<typeof id>;
export type Field = v.InferInput<typeof FIELD>;
export type IndexEntry = v.InferInput<typeof INDEX>;
export type TableEntry = v.InferInput<typeof TABLE>;
export type Relationship = v.InferInput<typeof RELATIONSHIP>;
export type Box = Omit<v.InferInput<typeof AREA>, 'name'>;
export type Diagram = v.InferInput<typeof DIAGRAM>;
