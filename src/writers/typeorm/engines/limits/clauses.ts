// The clauses beside names and types: an engine's own, comments, and the options of a counter.
import { typeormDefaultName } from '../../../../formats/typeorm/implied-names.js';
import { mapEngineOptions } from '../../../../lower/features/engine-options.js';
import type { At } from '../../../../lower/sites.js';
import type { Pass } from '../../../../lower/target.js';
import { mapColumns, mapItems, mapMembers } from '../../../../lower/traverse.js';
import { countOf, patch, words } from '../../../../model/lists.js';
import type { Coded, Described, EngineOption } from '../../../../model/table.js';
import { ENGINE_NAMES, hasMeaning } from '../../../../sql/engine-options.js';
import type { CodeDriver } from '../../driver.js';
import { fitIdentity } from '../../limits/columns.js';
import { documented } from '../../limits/comments.js';
import { summarize } from './notes.js';

/** Those of MySQL's that the option `engine` carries. */
export const TABLE_CLAUSES = words('engine charset collate row_format');

const KEPT = [...TABLE_CLAUSES, 'with parser', 'without rowid', 'autoincrement'];

/** Their values go into SQL as they are. */
function isKept({ name, value = '' }: EngineOption, at: At): boolean {
  const { object } = at();
  if (name === 'default name') return value === typeormDefaultName(object?.name ?? '', object?.member ?? '');
  return object !== undefined && KEPT.includes(name) && /^\w*$/.test(value);
}

export const fitClauses =
  ({ dialect, namesPrimaryKeys }: CodeDriver): Pass =>
  (database, losses) => {
    const skipped: string[] = [];
    const result = mapEngineOptions(database, (option, at) => {
      if (option.name === 'engine' && option.value?.toLowerCase() === 'innodb') return undefined;
      if (isKept(option, at)) return option;
      const clause = option.name.toUpperCase();
      const isRisk =
        option.name === 'strict' || (option.name === 'sql security' && /invoker/i.test(option.value ?? ''));
      if (hasMeaning(option) || isRisk) losses.drop('engine-option', at, `TypeORM has no ${clause}: %s loses it.`);
      else skipped.push(clause);
      return undefined;
    });
    if (skipped.length > 0) {
      const message = `Left out: ${countOf(skipped.length, 'clause')} of ${ENGINE_NAMES[dialect]}'s that TypeORM lacks (${[...new Set(skipped)].join(', ')}).`;
      losses.report({ code: 'engine-option', effect: 'skipped', message });
    }
    if (namesPrimaryKeys) return result;
    const named: At[] = [];
    const unnamed = mapMembers(result, ['primaryKey'], (key, at) => {
      // MySQL keeps no such name either.
      if (key.name !== undefined && dialect !== 'mysql') named.push(at);
      return patch(key, { name: undefined });
    });
    summarize(losses, 'name', named, 'TypeORM gives no name to %s.');
    return unnamed;
  };

export const fitIdentities: Pass = (database, losses) =>
  mapColumns(database, (column, at, table) => (table.external ? column : fitIdentity(column, at, losses)));

/** A comment that TypeORM cannot store stays in the code, as JSDoc. */
export const fitComments =
  ({ dialect, hasComments }: CodeDriver): Pass =>
  (database, losses) => {
    function asDocumentation<Holder extends Described & Coded>(holder: Holder, at: At, reason: string): Holder {
      if (!holder.comment) return holder;
      losses.drop('comment', at, `TypeORM ${reason}: the one on %s is only in the code.`);
      return { ...documented(holder), comment: undefined };
    }
    if (hasComments) {
      return mapItems(database, 'tables', (table, at) =>
        /["\\]/.test(table.comment ?? '') ? asDocumentation(table, at, "does not escape a table's comment") : table,
      );
    }
    const lacks = `stores no comments in ${ENGINE_NAMES[dialect]}`;
    const tables = mapItems(database, 'tables', (table, at) => asDocumentation(table, at, lacks));
    return mapColumns(tables, (column, at) => asDocumentation(column, at, lacks));
  };
