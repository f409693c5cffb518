// Turns refs into foreign keys, and into a join table where both sides are many.

import { fail, type Report } from '../../model/diagnostics.js';
import { claim, numbered } from '../../model/lists.js';
import {
  findColumn,
  hasKeyConstraint,
  hasUniqueIndex,
  isPrimaryKey,
  type Placed,
  sameList,
} from '../../model/lookup.js';
import { displayName, nameKey, sameName } from '../../model/names.js';
import { didYouMean } from '../../model/suggest.js';
import type { Column, ForeignKey } from '../../model/table.js';
import type { Endpoint, RefDeclaration } from './declarations.js';
import type { OpenTable } from './tables.js';

export interface End {
  readonly table: Placed<OpenTable>;
  readonly columns: readonly Column[];
}

export function endOf(table: Placed<OpenTable>, { columns, source }: Endpoint): End {
  const missing = (name: string): never => {
    const hint = didYouMean(
      name,
      table.item.columns.map((column) => column.name),
    );
    return fail('missing-column', `${displayName(table)} has no column ${name}.`, { source, hint });
  };
  return { table, columns: columns.map((name) => findColumn(table.item, name) ?? missing(name)) };
}

const namesOf = ({ columns }: End): string[] => columns.map(({ name }) => name);
const describe = (end: End): string =>
  `${displayName(end.table)}.${end.columns.length === 1 ? namesOf(end) : `(${namesOf(end).join(', ')})`}`;
const isPrimary = (end: End): boolean => isPrimaryKey(end.table.item, namesOf(end));
const isKey = (end: End): boolean =>
  hasKeyConstraint(end.table.item, namesOf(end)) || hasUniqueIndex(end.table.item, namesOf(end));

const makesOwnValues = ({ columns }: End): boolean => columns.some((column) => column.identity ?? column.default);

function keyTo(target: End, columns: readonly string[], ref: RefDeclaration): ForeignKey {
  const { schema, name } = target.table;
  const { onDelete, onUpdate, note, color, inactive, source } = ref;
  return {
    columns,
    references: { schema, name, columns: namesOf(target) },
    onDelete,
    onUpdate,
    comment: note,
    color,
    dashed: inactive,
    source,
  };
}

export class Refs {
  readonly joinTables: Placed<OpenTable>[] = [];

  /** `taken` holds the key of each name that a join table cannot have. */
  constructor(
    private readonly taken: Set<string>,
    private readonly report: Report,
  ) {}

  add(ref: RefDeclaration, left: End, right: End): void {
    if (left.columns.length !== right.columns.length) {
      fail('invalid-key', `${describe(left)} and ${describe(right)} differ in their number of columns.`, {
        source: ref.source,
      });
    }
    const [first, second] = ref.isInline ? [right, left] : [left, right];
    if (ref.operator === '<>') this.addJoinTable(ref, first, second);
    else if (ref.operator === '-') this.addOneToOne(ref, second, first);
    else if (ref.operator === '>') this.addKey(ref, left, right);
    else this.addKey(ref, right, left);
  }

  private assume(code: string, { table, columns }: End, ref: RefDeclaration, message: string, hint?: string): void {
    const object = { schema: table.schema, name: table.name, member: columns[0]?.name };
    this.report({ code, effect: 'assumed', message, hint, object, source: ref.source });
  }

  private addKey(ref: RefDeclaration, from: End, to: End): void {
    const { foreignKeys } = from.table.item;
    const key = { name: ref.name, ...keyTo(to, namesOf(from), ref), oneToOne: ref.operator === '-' };
    const twin = foreignKeys.findIndex(
      ({ columns, references }) =>
        sameList(columns, key.columns) && sameName(references, to.table) && sameList(references.columns, namesOf(to)),
    );
    if (twin < 0) {
      foreignKeys.push(key);
      return;
    }
    this.assume(
      'repeated-ref',
      from,
      ref,
      `The ref from ${describe(from)} to ${describe(to)} is given twice: the later one counts.`,
    );
    foreignKeys[twin] = key;
  }

  /** Which side holds the key is a rule of DBML that few people know. */
  private addOneToOne(ref: RefDeclaration, from: End, to: End): void {
    if (isKey(from) && !isKey(to)) {
      const message = `The one-to-one ref puts its key on ${describe(to)}: only ${describe(from)} is unique, so it is what the key points to.`;
      this.assume('ref-direction', to, ref, message);
      this.addKey(ref, to, from);
      return;
    }
    if (isPrimary(from) && (!isPrimary(to) || makesOwnValues(from))) {
      const message = `The one-to-one ref makes the primary key ${describe(from)} point to ${describe(to)}, by DBML's rule.`;
      this.assume('ref-direction', from, ref, message, 'If it should be the other way round, swap the two sides.');
    }
    this.addKey(ref, from, to);
  }

  /** Its names are those that DBML's own exporter gives. */
  private addJoinTable(ref: RefDeclaration, first: End, second: End): void {
    const { schema } = first.table;
    const wanted = `${first.table.name}_${second.table.name}`;
    const name = claim(this.taken, (attempt) => nameKey({ schema, name: numbered(wanted, attempt) })).slice(
      schema.length + 1,
    );
    const used = new Set<string>();
    const sides = [first, second].map((end) => {
      const columns = end.columns.map(({ name: column, type }): Column => {
        const own = claim(used, (attempt) => `${'related_'.repeat(attempt - 1)}${end.table.name}_${column}`);
        return { name: own, type, source: ref.source };
      });
      return {
        columns,
        key: keyTo(
          end,
          columns.map((column) => column.name),
          ref,
        ),
      };
    });
    const item: OpenTable = {
      name,
      columns: sides.flatMap((side) => side.columns),
      primaryKey: { columns: [...used] },
      uniques: [],
      checks: [],
      foreignKeys: sides.map((side) => ({ ...side.key, comment: undefined })),
      exclusions: [],
      indexes: [],
      comment: ref.note,
      source: ref.source,
    };
    this.joinTables.push({ schema, name, item });
    const message = `The many-to-many ref between ${describe(first)} and ${describe(second)} becomes the table ${name}.`;
    this.report({ code: 'join-table', effect: 'assumed', message, object: { schema, name }, source: ref.source });
  }
}
