import type { Database } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import type { Check, Column, Table } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { isUnsigned } from '../../model/types.js';
import { isMisspelt } from '../../sql/engines/meanings.js';
import { printNative, spellingOf } from '../../sql/engines/spelling.js';
import { isTypeText } from '../../sql/engines/whole.js';
import { printType as printPostgresType } from '../../sql/postgres/types.js';
import { type At, Losses, partSite } from '../sites.js';
import { mapItems } from '../traverse.js';
import type { Fit, Rules, Step } from './rules.js';

/** A type that the engine's own script has named needs no fitting, if that name is no more than a type. */
function isEnginesOwn(type: ColumnType, { syntax: { dialect } }: Rules): boolean {
  const native = type.kind === 'native' && type.dialect === dialect ? printNative(type) : undefined;
  const text = spellingOf(type, dialect) ?? native;
  return text !== undefined && isTypeText({ dialect, text });
}

function describe(type: ColumnType): string {
  if (type.spelling?.text) return type.spelling.text;
  if (type.kind === 'integer')
    return `a ${type.bits}-bit${type.unsigned ? ' unsigned' : ''} integer`.replace('a 8', 'an 8');
  if (type.kind === 'native' && type.dialect !== 'pgsql') return printNative(type);
  return type.kind === 'binary' && type.length !== undefined ? `binary(${type.length})` : printPostgresType(type);
}

function fitterOf(database: Database, rules: Rules, losses: Losses): (type: ColumnType, at: At) => ColumnType {
  const { dialect, printType } = rules.syntax;
  return (given, at) => {
    const type = isEnginesOwn(given, rules) && isMisspelt(given, dialect) ? { ...given, spelling: undefined } : given;
    if (isEnginesOwn(type, rules)) return type;
    const sound = patch(type, { spelling: type.spelling?.dialect === dialect ? undefined : type.spelling });
    const fit: Fit = rules.types.nearest(sound, database.dialect);
    const near = fit.type.spelling?.dialect === dialect ? fit.type : patch(fit.type, { spelling: undefined });
    if (type.kind === 'native' && type.dialect === 'generic') {
      const hint = "Use a database's own type, or define an enum of that name.";
      losses.approximate('unknown-type', at, `%s has the unknown type ${type.name}: it becomes text.`, hint);
    } else if (fit.loss) {
      const code = type.kind === 'native' ? 'native-type' : 'type-range';
      const [before, after] = [describe(type), printType(near)];
      const change = before === after ? `stays ${after}, but` : `becomes ${after}, from ${before}:`;
      losses.approximate(code, at, `%s ${change} ${rules.label} ${fit.loss}.`);
    } else if (sound !== type) {
      losses.approximate('type-range', at, `%s becomes ${printType(near)}: its spelling is not a type.`);
    } else if (type.kind === 'integer' && (near.kind !== 'integer' || near.bits !== type.bits)) {
      losses.add(
        'assumed',
        'wider-type',
        at,
        `%s becomes ${printType(near)}, which holds all values of ${describe(type)}.`,
      );
    }
    return near;
  };
}

/** A key of 64 bits stays an integer, so that it can count up and be joined to others. */
function asKey(column: Column, { primaryKey, foreignKeys }: Table): ColumnType | undefined {
  const isKey = column.identity || [primaryKey, ...foreignKeys].some((key) => key?.columns.includes(column.name));
  return isKey && column.type.kind === 'integer' ? { kind: 'integer', bits: 64 } : undefined;
}

/** Gives each column the nearest type. One that loses its UNSIGNED gets a check. */
export const fitTypes: Step = (rules) => (database, losses) => {
  const fit = fitterOf(database, rules, losses);
  const { dialect, quoteName } = rules.syntax;
  const tables = mapItems(database, 'tables', (table, _, name) => {
    const checks: Check[] = [];
    const columns = revise(table.columns, (column) => {
      const at: At = () => partSite(name, column);
      const type = fit(column.type, at);
      if (!isUnsigned(column.type) || isUnsigned(type)) return patch(column, { type });
      checks.push({ expression: { dialect, text: `${quoteName(column.name)} >= 0` }, source: column.source });
      const key = type.kind === 'decimal' ? asKey(column, table) : undefined;
      if (key)
        losses.approximate(
          'type-range',
          at,
          '%s is an unsigned key of 64 bits: it becomes bigint, which reaches half as high.',
        );
      return { ...column, type: key ?? type };
    });
    return patch(table, { columns, checks: checks.length > 0 ? [...table.checks, ...checks] : table.checks });
  });
  const aliases = mapItems(tables, 'domainTypes', (alias, at) => patch(alias, { type: fit(alias.type, at) }));
  // The query decides the types of a view, so these only describe it.
  const fitQuietly = fitterOf(database, rules, new Losses(() => {}));
  return mapItems(aliases, 'views', (view, at) =>
    patch(view, {
      columns: revise(view.columns, (column) => patch(column, { type: column.type && fitQuietly(column.type, at) })),
    }),
  );
};
