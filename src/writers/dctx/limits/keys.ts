import { plainColumnsOf } from '../../../lower/dependents.js';
import { memberSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapItems, mapMembers } from '../../../lower/traverse.js';
import type { Action, Index, Unique } from '../../../model/table.js';
import { impliedName } from '../../../sql/postgres/implied-names.js';

/** These find the same rows as a B-tree. */
const PLAIN_METHODS = ['hash', 'brin'];

export const fitIndexes: Pass = (database, losses) =>
  mapMembers(database, ['index'], (index, at) => {
    const { method, parts } = index;
    if (parts.some((part) => part.expression)) {
      return losses.drop('index-part', at, '%s is left out: a key in Clarion has only fields.');
    }
    if (new Set(plainColumnsOf(index)).size < parts.length) {
      return losses.drop('repeated-column', at, '%s is left out: a key in Clarion has each field once.');
    }
    if (!method) return index;
    if (!PLAIN_METHODS.includes(method)) {
      return losses.drop('index-method', at, `%s is left out: Clarion has no ${method} indexes.`);
    }
    losses.approximate('index-method', at, `%s becomes a plain index: Clarion has no ${method} indexes.`);
    return { ...index, method: undefined };
  });

const isConstraint = ({ unique, parts }: Index): boolean => unique === true && !parts.some((part) => part.descending);

export const fitUniqueIndexes: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, _, { schema }) => {
    if (!table.indexes.some(isConstraint)) return table;
    const uniques = table.indexes.filter(isConstraint).map((index): Unique => {
      const message = '%s becomes a unique constraint: Clarion has one kind of unique key.';
      losses.approximate('unique-index', () => memberSite(schema, table, 'index', index), message);
      const { name = impliedName('index', index, table), comment, source } = index;
      return { name, columns: plainColumnsOf(index), comment, source };
    });
    const indexes = table.indexes.filter((index) => !isConstraint(index));
    return { ...table, uniques: [...table.uniques, ...uniques], indexes };
  });

export const fitActions: Pass = (database, losses) =>
  mapMembers(database, ['foreignKey'], (key, at) => {
    if (key.onDelete !== 'set default' && key.onUpdate !== 'set default') return key;
    losses.approximate('foreign-key-action', at, '%s takes no action in place of SET DEFAULT, which Clarion lacks.');
    const fit = (action: Action | undefined): Action | undefined => (action === 'set default' ? undefined : action);
    return { ...key, onDelete: fit(key.onDelete), onUpdate: fit(key.onUpdate) };
  });
