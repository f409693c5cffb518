import { locate, type Opaque, type ts, type Value } from '../../formats/typescript/evaluate/index.js';
import type { Enum } from '../../model/database.js';
import { claimNumbered, remembered } from '../../model/lists.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { ColumnType } from '../../model/types.js';
import type { Made } from './api.js';
import { Constants } from './constants.js';
import type { Query } from './queries.js';
import type { Reading } from './reading.js';
import { type ColumnShape, type Shape, Shapes } from './shapes.js';
import { SqlPrinter } from './sql.js';
import type { TypeReading } from './type-text.js';

/** An object that the schema refers to, and where it first does. */
export interface Need<Item> {
  readonly item: Item;
  readonly node: ts.Node;
}

/** What is known of the schema so far. */
export class Context {
  readonly shapes: Shapes;
  readonly constants: Constants;
  readonly printer = new SqlPrinter(this);
  /** The type of each column that has been read. */
  readonly types = new Map<ColumnShape, ColumnType>();
  readonly builtInTypes = new Map<string, TypeReading>();
  readonly definitions = new Map<Opaque, Value>();
  readonly queries = new Map<Opaque, Query>();
  /** The queries that are being printed. */
  readonly openQueries = new Set<Opaque>();
  /** These are by `nameKey`, and the exported ones are among them. */
  readonly enums = new Map<string, Need<Made>>();
  readonly tables = new Map<string, Need<Shape>>();
  /** The enums that a column of MySQL or SQLite lists itself. */
  readonly inlineEnums = new Map<Shape, Enum[]>();
  private readonly inlineNames = new Set<string>();
  /** The tables whose columns have been read. */
  readonly read = new Set<Shape>();

  constructor(readonly reading: Reading) {
    this.shapes = new Shapes(reading);
    this.constants = new Constants(reading);
  }

  needEnum(made: Made, node: ts.Node): QualifiedName {
    const name = this.reading.storedNameOf(made);
    if (!this.enums.has(nameKey(name))) this.enums.set(nameKey(name), { item: made, node });
    return name;
  }

  addInlineEnum(table: Shape, column: ColumnShape, labels: readonly string[]): QualifiedName {
    const stem = `${table.name}_${column.name}`;
    const name = claimNumbered(this.inlineNames, stem);
    const values = [...new Set(labels)].map((label) => ({ name: label }));
    remembered(this.inlineEnums, table, () => []).push({ name, values, source: locate(column.node) });
    return { schema: table.schema, name };
  }

  needTable(shape: Shape, node: ts.Node): QualifiedName {
    if (!this.tables.has(nameKey(shape))) this.tables.set(nameKey(shape), { item: shape, node });
    return { schema: shape.schema, name: shape.name };
  }
}
