// A relation builds its foreign key where it builds exactly that. @ForeignKey builds the others.
import { notNullCondition } from '../../formats/typeorm/drivers.js';
import { typeormKeyName } from '../../formats/typeorm/implied-names.js';
import { type Expression, text } from '../../formats/typescript/syntax.js';
import { plainColumnsOf } from '../../lower/dependents.js';
import { findColumn, isOneToOne, sameList } from '../../model/lookup.js';
import type { Action, Deferral, ForeignKey, Member, Table } from '../../model/table.js';
import type { CodeDriver } from './driver.js';

/** A relation gives each of its columns the type of the one that it points to, and pairs them by name. */
export function canRelate(
  table: Table,
  { columns, references }: ForeignKey,
  target: Table,
  driver: CodeDriver,
): boolean {
  const typeOf = (owner: Table, name: string | undefined): string | undefined => {
    const column = findColumn(owner, name);
    return column && driver.typeOptionsOf(column.type).type;
  };
  return columns.every(
    (name, i) => columns.indexOf(name) === i && typeOf(table, name) === typeOf(target, references.columns[i]),
  );
}

/** A relation lists the target's primary columns first, in their own order. */
export function keepsOrder({ references }: ForeignKey, target: Table): boolean {
  const primary = (target.primaryKey?.columns ?? []).filter((name) => references.columns.includes(name));
  return sameList(primary, references.columns.slice(0, primary.length));
}

function addedByOneToOne(table: Table, { columns }: ForeignKey, driver: CodeDriver): Member | undefined {
  const name = typeormKeyName('REL', table.name, columns);
  if (!driver.filtersOneToOne) {
    return table.uniques.find((own) => own.name === name && !own.deferrable && sameList(own.columns, columns));
  }
  return table.indexes.find(
    (own) =>
      own.name === name &&
      own.unique &&
      own.where?.text === notNullCondition(columns) &&
      sameList(plainColumnsOf(own), columns),
  );
}

/** The keys that their relations build, each with the unique key that a one-to-one relation then adds. */
export function keysBuiltByRelations(
  table: Table,
  targetOf: (key: ForeignKey) => Table | undefined,
  driver: CodeDriver,
): Map<ForeignKey, Member | undefined> {
  const built = new Map<ForeignKey, Member | undefined>();
  for (const key of table.foreignKeys) {
    const target = targetOf(key);
    if (key.logical || !target || target.external || !canRelate(table, key, target, driver) || !keepsOrder(key, target))
      continue;
    const isPrimary = key.columns.every((name) => table.primaryKey?.columns.includes(name));
    if (isPrimary || !isOneToOne(table, key)) built.set(key, undefined);
    else {
      const unique = addedByOneToOne(table, key, driver);
      if (unique && ![...built.values()].includes(unique)) built.set(key, unique);
    }
  }
  return built;
}

export function deferralOf(deferrable: Deferral | undefined): string | undefined {
  return deferrable && `INITIALLY ${deferrable.toUpperCase()}`;
}

/** The options for what the key does, where that is not `usual`. */
export function behaviourOf(
  key: ForeignKey,
  usual: Action = 'no action',
): Record<string, Expression | string | undefined> {
  function option(action: Action = 'no action'): Expression | undefined {
    if (action === usual) return undefined;
    // TypeORM's type has only "DEFAULT", which is not SQL.
    return action === 'set default'
      ? { kind: 'literal', code: '"SET DEFAULT" as "DEFAULT"' }
      : text(action.toUpperCase());
  }
  return { onDelete: option(key.onDelete), onUpdate: option(key.onUpdate), deferrable: deferralOf(key.deferrable) };
}
