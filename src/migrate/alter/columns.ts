// The steps for the columns of a table that is on both sides.
import { type Finder, findColumn, finderOf, parentsOf } from '../../model/lookup.js';
import { displayName, type QualifiedName, sameName } from '../../model/names.js';
import type { Column, ColumnStorage, Table } from '../../model/table.js';
import { alterObject, type Step, withHazards } from '../../plan/steps.js';
import { alter, columnComments } from '../../plan/tables.js';
import { printDefault } from '../../sql/postgres/columns.js';
import { impliedSequenceName } from '../../sql/postgres/implied-names.js';
import { type Changes, columnKey, type UnitIn, unitKey } from './changes.js';
import { dropColumnSteps } from './drop-column.js';
import type { Impact } from './impact.js';
import { rewrites, scans } from './reasons.js';
import { Retyper } from './retype.js';

type TableUnit = UnitIn<'tables'>;

const labelOf = (table: QualifiedName, { name }: Column): string => `${displayName(table)}.${name}`;

function addSteps(table: TableUnit, column: Column): Step[] {
  const { default: value, identity, generated, storage, name } = column;
  const isFilledRowByRow =
    identity ||
    (generated && !generated.virtual) ||
    ['serial', 'nextValue', 'randomUuid', 'expression'].includes(value?.kind ?? '');
  const added = withHazards(alter(table, { kind: 'addColumn', column }), {
    'may-fail':
      column.notNull &&
      !(value || identity || generated) &&
      `${labelOf(table, column)} is required and has no default, so the table must be empty.`,
    lock: isFilledRowByRow ? rewrites(table) : undefined,
  });
  return [
    added,
    ...(storage ? [alter(table, { kind: 'setStorage', column: name, storage })] : []),
    ...columnComments(table, [column]),
  ];
}

function storageSteps(
  table: TableUnit,
  { storage: old = {}, type }: Column,
  { storage: wanted = {}, name: column }: Column,
): Step[] {
  const storage: ColumnStorage = {
    strategy: wanted.strategy ?? (old.strategy && (type.kind === 'decimal' ? 'main' : 'extended')),
    compression: wanted.compression ?? (old.compression && 'default'),
    statistics: wanted.statistics ?? (old.statistics === undefined ? undefined : -1),
    parameters: wanted.parameters,
  };
  const names = old.parameters?.map(({ name }) => name);
  return [
    ...(names ? [alter(table, { kind: 'resetColumnParameters', column, names })] : []),
    ...(Object.values(storage).some((setting) => setting !== undefined)
      ? [alter(table, { kind: 'setStorage', column, storage })]
      : []),
  ];
}

export class ColumnPlanner {
  private readonly findOld: Finder<Table>;
  private readonly findNew: Finder<Table>;
  private readonly retyper: Retyper;

  constructor(
    private readonly changes: Changes,
    private readonly impact: Impact,
  ) {
    [this.findOld, this.findNew] = [finderOf(changes.old, 'tables'), finderOf(changes.wanted, 'tables')];
    this.retyper = new Retyper(changes);
  }

  /** What must go before anything is built. Generated columns go first, since they hold on to others. */
  clear(table: TableUnit, wanted: Table): Step[] {
    const columns = table.item.columns.toSorted((a, b) => Number(!a.generated) - Number(!b.generated));
    return columns.flatMap((old): Step[] => {
      const [column, after] = [old.name, findColumn(wanted, old.name)];
      const isFromParent = this.parentWith(column, table, wanted, this.findOld) !== undefined;
      if (!after || this.impact.columnGoes(table, column)) {
        return isFromParent ? [] : dropColumnSteps(table, old, this.changes, this.impact);
      }
      if (this.losesDefault(table, old, after)) return [alter(table, { kind: 'setDefault', column })];
      if (isFromParent) return [];
      if (old.identity && !after.identity) return [alter(table, { kind: 'dropIdentity', column })];
      return old.generated && !after.generated ? [alter(table, { kind: 'dropExpression', column })] : [];
    });
  }

  /** Generated columns come last, when the columns that they use have their types. */
  build(table: TableUnit, old: Table): Step[] {
    const columns = table.item.columns.toSorted((a, b) => Number(!!a.generated) - Number(!!b.generated));
    return columns.flatMap((column) => {
      const before = this.impact.columnGoes(table, column.name) ? undefined : findColumn(old, column.name);
      const parent = this.parentWith(column.name, table, old, this.findNew);
      if (parent) return this.followParent(table, before, column, parent);
      return before ? this.alterSteps(table, before, column) : addSteps(table, column);
    });
  }

