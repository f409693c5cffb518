// The columns of tables and views by their keys, which is all that is needed to refer to one.

import { PACKAGES } from '../../formats/drizzle/dialects.js';
import {
  asUnknown,
  entriesOf,
  type Link,
  type Opaque,
  stringOf,
  type ts,
  type Unknown,
  type Value,
} from '../../formats/typescript/evaluate/index.js';
import { remembered } from '../../model/lists.js';
import type { QualifiedName } from '../../model/names.js';
import { lastCall, type Made, madeBy } from './api.js';
import { builderArguments } from './column-types.js';
import { type Spelled, withCasing } from './names.js';
import { argument, giveUp, isGiven, type Reading, tryTo, unreadable } from './reading.js';

export interface ColumnShape extends Spelled {
  readonly key: string;
  readonly name: string;
  /** The property. */
  readonly node: ts.Node;
  readonly builder: Made;
  /** The call that takes the name and the options. */
  readonly call: Pick<Link, 'args' | 'node'>;
  readonly modifiers: readonly Link[];
}

export interface Shape extends QualifiedName {
  readonly made: Made;
  /** Before PostgreSQL cuts it. */
  readonly full: string;
  readonly columns: ReadonlyMap<string, ColumnShape>;
  /** The columns that cannot be read, by key. */
  readonly failures: ReadonlyMap<string, Unknown>;
  readonly gaps: readonly Unknown[];
}

export interface ColumnUse {
  readonly table: Shape;
  readonly column: ColumnShape;
  /** Such as `desc()`. */
  readonly modifiers: readonly Link[];
}

/** What follows a table's definition, once the calls that give the table itself are passed. */
export const afterTable = ({ rest }: Made): readonly Link[] =>
  rest.filter(({ name, args }) => !args || name !== 'enableRLS');

export class Shapes {
  private readonly known = new Map<Opaque, Shape>();
  /** A builder that several tables share keeps its first name, and all that any of them has done with it. */
  private readonly builders = new Map<Opaque, { key: string; modifiers: Map<Opaque, Link> }>();

  constructor(private readonly reading: Reading) {}

  of(made: Made): Shape {
    return remembered(this.known, made.value, () => this.read(made));
  }

  /** Whether the table surely has no such column. Only a table that has been read can tell. */
  lacks(value: Opaque, key: string): boolean {
    const shape = this.known.get(value);
    return shape !== undefined && shape.gaps.length === 0 && !shape.columns.has(key) && !shape.failures.has(key);
  }

  table(value: Value): Shape {
    const made = madeBy(value);
    return made?.maker === '*Table' && afterTable(made).length === 0 ? this.of(made) : unreadable(value, 'a table');
  }

  column(value: Value): ColumnUse {
    const made = madeBy(value);
    const [link, ...modifiers] = made?.maker === '*Table' ? afterTable(made) : [];
    if (!made || !link) return unreadable(value, 'a column');
    const table = this.of(made);
    return { table, column: this.columnOf(table, link.name, link.node), modifiers };
  }

  columnOf(table: Shape, key: string, node: ts.Node): ColumnShape {
    return table.columns.get(key) ?? giveUp(node, `the column ${key} of ${table.name} is not known`);
  }

  private read(made: Made): Shape {
    const { reading } = this;
    reading.assume(made.dialect);
    const { schema, name: full } = reading.nameOf(made);
    const given = reading.resultOf(argument(made, 1), {
      kind: 'opaque',
      from: PACKAGES[reading.dialect].from,
      node: made.node,
    });
    const casing = typeof made.casing === 'object' ? reading.optionalText(made.casing) : made.casing;
    const columns = new Map<string, ColumnShape>();
    const failures = new Map<string, Unknown>();
    for (const [key, { value, node }] of given.kind === 'object' ? entriesOf(given) : []) {
      const { result, failure } = tryTo(() => this.readColumn(key, value, node, casing));
      if (failure) failures.set(key, failure);
      else columns.set(key, result);
    }
    const gaps = given.kind === 'object' ? given.gaps : [asUnknown(given)];
    return { schema, name: reading.stored(full), full, made, columns, failures, gaps };
  }

  private readColumn(key: string, value: Value, node: ts.Node, casing: string | undefined): ColumnShape {
    const { reading } = this;
    const builder = madeBy(value);
    const isUserType = builder?.maker === 'pgEnum' || builder?.maker === 'customType';
    const call = isUserType ? builder.rest[0] : builder;
    if (!builder || !call?.args || !(isUserType || reading.core.builders.has(builder.maker)))
      return unreadable(value, 'a column');
    const own = builder.rest.slice(isUserType ? 1 : 0);
    // Before version 1, array() starts a new builder, which has only the name and the type of the old one.
    const restart = reading.version === 0 ? lastCall(own, 'array') : undefined;
    const shared = remembered(this.builders, (restart ?? call).value, () => ({ key, modifiers: new Map() }));
    const start = restart ? own.indexOf(restart) : 0;
    for (const link of own.filter(({ name }, i) => i >= start || name === 'array'))
      shared.modifiers.set(link.value, link);
    const { name } = builderArguments(call);
    const stated = isGiven(name) && stringOf(name) !== '' ? reading.text(name) : undefined;
    const written = stated ?? withCasing(shared.key, casing);
    const full = stated ?? withCasing(shared.key, casing ?? reading.casing);
    return {
      key,
      name: reading.stored(full),
      written,
      full,
      node,
      builder,
      call,
      modifiers: [...shared.modifiers.values()],
    };
  }
}
