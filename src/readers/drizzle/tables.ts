// A table with its keys, checks, indexes and policies.

import { makesUniqueIndexes } from '../../formats/drizzle/dialects.js';
import {
  asUnknown,
  entriesOf,
  isIndex,
  type Link,
  locate,
  stringOf,
  type ts,
  type Value,
} from '../../formats/typescript/evaluate/index.js';
import type { SqlObject } from '../../model/database.js';
import type { Draft } from '../../model/draft.js';
import { type QualifiedName, sameName } from '../../model/names.js';
import {
  ACTIONS,
  type Action,
  type Check,
  type Column,
  type ForeignKey,
  type Index,
  type PrimaryKey,
  type Table,
  type Unique,
} from '../../model/table.js';
import { impliedIndexes } from '../../sql/mysql/implied-indexes.js';
import { lastCall, type Made, madeBy } from './api.js';
import { ColumnReader } from './columns.js';
import type { Context } from './context.js';
import { readIndex } from './indexes.js';
import { type KitNames, withCasing } from './names.js';
import { readPolicy } from './policies.js';
import { argument, display, giveUp, isGiven, type Reading, unreadable } from './reading.js';
import type { ColumnShape, Shape } from './shapes.js';

const NOUNS = new Map([
  ['primaryKey', 'The primary key'],
  ['unique', 'A unique constraint'],
  ['foreignKey', 'A foreign key'],
  ['check', 'A check'],
  ['index', 'An index'],
  ['uniqueIndex', 'An index'],
  ['pgPolicy', 'A policy'],
]);

const MAX_NESTING = 3;

interface KeyParts {
  readonly columns: readonly ColumnShape[];
  readonly node: ts.Node;
  readonly given?: string;
  readonly isInline?: boolean;
}

export class TableReader {
  readonly policies: Draft<SqlObject>[] = [];
  /** The relations add hints to these, and logical keys. */
  readonly foreignKeys: ForeignKey[] = [];
  readonly columns = new Map<string, Column>();
  private readonly uniques: Unique[] = [];
  private readonly checks: Check[] = [];
  private readonly indexes: Index[] = [];
  private primaryKey: PrimaryKey | undefined;
  private hasRowSecurity: boolean;
  private readonly reading: Reading;
  private readonly object: QualifiedName;

  /** `made` has what was called on the table before it was exported. */
  constructor(
    readonly shape: Shape,
    made: Made,
    private readonly context: Context,
    private readonly external = false,
  ) {
    this.reading = context.reading;
    this.object = { schema: shape.schema, name: shape.name };
    this.hasRowSecurity = made.hasRowSecurity || lastCall(made.rest, 'enableRLS') !== undefined;
  }

  private get names(): KitNames {
    return this.reading.core.names[this.reading.version];
  }

  get table(): Table {
    const columns = [...this.columns.values()].map((column) => this.withRowId(column));
    // Before version 1, kit keeps the columns as the keys of an object.
    const place = ({ name }: Column): number => (this.reading.version === 0 && isIndex(name) ? Number(name) : 2 ** 32);
    const { primaryKey, uniques, checks, foreignKeys, indexes, external } = this;
    const table: Table = {
      name: this.shape.name,
      columns: columns.sort((a, b) => place(a) - place(b)),
      primaryKey,
      uniques,
      checks,
      foreignKeys,
      exclusions: [],
      indexes,
      rowSecurity: this.hasRowSecurity ? 'enabled' : undefined,
      external,
      source: locate(this.shape.made.node),
    };
    return this.reading.dialect === 'mysql' ? { ...table, indexes: [...indexes, ...impliedIndexes(table)] } : table;
  }

  /** SQLite numbers the rows in an `integer` that is the whole primary key. */
  private withRowId(column: Column): Column {
    const { type, name, generated } = column;
    const isKey = this.reading.dialect === 'sqlite' && `${this.primaryKey?.columns}` === name;
    const isRowId =
      isKey && type.kind === 'integer' && !type.spelling && !generated && column.default?.kind !== 'client';
    return isRowId ? { ...column, identity: {}, default: undefined } : column;
  }

