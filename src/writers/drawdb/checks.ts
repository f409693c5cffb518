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

/** The hosts that the check is about. */
function homesOf({ expression }: Check, table: Table, hosts: readonly string[]): string[] {
  const mentioned = columnsIn(expression, table);
  return hosts.filter((host) => mentioned.includes(host));
}

/** The check of each field, in the order of the fields. A check whose own fields are taken gets any other. */
export function checksByColumn(table: Table, types: FieldTypes): Map<string, Check> {
  const hosts = table.checks.length > 0 ? hostsOf(table, types) : [];
  // The order of the checks must not count, or the next reading would find them on other fields.
  const waiting = table.checks
    .map((check) => ({ check, text: check.expression.text, homes: homesOf(check, table, hosts) }))
    .sort((a, b) => a.homes.length - b.homes.length || Number(a.text > b.text) - Number(a.text < b.text));
  const placed = new Map<string, Check>();
  const place = (check: Check, choices: readonly string[]): boolean => {
    const host = choices.find((name) => !placed.has(name));
    if (host !== undefined) placed.set(host, check);
    return host !== undefined;
  };
  for (const { check } of waiting.filter(({ check, homes }) => !place(check, homes))) place(check, hosts);
  return new Map([...placed].sort(([a], [b]) => hosts.indexOf(a) - hosts.indexOf(b)));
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
      const [home] = homesOf(check, table, hosts);
      const fits = seesWholeRow
        ? hosts.length > 0
        : home !== undefined && columnsIn(check.expression, table).length === 1;
      if (fits) return [{ check, home: home ?? hosts[0] }];
      return (
        losses.drop(
          'check-constraint',
          siteOf(check),
          '%s is left out: DrawDB has checks only on one number or text field.',
        ) ?? []
      );
    });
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
    return { ...table, checks: [...checksByColumn({ ...table, checks }, types).values()] };
  });
};