  /** A parent that the table has on both sides, and whose changes to the column therefore reach it. */
  private parentWith(
    column: string,
    table: TableUnit,
    otherSide: Table,
    find: Finder<Table>,
  ): QualifiedName | undefined {
    const isDetached = this.changes.differs(unitKey(table), 'partition of');
    const kept = isDetached
      ? []
      : parentsOf(table.item).filter((name) => parentsOf(otherSide).some((other) => sameName(name, other)));
    return kept.find((name) => findColumn(find(name) ?? { columns: [] }, column));
  }

  private losesDefault(table: QualifiedName, old: Column, wanted: Column): boolean {
    if (!printDefault(old.default)) return false;
    const isUpset = this.impact.isRetyped(table, old.name) && old.default?.kind !== 'nextValue';
    return isUpset || !wanted.default || this.impact.defaultNeedsGoing(old);
  }

  private needsDefault(table: QualifiedName, old: Column, wanted: Column): boolean {
    return (
      printDefault(wanted.default) !== undefined &&
      (this.losesDefault(table, old, wanted) || this.changes.differs(columnKey(table, old.name), 'default'))
    );
  }

  private nullStep(table: TableUnit, column: Column): Step {
    if (!column.notNull) return alter(table, { kind: 'dropNotNull', column: column.name });
    return withHazards(alter(table, { kind: 'setNotNull', column: column.name }), {
      'may-fail': `${labelOf(table, column)} must have a value in each row.`,
      lock: scans(table),
    });
  }

  private details(table: TableUnit, old: Column, wanted: Column): Step[] {
    const key = columnKey(table, old.name);
    const address = { keyword: 'COLUMN', name: table, column: old.name };
    const isStorageReset = this.impact.isRetyped(table, old.name) && wanted.storage !== undefined;
    return [
      ...(this.changes.differs(key, 'storage') || isStorageReset ? storageSteps(table, old, wanted) : []),
      ...(this.changes.differs(key, 'comment') ? [{ kind: 'comment', address, text: wanted.comment } as const] : []),
    ];
  }

  /** The parent's steps have changed this column too, so only what sets it apart is left to do. */
  private followParent(table: TableUnit, old: Column | undefined, wanted: Column, parent: QualifiedName): Step[] {
    const [theirOld, theirs] = [this.findOld, this.findNew].map((find) =>
      findColumn(find(parent) ?? { columns: [] }, wanted.name),
    );
    const isReached =
      !old ||
      !theirOld ||
      !theirs ||
      this.needsDefault(parent, theirOld, theirs) ||
      this.losesDefault(parent, theirOld, theirs);
    const needsDefault = isReached
      ? printDefault(theirs?.default) !== printDefault(wanted.default)
      : this.needsDefault(table, old, wanted);
    const isRequired = old && !theirOld?.notNull === !theirs?.notNull ? old.notNull : theirs?.notNull;
    return [
      ...(needsDefault ? [alter(table, { kind: 'setDefault', column: wanted.name, value: wanted.default })] : []),
      ...(!isRequired === !wanted.notNull ? [] : [this.nullStep(table, wanted)]),
      ...(old ? this.details(table, old, wanted) : columnComments(table, [wanted])),
    ];
  }

  private identitySteps(table: TableUnit, old: Column, { identity, name: column }: Column): Step[] {
    if (!identity || !this.changes.differs(columnKey(table, column), 'identity')) return [];
    if (!old.identity) {
      return [alter(table, { kind: 'addIdentity', column, identity }), { kind: 'catchUp', table, column }];
    }
    const [name = '', to = ''] = [old.identity, identity].map(
      ({ sequenceName }) => sequenceName ?? impliedSequenceName(table.name, column),
    );
    return [
      alter(table, { kind: 'setIdentity', column, identity }),
      ...(name === to
        ? []
        : [alterObject({ keyword: 'SEQUENCE', name: { schema: table.schema, name } }, { kind: 'rename', to })]),
    ];
  }

  private alterSteps(table: TableUnit, old: Column, wanted: Column): Step[] {
    const column = old.name;
    return [
      ...(this.impact.isRetyped(table, column) ? [this.retyper.step(table, old, wanted)] : []),
      ...(this.needsDefault(table, old, wanted)
        ? [alter(table, { kind: 'setDefault', column, value: wanted.default })]
        : []),
      ...(!old.notNull === !wanted.notNull ? [] : [this.nullStep(table, wanted)]),
      ...this.identitySteps(table, old, wanted),
      ...this.details(table, old, wanted),
    ];
  }
}
