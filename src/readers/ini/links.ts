// Turns the targets of columns into foreign keys.
import type { Mender } from '../../formats/diagram/mend.js';
import type { SourceLocation } from '../../model/diagnostics.js';
import { countOf, groupBy } from '../../model/lists.js';
import { displayName, type QualifiedName } from '../../model/names.js';
import type { ForeignKey } from '../../model/table.js';
import type { Field } from './columns.js';

export interface OpenTable {
  readonly name: QualifiedName;
  readonly writtenName: string;
  readonly fields: readonly Field[];
  readonly foreignKeys: ForeignKey[];
  readonly source: SourceLocation;
}

interface End {
  readonly table: OpenTable;
  readonly field: Field;
}

const describe = ({ table, field }: End): string => `${displayName(table.name)}.${field.column.name}`;

function soleKeyOf(table: OpenTable): Field | undefined {
  const [first, second] = table.fields.filter(({ isPrimary }) => isPrimary);
  return second ? undefined : first;
}

const isKey = ({ table, field }: End): boolean => field.isUnique || soleKeyOf(table) === field;

class Links {
  private readonly tablesByName: Map<string, OpenTable[]>;
  private readonly linked = new Set<Field>();

  constructor(
    private readonly tables: readonly OpenTable[],
    private readonly mender: Mender,
  ) {
    this.tablesByName = groupBy(tables, ({ writtenName }) => writtenName);
  }

  add(): void {
    for (const table of this.tables) for (const field of table.fields) this.addFrom({ table, field });
    this.tellIdleMarks();
  }

  private assume(code: string, { table, field: { column } }: End, message: string): void {
    const object = { ...table.name, member: column.name };
    this.mender.report({ code, effect: 'assumed', message, object, source: column.source });
  }

  /** Of two tables with one name, a column means its own. */
  private find(name: string, pick: (table: OpenTable) => Field | undefined, from: End): End | undefined {
    for (const table of from.table.writtenName === name ? [from.table] : (this.tablesByName.get(name) ?? [])) {
      const field = pick(table);
      if (field) return { table, field };
    }
    return undefined;
  }

  /** The visualizer cuts at the first dot, so it cannot reach a table with a dot in its name. Here, any dot will do. */
  private resolve(target: string, from: End): End | undefined {
    for (let dot = target.indexOf('.'); dot > 0; dot = target.indexOf('.', dot + 1)) {
      const name = target.slice(dot + 1);
      const end = this.find(target.slice(0, dot), ({ fields }) => fields.find((it) => it.writtenName === name), from);
      if (end) return end;
    }
    const { name, source } = from.field.column;
    const key = this.find(target, soleKeyOf, from);
    if (key) this.assume('link-target', from, `${describe(from)} names no column: it points to ${describe(key)}.`);
    const object = { ...from.table.name, member: name };
    return key ?? this.mender.dangling(`The link of ${describe(from)}`, target, source, object);
  }

  private addFrom(from: End): void {
    const ends = from.field.targets.flatMap((target) => this.resolve(target, from) ?? []);
    const distinct = [...new Map(ends.map((end) => [end.field, end])).values()];
    const isBackwards = (to: End): boolean =>
      isKey(from) && from.field.mark !== '[N]' && !isKey(to) && to.field.mark === '[N]' && !to.field.targets[0];
    for (const to of distinct.filter(isBackwards)) {
      const message = `The link puts its key on ${describe(to)}, which is marked [N]: only ${describe(from)} is unique.`;
      this.assume('ref-direction', to, message);
      this.addKey(to, from, false);
    }
    const forwards = distinct.filter((to) => !isBackwards(to));
    if (forwards.length > 1) {
      const message = `${describe(from)} points to one of ${forwards.map(describe).join(', ')}: these are relations without a constraint.`;
      this.assume('several-targets', from, message);
    }
    for (const to of forwards) this.addKey(from, to, forwards.length > 1);
  }

  private addKey(from: End, to: End, logical: boolean): void {
    const { column, mark } = from.field;
    if (mark === '[N]' && isKey(from)) {
      this.assume('cardinality-mark', from, `${describe(from)} is marked [N], but is unique: its link is one-to-one.`);
    }
    this.linked.add(from.field).add(to.field);
    from.table.foreignKeys.push({
      columns: [column.name],
      references: { ...to.table.name, columns: [to.field.column.name] },
      logical,
      oneToOne: mark === '[1]',
      source: column.source,
    });
  }

  private tellIdleMarks(): void {
    const idle = this.tables
      .flatMap(({ fields }) => fields)
      .filter((field) => field.mark === '[N]' && !this.linked.has(field));
    if (idle.length === 0) return;
    this.mender.report({
      code: 'cardinality-mark',
      effect: 'skipped',
      message: `The mark [N] makes no link by itself: ${countOf(idle.length, 'column has', 'columns have')} it and no written link.`,
      hint: '--infer-relations finds links by the names of columns.',
      source: idle[0]?.column.source,
    });
  }
}

/** Fills the `foreignKeys` of each table. */
export function addLinks(tables: readonly OpenTable[], mender: Mender): void {
  new Links(tables, mender).add();
}