  readColumns(): void {
    const { shape, reading } = this;
    this.context.read.add(shape);
    for (const gap of shape.gaps) reading.lose(`Columns of ${display(shape)} may be missing`, gap, this.object);
    for (const [key, failure] of shape.failures) {
      const object = { ...this.object, member: withCasing(key, reading.casing) };
      reading.lose(`${display(object)} is left out`, failure, object);
    }
    for (const each of shape.columns.values()) {
      const object = { ...this.object, member: each.name };
      const column = reading.attempt(display(object), object, () => new ColumnReader(shape, each, this.context).read());
      const earlier = this.columns.get(each.name)?.codeName;
      if (column && earlier !== undefined) {
        const message = `${earlier} and ${each.key} are both the column ${display(object)}: the later one counts.`;
        reading.say('assumed', 'repeated-column', message, each.node, { object });
      }
      if (column) this.columns.set(column.name, column);
    }
  }

  /** This comes after the columns of all tables, so that no key points to one that is left out. */
  readMembers(): void {
    for (const column of this.shape.columns.values()) if (this.context.types.has(column)) this.readInline(column);
    const extras = this.shape.made.args?.[2];
    if (isGiven(extras)) this.readExtras(this.reading.resultOf(extras, this.shape.made.value), 0);
  }

  addPolicy(made: Made): void {
    this.hasRowSecurity = true;
    this.policies.push(readPolicy(made, this.shape, this.context));
  }

  private attempt(maker: string, member: string | undefined, read: () => void): void {
    if (this.external && ['foreignKey', 'check', 'pgPolicy'].includes(maker)) return;
    const noun = NOUNS.get(maker) ?? 'An index or a constraint';
    this.reading.attempt(`${noun} of ${display(this.shape)}`, { ...this.object, member }, read);
  }

  private readInline(column: ColumnShape): void {
    const { reading } = this;
    const key = ({ node }: Link): KeyParts => ({ columns: [column], node, isInline: true });
    const [primary, unique] = ['primaryKey', 'unique'].map((name) => lastCall(column.modifiers, name));
    if (primary) this.addPrimaryKey(key(primary));
    if (reading.dialect === 'mysql' && column.builder.maker === 'serial') {
      // MySQL's SERIAL brings a unique key of its own, even beside the primary one.
      this.uniques.push(this.memberOf({ columns: [column], node: column.node }, column.name));
    }
    if (unique) {
      this.attempt('unique', column.name, () => {
        const nulls = reading.optionalText(reading.option(unique.args?.[1], 'nulls'));
        this.addUnique({ ...key(unique), given: reading.optionalText(unique.args?.[0]) }, nulls === 'not distinct');
      });
    }
    for (const link of column.modifiers.filter(({ name }) => name === 'references')) {
      this.attempt('foreignKey', column.name, () => {
        const option = (name: string): Value | undefined => reading.option(link.args?.[1], name);
        const given = reading.optionalText(option('name'));
        this.addForeignKey({ ...key(link), given }, [reading.resultOf(argument(link))], option);
      });
    }
  }

  /** They come as an array or an object, and either may hold more of those. */
  private readExtras(value: Value, depth: number): void {
    if ((value.kind === 'array' || value.kind === 'object') && depth < MAX_NESTING) {
      const items = value.kind === 'array' ? value.items : entriesOf(value).map(([, property]) => property.value);
      for (const item of [...items, ...value.gaps]) this.readExtras(item, depth + 1);
    } else if (value.kind !== 'primitive') {
      const made = madeBy(value);
      this.attempt(made?.maker ?? '', stringOf(made?.args?.[0]), () => {
        if (made?.doubt) unreadable(made.doubt, '');
        if (made?.args && NOUNS.has(made.maker)) this.readExtra(made);
        else unreadable(asUnknown(value), '');
      });
    }
  }

