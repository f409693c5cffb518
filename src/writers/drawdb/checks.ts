// In DrawDB a check belongs to a field. A field has one, and only if it is a number or text.
import { memberSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapItems } from '../../lower/traverse.js';
import { groupBy } from '../../model/lists.js';
import type { Check, Table } from '../../model/table.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import { withoutComments } from '../../sql/fragments.js';
import { FieldTypes } from './types.js';

/** The columns whose check DrawDB shows and exports. */
function hostsOf({ columns }: Table, types: FieldTypes): string[] {
  return columns.flatMap((column) =>
    !column.inherited && types.engine.menu.get(types.of(column).type)?.takesCheck ? [column.name] : [],
  );
}

/** The place of the first host that the check is about, or -1. */
function homeOf({ expression }: Check, table: Table, hosts: readonly string[]): number {
  const mentioned = columnsIn(expression, table);
  return hosts.findIndex((host) => mentioned.includes(host));
}

/** The check of each field. They keep their order, and each is as near to its own column as the others allow. */
export function checksByColumn(table: Table, types: FieldTypes): Map<string | undefined, string> {
  const hosts = table.checks.length > 0 ? hostsOf(table, types) : [];
  let previous = -1;
  return new Map(
    table.checks.map((check, i) => {
      const last = hosts.length - (table.checks.length - i);
      previous = Math.min(Math.max(homeOf(check, table, hosts), previous + 1), last);
      return [hosts[previous], check.expression.text];
    }),
  );
}

export const fitChecks: Pass = (database, losses) => {
  const types = new FieldTypes(database);
  // The other engines let a column's check see only that column.
  const seesWholeRow = ['pgsql', 'sqlite'].includes(types.engine.dialect);
  return mapItems(database, 'tables', (table, _, { schema }) => {
    if (table.checks.length === 0) return table;
    const hosts = hostsOf(table, types);
    const siteOf = (check: Check) => () => memberSite(schema, table, 'check', check);
    const homed = table.checks.flatMap((check) => {
      const home = homeOf(check, table, hosts);
      const fits = seesWholeRow ? hosts.length > 0 : home >= 0 && columnsIn(check.expression, table).length === 1;
      if (fits) return [{ check, home: home < 0 ? hosts.length - 1 : home }];
      return (
        losses.drop(
          'check-constraint',
          siteOf(check),
          '%s is left out: DrawDB has checks only on one number or text field.',
        ) ?? []
      );
    });
    homed.sort((a, b) => a.home - b.home);
    const hasRoom = seesWholeRow && homed.length <= hosts.length;
    const groups = hasRoom ? homed.map((one) => [one]) : [...groupBy(homed, ({ home }) => home).values()];
    const checks = groups.flatMap((group): Check[] => {
      const all = group.map(({ check }) => check);
      for (const check of all) {
        if (all.length > 1)
          losses.approximate(
            'check-constraint',
            siteOf(check),
            '%s is joined with another: a DrawDB field has one check.',
          );
        else if (check.name)
          losses.approximate('name', siteOf(check), '%s loses its name: DrawDB has none for checks.');
      }
      const texts = all.map(({ expression }) => withoutComments(expression));
      const text = texts.length > 1 ? `(${texts.join(') AND (')})` : texts.join();
      return all.slice(0, 1).map(({ expression, source }) => ({ expression: { ...expression, text }, source }));
    });
    return { ...table, checks };
  });
};
