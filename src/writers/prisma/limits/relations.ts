// Foreign keys that cannot be relations, and relations without a foreign key.

import { mapMembers } from '../../../lower/traverse.js';
import { inDependencyOrder } from '../../../model/graph.js';
import { allOf, findColumn, finderOf, hasKeyConstraint, hasUniqueIndex } from '../../../model/lookup.js';
import { displayName, nameKey } from '../../../model/names.js';
import type { Action, ForeignKey, Table } from '../../../model/table.js';
import type { Engine, Limit } from '../engine.js';
import { type FieldType, fieldTyper } from '../field-types.js';

/** Two fields can be the ends of a relation if this is the same for both. */
function identityOf(type: FieldType): string {
  const name = type.kind === 'enum' ? nameKey(type.type) : type.kind === 'Unsupported' ? type.sql : '';
  return `${type.kind} ${name} ${type.isList}`;
}

export const dropUnsayableKeys: Limit = (database, losses, engine) => {
  const [findTable, typeOf] = [finderOf(database, 'tables'), fieldTyper(database, engine)];
  return mapMembers(database, ['foreignKey'], (key, at, { table }) => {
    const [{ references }, target] = [key, findTable(key.references)];
    if (!table || table.external || !target) return key;
    if (target.external) {
      const message = `%s is left out: a relation needs a model for ${displayName(references)}, and Prisma would create that.`;
      return losses.drop('external-object', at, message);
    }
    // MySQL and SQLite let a key point to other columns too.
    if (
      !key.logical &&
      !hasKeyConstraint(target, references.columns) &&
      !hasUniqueIndex(target, references.columns) &&
      engine.dialect !== 'pgsql'
    ) {
      return losses.drop(
        'foreign-key-target',
        at,
        '%s is left out: Prisma has no relation to columns that are not unique.',
      );
    }
    for (const [i, name] of key.columns.entries()) {
      const [from, to] = [findColumn(table, name), findColumn(target, references.columns[i])];
      if (!from || !to || identityOf(typeOf(from)) === identityOf(typeOf(to))) continue;
      const message = `%s is left out: Prisma has no relation from ${engine.printType(from.type)} to ${engine.printType(to.type)}.`;
      return losses.drop('foreign-key-type', at, message, 'Give both columns the same type.');
    }
    return key;
  });
};

const isChange = (action: Action | undefined): boolean => action === 'cascade' || action === 'set null';

const changesRows = ({ onDelete, onUpdate }: ForeignKey): boolean => isChange(onDelete) || isChange(onUpdate);

/** The client imitates three of the five actions, and `NoAction` too for MySQL and SQL Server. */
function imitated(action: Action | undefined, closesCircle: boolean, { dialect }: Engine): Action | undefined {
  if (isChange(action) && !closesCircle) return action;
  return !action && (dialect === 'mysql' || dialect === 'mssql') ? undefined : 'restrict';
}

/** `relationMode = "prisma"` holds for a whole schema, so it is right only where no key is a constraint. */
export const fitLogicalKeys: Limit = (database, losses, engine) => {
  const tables = allOf(database, 'tables').flatMap(({ item }) => (item.external ? [] : item));
  const keys = tables.flatMap((table) => table.foreignKeys);
  if (!keys.some((key) => key.logical)) return database;
  const [findTable, hasConstraints] = [finderOf(database, 'tables'), keys.some((key) => !key.logical)];
  const canStay = ({ references }: ForeignKey): boolean => {
    const target = findTable(references);
    if (hasConstraints || !target) return false;
    return hasKeyConstraint(target, references.columns) || hasUniqueIndex(target, references.columns);
  };
  const limit = hasConstraints ? 'beside foreign keys' : 'to columns that are not unique';

  // Prisma refuses actions that go round in a circle. In this order, only the key that closes one points ahead.
  const needs = (table: Table): Table[] =>
    table.foreignKeys.flatMap((key) => (changesRows(key) && findTable(key.references)) || []);
  const places = new Map(inDependencyOrder(tables, needs).map((table, i) => [table, i]));
  return mapMembers(database, ['foreignKey'], (key, at, { table }) => {
    const target = findTable(key.references);
    if (!key.logical || !table || table.external) return key;
    if (!target || !canStay(key)) {
      const message = `%s gets no relation: it is no constraint, and Prisma has no such relations ${limit}.`;
      losses.add('skipped', 'logical-key', at, message);
      return undefined;
    }
    const closesCircle = (places.get(target) ?? 0) >= (places.get(table) ?? 0);
    const [onDelete, onUpdate] = [key.onDelete, key.onUpdate].map((action) => imitated(action, closesCircle, engine));
    if (onDelete === key.onDelete && onUpdate === key.onUpdate) return key;
    const message = `%s has no constraint, and gets Restrict: relationMode = "prisma" does not allow its own actions.`;
    losses.add('assumed', 'logical-key', at, message);
    return { ...key, onDelete, onUpdate };
  });
};