  private readExtra(made: Made): void {
    const { reading, context } = this;
    const { maker, node, rest, args = [] } = made;
    const own = (value: Value): ColumnShape => this.columnOf(value, this.shape);
    const option = (name: string): Value => reading.option(args[0], name) ?? giveUp(node, `it has no ${name}`);
    const optionalName = (): string | undefined => reading.optionalText(reading.option(args[0], 'name'));
    if (maker === 'pgPolicy') this.addPolicy(made);
    else if (maker === 'check') {
      const expression = context.printer.sql(argument(made, 1), 'all');
      this.checks.push({ name: reading.stored(reading.text(argument(made))), expression, source: locate(node) });
    } else if (maker === 'primaryKey') {
      const hasOptions = args[0]?.kind === 'object';
      const columns = (hasOptions ? reading.list(option('columns')) : args).map(own);
      this.addPrimaryKey({ columns, node, given: hasOptions ? optionalName() : undefined });
    } else if (maker === 'unique') {
      const columns = (lastCall(rest, 'on')?.args ?? giveUp(node, 'it has no columns')).map(own);
      const given = reading.optionalText(args[0]);
      this.addUnique({ columns, node, given }, lastCall(rest, 'nullsNotDistinct') !== undefined);
    } else if (maker === 'foreignKey') {
      const key = { columns: reading.list(option('columns')).map(own), node, given: optionalName() };
      this.addForeignKey(key, reading.list(option('foreignColumns')), (name) => lastCall(rest, name)?.args?.[0]);
    } else this.indexes.push(readIndex(made, this.shape, own, context));
  }

  /** Drizzle goes by a column's name, whichever table it is taken from. */
  private columnOf(value: Value, table: Shape): ColumnShape {
    const { column, table: owner } = this.context.shapes.column(value);
    const isRead = this.context.types.has(column) || !this.context.read.has(owner);
    if (isRead && (owner === table || [...table.columns.values()].some(({ name }) => name === column.name)))
      return column;
    return giveUp(value.node, `${display(table)} has no column ${column.name}`);
  }

  private addPrimaryKey(key: KeyParts): void {
    if (this.primaryKey) {
      const message = `${display(this.shape)} has a second primary key, which is left out.`;
      const hint = 'For a key of several columns, use one primaryKey({ columns }).';
      this.reading.say('dropped', 'primary-key', message, key.node, { object: this.object, hint });
    } else this.primaryKey = this.memberOf(key, this.names.primaryKey({ ...key, table: this.shape.full }));
  }

  private addUnique(key: KeyParts, nullsNotDistinct: boolean): void {
    const { columns, ...member } = this.memberOf(key, this.names.unique({ ...key, table: this.shape.full }));
    if (makesUniqueIndexes(this.reading.dialect, this.reading.version)) {
      this.indexes.push({ ...member, unique: true, parts: columns.map((column) => ({ column })) });
    } else this.uniques.push({ ...member, columns, nullsNotDistinct });
  }

  private addForeignKey(key: KeyParts, targets: readonly Value[], option: (name: string) => Value | undefined): void {
    const { table } = this.context.shapes.column(targets[0] ?? giveUp(key.node, 'it refers to no columns'));
    const columns = targets.map((target) => this.columnOf(target, table));
    const action = (name: string): Action | undefined => {
      const text = this.reading.optionalText(option(name))?.toLowerCase();
      return text === undefined
        ? text
        : (ACTIONS.find((each) => each === text) ?? giveUp(key.node, `${text} is no action`));
    };
    const member = this.memberOf(
      key,
      this.names.foreignKey({ ...key, table: this.shape.full }, { table: table.full, columns }),
    );
    const [onDelete, onUpdate] = [action('onDelete'), action('onUpdate')];
    const references = { ...this.context.needTable(table, key.node), columns: columns.map(({ name }) => name) };
    // Kit keeps the keys by name, so one that is declared both on its column and in the list is made once.
    const same = this.foreignKeys.findIndex(
      (other) =>
        other.name === member.name &&
        `${other.columns}` === `${member.columns}` &&
        (member.name !== undefined || sameName(other.references, references)),
    );
    this.foreignKeys[same < 0 ? this.foreignKeys.length : same] = { ...member, references, onDelete, onUpdate };
  }

  private memberOf({ columns, node }: KeyParts, name: string | undefined): PrimaryKey {
    return {
      name: name && this.reading.stored(name),
      columns: columns.map((column) => column.name),
      source: locate(node),
    };
  }
}
