// Defaults, counters, checks and enums, as initial values and validity checks.
import { printInitialValue, readInitialValue } from '../../../formats/dctx/initial-values.js';
import { ruleOf, validitySql } from '../../../formats/dctx/validity.js';
import { replaceEnums } from '../../../lower/passes/enums.js';
import { memberSite, partSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapColumns, mapItems } from '../../../lower/traverse.js';
import { patch, revise } from '../../../model/lists.js';
import { allOf } from '../../../model/lookup.js';
import { nameKey } from '../../../model/names.js';
import type { Check, Column } from '../../../model/table.js';
import { isNumeric } from '../../../model/types.js';
import { isPlainText } from './text.js';
import { isBlob } from './types.js';

const LIST_LIMIT = "an item of Clarion's lists cannot be empty, or hold a | or a control character";

export const fitEnums: Pass = (database, losses) => {
  const columns = allOf(database, 'tables').flatMap(({ item }) => item.columns);
  const used = new Set(columns.flatMap(({ type }) => (type.kind === 'enum' ? nameKey(type) : [])));
  const listed = replaceEnums(database, losses, ({ values }, name) => {
    if (!used.has(nameKey(name))) return 'Clarion has an enum only as the list of values of a plain column';
    if (values.length === 0) return 'it has no values';
    return values.every((value) => isPlainText(value.name)) ? undefined : LIST_LIMIT;
  });
  // A value's comment is the choice that a program shows for it.
  return mapItems(listed, 'enums', (type, _, name) => {
    const values = revise(type.values, (value) => {
      if (value.comment === undefined || (isPlainText(value.comment) && value.comment !== value.name)) return value;
      const reason = value.comment === value.name ? 'it only repeats the value' : LIST_LIMIT;
      losses.drop('enum-value-comment', () => partSite(name, value), `The comment on %s is left out: ${reason}.`);
      return { ...value, comment: undefined };
    });
    return patch(type, { values });
  });
};

export const fitCounters: Pass = (database, losses) =>
  mapColumns(database, (column, at) => {
    const hasSequence = column.default?.kind === 'serial' || column.default?.kind === 'nextValue';
    if (!hasSequence && !column.identity) return column;
    if (!isNumeric(column.type)) {
      losses.drop('identity-type', at, '%s does not count up: it is not a number.');
      return { ...column, default: undefined, identity: undefined };
    }
    if (hasSequence) losses.approximate('identity', at, '%s counts up by itself: Clarion has no sequences.');
    return { ...column, default: undefined, identity: {}, notNull: true };
  });

export const fitDefaults: Pass = (database, losses) =>
  mapColumns(database, (column, at) => {
    const { default: given, type } = column;
    if (!given) return column;
    const written = isBlob(type) ? undefined : printInitialValue(given, type);
    const value = written === undefined ? undefined : readInitialValue(written, type);
    if (!value || (type.kind === 'enum' && 'value' in value && value.value === '')) {
      const reason = isBlob(type) ? 'a BLOB has no initial value' : 'Clarion has no such initial value';
      return { ...column, default: losses.drop('default', at, `%s has no default: ${reason}.`) };
    }
    if (given.kind === 'now' && value.kind === 'expression') {
      losses.approximate('default-spelling', at, `The default of %s is spelled ${value.expression.text}.`);
    }
    return { ...column, default: value };
  });

/** Leaves at most one check for each column, in the order of the columns and in the reader's words. */
export const fitChecks: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, _, { schema }) => {
    if (table.checks.length === 0) return table;
    const kept = new Map<Column, Check>();
    for (const check of table.checks) {
      const at = () => memberSite(schema, table, 'check', check);
      const drop = (reason: string): undefined => losses.drop('check-constraint', at, `%s is left out: ${reason}.`);
      const rule = ruleOf(check.expression, table);
      const expression = rule && !isBlob(rule.column.type) && validitySql(rule.validity, rule.column);
      if (!rule || !expression) {
        drop('Clarion checks only that one field is in a range, in a list, or not blank');
        continue;
      }
      const { column, validity, isReworded } = rule;
      if (kept.has(column)) drop(`Clarion has one check for each field, and ${column.name} has another`);
      else if (validity.check === 'NONZERO' && !column.notNull)
        drop(`in Clarion it would make ${column.name} required`);
      else if (validity.check === 'INLIST' && !validity.values.every(isPlainText)) drop(LIST_LIMIT);
      else {
        if (isReworded) losses.approximate('check-constraint', at, `%s becomes ${expression.text}.`);
        kept.set(column, { ...check, expression });
      }
    }
    return { ...table, checks: table.columns.flatMap((column) => kept.get(column) ?? []) };
  });
