// PostgreSQL drops a column from the tables that inherit it, unless they declare it too. That is not always what is wanted.
import { findColumn } from '../../model/lookup.js';
import { displayName, sameName } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { type Step, withHazards } from '../../plan/steps.js';
import type { Changes, UnitIn } from './changes.js';
import type { Impact } from './impact.js';

type TableUnit = UnitIn<'tables'>;

export function dropColumnSteps(table: TableUnit, column: Column, changes: Changes, impact: Impact): Step[] {
  const { name } = column;
  const inheritsFrom = (child: TableUnit | undefined, parent: TableUnit): boolean =>
    child?.item.inherits?.some((own) => sameName(own, parent)) ?? false;
  const childrenOf = (parent: TableUnit): TableUnit[] =>
    changes.oldUnits
      .filter((unit) => unit.list === 'tables')
      .filter((child) => inheritsFrom(child, parent) && inheritsFrom(changes.after(child), parent));
  const follows = (child: TableUnit): boolean =>
    impact.columnGoes(child, name) &&
    findColumn(child.item, name)?.inherited === true &&
    childrenOf(child).every(follows);

  const children = childrenOf(table);
  const only = !children.every(follows);
  const step = withHazards(
    { kind: 'alterTable', table, alteration: { kind: 'dropColumn', column: name }, only },
    { 'data-loss': !column.generated && `The values of ${displayName(table)}.${name} are lost.` },
  );
  const losing = only ? children.filter((child) => impact.columnGoes(child, name)) : [];
  return [step, ...losing.flatMap((child) => dropColumnSteps(child, column, changes, impact))];
}
