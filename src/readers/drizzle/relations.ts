// Puts the names of relation fields on the foreign keys. A relation that has no key gets a logical one.

import { locate } from '../../formats/typescript/evaluate/index.js';
import { groupBy } from '../../model/lists.js';
import { isPrimaryKey, isUnique, sameSet } from '../../model/lookup.js';
import { nameKey, sameName } from '../../model/names.js';
import type { ForeignKey } from '../../model/table.js';
import { display, type Reading } from './reading.js';
import type { RelationField } from './relation-fields.js';
import type { Shape } from './shapes.js';
import type { TableReader } from './tables.js';

interface Side {
  readonly table: Shape;
  readonly columns: readonly string[];
}

type Hint = 'codeName' | 'backCodeName' | 'acrossCodeName';

const pairsOf = (from: readonly string[], to: readonly string[]): string[] =>
  from.map((name, i) => `${name}\0${to[i]}`);

export class RelationLinker {
  constructor(
    /** By `nameKey`. */
    private readonly tables: ReadonlyMap<string, TableReader>,
    private readonly reading: Reading,
  ) {}

  link(fields: readonly RelationField[]): void {
    const stated = fields.filter(({ from, to }) => from && to);
    const byEnds = groupBy(stated, ({ owner, target, alias }) => [nameKey(owner), nameKey(target), alias].join('\0'));
    for (const field of fields) {
      const others = byEnds.get([nameKey(field.target), nameKey(field.owner), field.alias].join('\0'));
      const whole = field.from && field.to ? field : this.completed(field, others?.[0]);
      const problem = whole ? this.place(whole, whole === field) : 'nothing says which columns it joins';
      if (problem === undefined) continue;
      this.reading.say(
        'skipped',
        'relation',
        `The relation ${display(field.owner)}.${field.name} is left out: ${problem}.`,
        field.node,
      );
    }
  }

  /** A field without columns takes those of the field at the other end, or of the only key that it can mean. */
  private completed(field: RelationField, other: RelationField | undefined): RelationField | undefined {
    if (other) {
      const through = other.through && { ...other.through, from: other.through.to, to: other.through.from };
      return { ...field, from: other.to, to: other.from, through };
    }
    const keys = this.keysOf(field.target).filter(({ references }) => sameName(references, field.owner));
    return keys[0] && keys.length === 1
      ? { ...field, from: keys[0].references.columns, to: keys[0].columns }
      : undefined;
  }

  /** Returns why the field has no place, if it has none. */
  private place(field: RelationField, isStated: boolean): string | undefined {
    const { owner, target, from = [], to = [], through } = field;
    if (field.isFiltered) return 'it has a condition';
    const [near, far] = [
      { table: owner, columns: from },
      { table: target, columns: to },
    ];
    if (through) {
      const other = this.hint(field, { table: through.table, columns: through.to }, far);
      return other ?? this.hint(field, { table: through.table, columns: through.from }, near, 'acrossCodeName');
    }
    const isForward = !field.isMany && this.holdsKey(near, far, isStated);
    return isForward ? this.hint(field, near, far, 'codeName') : this.hint(field, far, near, 'backCodeName');
  }

  /** Which end of a relation to one row has the key. Without a foreign key, it is the end that is less of a key. */
  private holdsKey(near: Side, far: Side, isStated: boolean): boolean {
    if (this.indexOf(near, far) >= 0 || this.indexOf(far, near) >= 0) return this.indexOf(near, far) >= 0;
    const [own, other] = [near, far].map(({ table: shape, columns }) => {
      const table = this.tables.get(nameKey(shape))?.table;
      if (!table || !isUnique(table, columns)) return 0;
      return isPrimaryKey(table, columns) ? 2 : 1;
    }) as [number, number];
    return own === other ? isStated : own < other;
  }

  private keysOf(table: Shape): ForeignKey[] {
    return this.tables.get(nameKey(table))?.foreignKeys ?? [];
  }

  private indexOf(from: Side, to: Side): number {
    const wanted = pairsOf(from.columns, to.columns);
    return this.keysOf(from.table).findIndex(
      ({ columns, references }) =>
        sameName(references, to.table) && sameSet(pairsOf(columns, references.columns), wanted),
    );
  }

  private hint(field: RelationField, from: Side, to: Side, hint?: Hint): string | undefined {
    for (const { table, columns } of [from, to]) {
      const known = this.tables.get(nameKey(table))?.columns;
      if (!known) return `${display(table)} is not part of the schema`;
      const missing = columns.find((column) => !known.has(column));
      if (missing !== undefined) return `${display(table)} has no column ${missing}`;
      if (new Set(columns).size !== to.columns.length || columns.length === 0) return 'its columns do not pair up';
    }
    const keys = this.keysOf(from.table);
    const found = this.indexOf(from, to);
    const references = { schema: to.table.schema, name: to.table.name, columns: to.columns };
    const key = keys[found] ?? { columns: from.columns, references, logical: true, source: locate(field.node) };
    if (hint && (key[hint] ?? field.name) !== field.name) return `${key[hint]} is the same relation`;
    keys[found < 0 ? keys.length : found] = {
      ...key,
      ...(hint && { [hint]: field.name }),
      ...(!field.through && { relationName: key.relationName ?? field.alias }),
      ...(hint === 'backCodeName' && !field.isMany && { oneToOne: true }),
    };
    return undefined;
  }
}
