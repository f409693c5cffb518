// What reaches the script as it is written: the engine's own clauses, and its own SQL.
import { countOf, patch, revise } from '../../model/lists.js';
import type { Engined } from '../../model/table.js';
import type { Sql } from '../../model/types.js';
import { ENGINE_NAMES, hasMeaning, isIdle } from '../../sql/engine-options.js';
import { type Holder, printClause } from '../../sql/engines/clauses.js';
import { isWholePiece, isWholeStatement } from '../../sql/engines/whole.js';
import type { At } from '../sites.js';
import { MEMBER_KINDS, mapColumns, mapExpressions, mapItems, mapMembers } from '../traverse.js';
import { isOwn, type Step } from './rules.js';

const HOLDERS = {
  primaryKey: 'key',
  unique: 'key',
  exclusion: 'key',
  index: 'index',
  check: 'constraint',
  foreignKey: 'constraint',
} as const;

export const keepOwnOptions: Step = (rules) => (database, losses) => {
  const { dialect } = rules.syntax;
  let skipped = 0;
  const within =
    (holder: Holder) =>
    <Item extends Engined>(item: Item, at: At): Item => {
      if (!item.engineOptions) return item;
      const options = revise(item.engineOptions, (option) => {
        if (printClause(option, dialect, holder) !== undefined) return option;
        const clause = [option.name.toUpperCase(), option.value].filter(Boolean).join(' ');
        if (option.dialect === dialect)
          return losses.drop('engine-option', at, `%s loses ${clause}: ${rules.label} has no such clause there.`);
        if (hasMeaning(option))
          return losses.drop(
            option.name === 'partition by' ? 'partition' : 'engine-option',
            at,
            `%s loses ${ENGINE_NAMES[option.dialect]}'s ${option.name.toUpperCase()}.`,
          );
        if (!isIdle(option, item)) skipped++;
        return undefined;
      });
      return patch<Engined>(item, { engineOptions: options.length > 0 ? options : undefined }) as Item;
    };
  let result = mapItems(mapItems(database, 'tables', within('table')), 'views', within('view'));
  result = mapMembers(mapColumns(result, within('column')), MEMBER_KINDS, (member, at, { kind }) =>
    within(HOLDERS[kind])(member, at),
  );
  result = within('database')(result, () => ({ label: 'the database' }));
  if (skipped > 0) {
    const message = `${rules.label} has no clauses of another engine's own: ${countOf(skipped, 'is', 'are')} left out.`;
    losses.report({ code: 'engine-option', effect: 'skipped', message });
  }
  return result;
};

export const dropBrokenSql: Step = (rules) => (database, losses) => {
  const whole = <Item>(item: Item, sql: Sql, at: At, isWhole = isWholePiece): Item | undefined =>
    sql.dialect !== rules.syntax.dialect || isWhole(sql)
      ? item
      : losses.drop('invalid-sql', at, '%s is left out: its SQL is not one whole piece.');
  const expressions = mapExpressions(database, (sql, at) => whole(sql, sql, at));
  const views = mapItems(expressions, 'views', (view, at) => whole(view, view.query, at));
  return mapItems(views, 'objects', (object, at) =>
    object.external ? object : whole(object, object.definition, at, isWholeStatement),
  );
};

/** Only SQL Server stores a view, and only one that was written for it. */
export const fitViews: Step = (rules) => (database, losses) => {
  const hasIndexes = isOwn(database, rules) && rules.syntax.dialect === 'mssql';
  const plain = mapMembers(database, ['index'], (index, at, { table }) =>
    table || hasIndexes
      ? index
      : losses.drop('view-index', at, `%s is left out: in ${rules.label}, that view is not stored.`),
  );
  return mapItems(plain, 'views', (view, at) => {
    const materialized = hasIndexes ? view.materialized : undefined;
    if (view.materialized !== materialized)
      losses.approximate('view', at, `%s becomes a plain view: ${rules.label} has no materialized ones.`);
    if (view.parameters)
      losses.drop(
        'view',
        at,
        `%s loses ${view.parameters.map(({ name, value }) => `${name} = ${value}`).join(' and ')}: that is PostgreSQL's own.`,
      );
    return patch(view, { materialized, parameters: undefined });
  });
};
