// What was kept from the old side has to live with the changes, although the new side knows nothing of it.

import type { Rename } from '../compare/renames.js';
import { routineBody } from '../compare/sql-text.js';
import { mapItems } from '../lower/traverse.js';
import { type Database, isRoutine } from '../model/database.js';
import { fail, type Report } from '../model/diagnostics.js';
import { groupBy, patch } from '../model/lists.js';
import { allOf, findColumn, finderOf, parentsOf } from '../model/lookup.js';
import { displayName, nameKey, type QualifiedName } from '../model/names.js';
import type { Column, Table } from '../model/table.js';
import type { Sql } from '../model/types.js';
import { withGrantColumns } from '../plan/grants.js';
import { tokensOf } from '../plan/reword.js';
import type { Plan } from '../plan/steps.js';
import { isName } from '../sql/cursor.js';
import { columnsIn } from '../sql/expression/mentions.js';
import { foldedName, tokensIn } from '../sql/lexer.js';

const INHERITED = ['type', 'notNull', 'default'] as const;

/** A child's column changes with its parent's, in whatever it had in common with it. */
export function withChildrenFollowing(old: Database, changed: Database): Database {
  const [findOld, findNew] = [finderOf(old, 'tables'), finderOf(changed, 'tables')];
  function columnsOf(table: Table): readonly Column[] {
    return parentsOf(table).reduce((columns, name) => {
      const [before, parent] = [findOld(name), findNew(name)];
      if (!before || !parent) return columns;
      const after = { columns: columnsOf(parent) };
      const kept = columns.flatMap((column) => {
        const [was, is] = [findColumn(before, column.name), findColumn(after, column.name)];
        if (!was || !is) return was ? [] : [column];
        const shared = INHERITED.filter((field) => JSON.stringify(column[field]) === JSON.stringify(was[field]));
        return [{ ...column, ...Object.fromEntries(shared.map((field) => [field, is[field]])) }];
      });
      const added = after.columns.filter((column) => !findColumn({ columns: kept }, column.name));
      return [...kept, ...added.map((column) => ({ ...column, comment: undefined, inherited: !table.partitionOf }))];
    }, table.columns);
  }
  return mapItems(changed, 'tables', (table) => ({ ...table, columns: columnsOf(table) }));
}

/** A grant loses the columns that its table has lost. */
export function withGrantsFollowing(database: Database): Database {
  const findTable = finderOf(database, 'tables');
  return mapItems(database, 'objects', (object, _, { schema }) => {
    const table = object.kind === 'grant' && object.table !== undefined && findTable({ schema, name: object.table });
    if (!table) return object;
    const definition = withGrantColumns(object.definition, (column) => findColumn(table, column)?.name);
    return definition && patch(object, { definition });
  });
}

function withoutAliases(sql: Sql): Sql {
  const tokens = tokensOf(sql).filter(
    (_, i, all) => all[i - 1]?.kind !== 'word' || all[i - 1]?.value.toLowerCase() !== 'as',
  );
  return { ...sql, text: tokens.map(({ start, end }) => sql.text.slice(start, end)).join(' ') };
}

/** PostgreSQL does not look into a body that is a string, so such a routine breaks only when it runs. */
export function reportStaleBodies(old: Database, target: Database, report: Report): void {
  const findTable = finderOf(target, 'tables');
  const changed = allOf(old, 'tables').flatMap((table) => {
    const after = findTable(table);
    const gone = after ? table.item.columns.filter(({ name }) => !findColumn(after, name)) : [table];
    return gone.length > 0 ? [{ table, key: nameKey(table), gone }] : [];
  });
  const objects = allOf(target, 'objects');
  const triggers = groupBy(
    objects.flatMap(({ schema, item: { table, dependsOn } }) =>
      table === undefined ? [] : dependsOn.map((need) => ({ need, on: nameKey({ schema, name: table }) })),
    ),
    ({ need }) => nameKey(need),
  );
  for (const routine of changed.length > 0 ? objects.filter(({ item }) => isRoutine(item) && !item.external) : []) {
    const tokens = tokensIn(routineBody(routine.item.definition.text) ?? '', 'pgsql');
    const names = new Set(tokens.filter(isName).map(foldedName));
    const triggeredOn = new Set(triggers.get(nameKey(routine))?.map(({ on }) => on));
    const [stale] = changed
      .filter(({ table, key }) => names.has(table.name) || triggeredOn.has(key))
      .flatMap(({ gone }) => gone.filter(({ name }) => names.has(name)));
    if (!stale) continue;
    report({
      code: 'not-migrated',
      effect: 'assumed',
      message: `The migration leaves ${displayName(routine)} as it is, but its body names ${stale.name}, which is dropped or renamed.`,
      object: { schema: routine.schema, name: routine.name },
    });
  }
}

/** SQL that is restored as it was must not name a column or table that is gone by then. */
export function refuseStaleSql(plan: Plan, old: Database, target: Database, renames: readonly Rename[]): void {
  const [findOld, findTable, findView] = [
    finderOf(old, 'tables'),
    finderOf(target, 'tables'),
    finderOf(target, 'views'),
  ];
  function check(label: string, sql: Sql, needs: readonly QualifiedName[]): void {
    const oldNames = needs.map(
      (need) =>
        renames.find(
          ({ table, column, to }) => column === undefined && table.schema === need.schema && to === need.name,
        )?.table ?? need,
    );
    const remaining = {
      columns: needs.flatMap((need) => [need, ...((findTable(need) ?? findView(need))?.columns ?? [])]),
    };
    const candidates = oldNames.flatMap((name) => [name, ...(findOld(name)?.columns ?? [])]);
    const [gone] = columnsIn(withoutAliases(sql), {
      columns: candidates.filter(({ name }) => !remaining.columns.some((own) => own.name === name)),
    });
    if (gone === undefined) return;
    fail('cannot-migrate', `${label} has to be made again, but it names ${gone}, which is dropped or renamed.`, {
      hint: "The new side's format cannot say its new form. Change or drop it first, or rename in a migration of its own.",
    });
  }
  const objects = new Map(allOf(target, 'objects').map((placed) => [placed.item.definition, placed]));
  for (const step of plan.flat()) {
    if (step.kind === 'createView') {
      check(`The view ${displayName(step.view)}`, step.view.item.query, step.view.item.dependsOn);
    }
    const placed = step.kind === 'createObject' && objects.get(step.object.definition);
    if (!placed) continue;
    const { kind, name, table, definition, dependsOn } = placed.item;
    check(
      `The ${kind} ${name}`,
      definition,
      table === undefined ? dependsOn : [...dependsOn, { schema: placed.schema, name: table }],
    );
  }
}
