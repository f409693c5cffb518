// What has to go for a while, or for good, because PostgreSQL cannot change it or it stands in the way.
import { plainColumnsOf } from '../../lower/dependents.js';
import { isRoutine } from '../../model/database.js';
import { findColumn, sameList, sameSet, uniqueColumnsOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { baseType, isUserType, type Sql } from '../../model/types.js';
import { parseGrant } from '../../plan/grants.js';
import { namesIn, needsOf, needsOfValue, type Unit } from '../../plan/order.js';
import { addressOfOther } from '../../plan/others.js';
import { hasPhrase } from '../../plan/reword.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import { printCollation } from '../../sql/postgres/columns.js';
import { printType } from '../../sql/postgres/types.js';
import { type Changes, columnKey, type Part, partKey, partsOf, type UnitIn, unitKey } from './changes.js';
import { promotionsOf } from './promotion.js';
import { identitySequencesOf } from './rights.js';

export const isType = ({ list }: Unit): boolean =>
  list === 'enums' || list === 'domainTypes' || list === 'compositeTypes';

function sqlOf({ member }: Part): Sql[] {
  if ('expression' in member) return [member.expression];
  return 'parts' in member
    ? [member.where, ...member.parts.map((part) => part.expression)].filter((sql) => sql !== undefined)
    : [];
}

function keyColumnsOf(part: Part): readonly string[] | undefined {
  if (part.kind === 'index') return uniqueColumnsOf(part.member);
  return part.kind === 'primaryKey' || part.kind === 'unique' ? part.member.columns : undefined;
}

/** All keys are those of the old side. */
export class Impact {
  /** Units that are dropped, whether or not they come back. */
  private readonly going = new Set<string>();
  private readonly goingNames = new Set<string>();
  /** Columns that are dropped, whether or not they come back. */
  private readonly goingColumns = new Set<string>();
  private readonly retyped = new Set<string>();
  private readonly replaced: ReadonlySet<string>;
  private readonly tables: ReadonlyMap<string, UnitIn<'tables'>>;

  constructor(private readonly changes: Changes) {
    this.tables = new Map(
      changes.oldUnits.filter((unit) => unit.list === 'tables').map((table) => [nameKey(table), table]),
    );
    const isReplaced = (unit: Unit): boolean =>
      unit.list === 'objects' && isRoutine(unit.item) && changes.differs(unitKey(unit), 'definition');
    this.replaced = new Set(changes.oldUnits.filter(isReplaced).map(nameKey));
    const size = (): number => this.going.size + this.goingNames.size + this.goingColumns.size + this.retyped.size;
    for (let known = -1; known < size(); ) {
      known = size();
      for (const unit of changes.oldUnits) this.visit(unit);
    }
  }

  goes(unit: Unit): boolean {
    return this.going.has(unitKey(unit));
  }

  columnGoes(table: QualifiedName, column: string): boolean {
    return this.goingColumns.has(columnKey(table, column));
  }

  isRetyped(table: QualifiedName, column: string): boolean {
    return this.retyped.has(columnKey(table, column));
  }

  anyGoes(names: readonly QualifiedName[]): boolean {
    return names.some((name) => this.goingNames.has(nameKey(name)));
  }

  defaultNeedsGoing(holder: Pick<Column, 'default'>): boolean {
    return this.anyGoes(needsOfValue({ type: { kind: 'text' }, default: holder.default }));
  }

  partNeedsGoing(part: Part): boolean {
    return this.anyGoes(namesIn(...sqlOf(part)));
  }

  /** Whether a constraint or index of a unit that stays is dropped. */
  partGoes(owner: Unit, part: Part): boolean {
    const pair = this.changes.ofOld(partKey(owner, part));
    const lives = pair?.after || (part.kind === 'index' && promotionsOf(owner, this.changes).has(part.member));
    if (!lives || pair?.changed.includes('definition') || this.partNeedsGoing(part)) return true;
    if ('parts' in part.member && sqlOf(part).some((sql) => this.isStale(sql))) return true;
    if (owner.list !== 'tables') return false;
    const plain = plainColumnsOf(part.member);
    if (plain.some((column) => this.columnGoes(owner, column)) || sqlOf(part).some((sql) => this.touches(sql, owner))) {
      return true;
    }
    if (part.kind !== 'foreignKey') {
      // An operator class may not suit the new type.
      const hasClass = 'parts' in part.member && part.member.parts.some(({ operatorClass }) => operatorClass);
      return hasClass && plain.some((column) => this.isRetyped(owner, column));
    }
    const { references } = part.member;
    const target = this.tables.get(nameKey(references));
    if (plain.some((column) => this.isRetyped(owner, column))) return true;
    if (!target) return false;
    const isGoingKey = (key: Part): boolean =>
      sameSet(keyColumnsOf(key) ?? [], references.columns) && this.partGoes(target, key);
    return (
      this.goes(target) ||
      [owner, target].some((table) => this.changesLogging(table)) ||
      references.columns.some((column) => this.isRetyped(target, column)) ||
      partsOf(target).some(isGoingKey)
    );
  }

  /** A logged table cannot refer to an unlogged one, even for a moment. */
  private changesLogging(table: UnitIn<'tables'>): boolean {
    return !table.item.storage?.unlogged !== !this.changes.after(table)?.item.storage?.unlogged;
  }

  private disturbedColumns(table: UnitIn<'tables'>): Column[] {
    return table.item.columns.filter(({ name }) => this.columnGoes(table, name) || this.isRetyped(table, name));
  }

  private touches(sql: Sql, table: UnitIn<'tables'>): boolean {
    const columns = this.disturbedColumns(table);
    return columns.length > 0 && columnsIn(sql, { columns }).length > 0;
  }

  /** A statement is not parsed, so any name in it that could be such a column counts. */
  private isInTheWay(statement: Sql, needs: readonly QualifiedName[], isQuery: boolean): boolean {
    return needs.some((name) => {
      const table = this.tables.get(nameKey(name));
      if (!table) return false;
      if (this.touches(statement, table)) return true;
      if (!isQuery) return false;
      if (
        this.disturbedColumns(table).length > 0 &&
        (statement.text.includes('*') || hasPhrase(statement, 'natural'))
      ) {
        return true;
      }
      // A query that groups by a primary key relies on it.
      const { primaryKey: member } = table.item;
      return (
        member !== undefined &&
        this.partGoes(table, { kind: 'primaryKey', member }) &&
        hasPhrase(statement, 'group', 'by')
      );
    });
  }

  private mustGo(unit: Unit): boolean {
    const [key, after] = [unitKey(unit), this.changes.after(unit)];
    if (!after) return true;
    switch (unit.list) {
      case 'enums': {
        const [old = [], wanted = []] = [unit, this.changes.after(unit)].map((type) =>
          type?.item.values.map(({ name }) => name),
        );
        return !sameList(
          old,
          wanted.filter((value) => old.includes(value)),
        );
      }
      case 'domainTypes':
        return this.changes.differs(key, 'type', 'collation') || this.typeGoes(unit.item);
      case 'compositeTypes': {
        const { attributes } = unit.item;
        const wanted = this.changes.after(unit)?.item.attributes ?? [];
        const kept = attributes.filter(({ name }) => wanted.some((attribute) => attribute.name === name));
        const [a = [], b = []] = [kept, wanted.slice(0, kept.length)].map((list) =>
          list.map((part) => [part.name, printType(part.type), printCollation(part)].join('\0')),
        );
        return !sameList(a, b) || attributes.some((attribute) => this.typeGoes(attribute));
      }
      case 'views':
        return (
          this.changes.differs(key, 'query', 'materialized', 'options') ||
          this.anyGoes(unit.item.dependsOn) ||
          this.isInTheWay(unit.item.query, unit.item.dependsOn, true)
        );
      case 'objects': {
        const { kind, definition } = unit.item;
        if (kind === 'other' && !addressOfOther(unit)) return false;
        if (kind === 'grant' && this.isUndoneWithAnother(unit)) return true;
        const isChanged = this.changes.differs(key, isRoutine(unit.item) ? 'heading' : 'definition');
        return isChanged || this.anyGoes(needsOf(unit)) || this.isInTheWay(definition, needsOf(unit), kind === 'rule');
      }
      default:
        return false;
    }
  }

  /** To revoke a right on a table takes it from the same role's other grants on its columns too. */
  private isUndoneWithAnother(grant: UnitIn<'objects'>): boolean {
    const roleOf = ({ item }: typeof grant) => parseGrant(item.definition)?.role;
    return this.changes.oldRights.beside(grant).some((other) => this.goes(other) && roleOf(other) === roleOf(grant));
  }

  /** What is stored from an expression is out of date when a function in it is replaced. */
  private isStale(sql: Sql): boolean {
    return this.replaced.size > 0 && namesIn(sql).some((name) => this.replaced.has(nameKey(name)));
  }

  private typeGoes({ type }: Pick<Column, 'type'>): boolean {
    return this.anyGoes([baseType(type)].filter(isUserType));
  }

  private visit(unit: Unit): void {
    if (this.goes(unit)) return;
    if (this.mustGo(unit)) {
      this.going.add(unitKey(unit));
      if (unit.list !== 'objects' || isRoutine(unit.item)) this.goingNames.add(nameKey(unit));
    } else if (unit.list === 'tables') {
      for (const column of unit.item.columns) this.visitColumn(column, unit);
      // The grants on an identity's sequence go with it.
      for (const sequence of identitySequencesOf(unit)) {
        const after = findColumn(this.changes.after(unit)?.item ?? { columns: [] }, sequence.column);
        if (!after?.identity) this.goingNames.add(nameKey(sequence));
      }
    }
  }

  private visitColumn(column: Column, table: UnitIn<'tables'>): void {
    const key = columnKey(table, column.name);
    const after = findColumn(this.changes.after(table)?.item ?? { columns: [] }, column.name);
    const isRetyped = this.changes.differs(key, 'type', 'collation') || this.typeGoes(column);
    const formula = column.generated?.expression;
    const isUpset =
      formula !== undefined &&
      (this.touches(formula, table) || this.anyGoes(namesIn(formula)) || this.isStale(formula));
    const isComputedAnew =
      after?.generated !== undefined && (isRetyped || isUpset || this.changes.differs(key, 'generated'));
    // Only a stored value can stay when its formula goes.
    if (!after || isComputedAnew || (column.generated?.virtual && !after.generated)) this.goingColumns.add(key);
    else if (isRetyped) this.retyped.add(key);
  }
}
