// Enums and domain types, as plain types with checks.
import type { Database, DomainType } from '../../model/database.js';
import { groupBy, patch, revise } from '../../model/lists.js';
import { allOf, finderOf } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import type { Check, Column } from '../../model/table.js';
import type { ColumnType, Sql } from '../../model/types.js';
import { spellingOf } from '../../sql/engines/spelling.js';
import { SYNTAX_OF } from '../../sql/engines/syntax.js';
import { replaceTokens } from '../../sql/fragments.js';
import { quoteName as quotePostgresName } from '../../sql/postgres/quote.js';
import { lose } from '../index.js';
import { type At, partSite } from '../sites.js';
import { mapItems } from '../traverse.js';
import { isOwn, type Step } from './rules.js';

export interface Checked {
  readonly column: Column;
  readonly checks: readonly Sql[];
}

/** Changes columns, and gives their tables the checks that come with the change. */
export function mapChecked(database: Database, change: (column: Column, at: At) => Checked | undefined): Database {
  return mapItems(database, 'tables', (table, _, name) => {
    const added: Check[] = [];
    const columns = revise(table.columns, (column) => {
      const changed = change(column, () => partSite(name, column));
      added.push(...(changed?.checks ?? []).map((expression) => ({ expression, source: column.source })));
      return changed?.column ?? column;
    });
    return patch(table, { columns, checks: added.length > 0 ? [...table.checks, ...added] : table.checks });
  });
}

/** A view does not go with a type that has been unfolded. */
function withoutNeedOf(database: Database, types: ReadonlySet<string>): Database {
  const findTable = finderOf(database, 'tables');
  return mapItems(database, 'views', (view) =>
    patch(view, {
      dependsOn: revise(view.dependsOn, (name) => (types.has(nameKey(name)) && !findTable(name) ? undefined : name)),
    }),
  );
}

function aboutColumn(check: Sql, column: string): Sql {
  const { dialect } = check;
  const name =
    dialect === 'pgsql' || dialect === 'generic' ? quotePostgresName(column) : SYNTAX_OF[dialect].quoteName(column);
  const text = replaceTokens(check, ({ kind, value }, written) =>
    kind === 'word' && value.toLowerCase() === 'value' ? name : written,
  );
  return { dialect, text };
}

const isAlias = ({ collation, type }: DomainType): boolean =>
  !collation && type.kind !== 'domain' && type.kind !== 'enum';

/** SQL Server's own alias types stay. They are only a name for a type, so their rules go to the columns as well. */
export const unfoldDomainTypes: Step = (rules) => (database, losses, original) => {
  const all = allOf(database, 'domainTypes');
  if (all.length === 0) return database;
  const findDomain = finderOf(database, 'domainTypes');
  function checksOf(type: ColumnType): Check[] {
    const domain = type.kind === 'domain' ? findDomain(type) : undefined;
    return domain ? [...checksOf(domain.type), ...domain.checks.filter((check) => !check.notEnforced)] : [];
  }
  const checked = mapChecked(database, (column) => {
    const hasValue = column.default ?? column.identity ?? column.generated;
    return {
      column:
        hasValue || column.type.kind !== 'domain'
          ? column
          : patch(column, { default: findDomain(column.type)?.default }),
      checks: checksOf(column.type).map(({ expression }) => aboutColumn(expression, column.name)),
    };
  });
  if (rules.support['domain-type'] === 'partial' && isOwn(database, rules) && all.every(({ item }) => isAlias(item))) {
    return mapItems(checked, 'domainTypes', (alias, at) => {
      if (alias.checks.length === 0 && !alias.default) return alias;
      losses.approximate(
        'domain-type',
        at,
        'The rule or default of %s goes to its columns: binding one to a type is deprecated.',
      );
      return { ...alias, checks: [], default: undefined };
    });
  }
  const support = { none: `${rules.label} has no domain types, so their checks go to the columns` };
  return lose('domain-type', support, rules.label)(withoutNeedOf(checked, new Set(all.map(nameKey))), losses, original);
};

/** Room for a value that is added later. */
const MIN_ENUM_LENGTH = 64;

/** The enums that the engine cannot hold become a check on each of their columns. */
export const enumsToChecks: Step = (rules) => (database, losses) => {
  const { dialect, quoteName, quoteString } = rules.syntax;
  const gone = new Map<string, readonly string[]>();
  const isClients = (type: ColumnType): boolean => dialect === 'sqlite' && spellingOf(type, dialect) !== undefined;
  const columns = rules.types.keepsClientEnums ? allOf(database, 'tables').flatMap(({ item }) => item.columns) : [];
  const users = groupBy(columns, ({ type }) => (type.kind === 'enum' ? nameKey(type) : undefined));
  const rest = mapItems(database, 'enums', (type, at, name) => {
    if (type.values.length > 0 && users.get(nameKey(name))?.every((column) => isClients(column.type))) return type;
    const objection =
      isOwn(database, rules) && dialect === 'mysql' && type.values.length > 0
        ? undefined
        : rules.types.enumObjection(type);
    if (objection === undefined) return type;
    gone.set(
      nameKey(name),
      type.values.map((value) => value.name),
    );
    return losses.drop('enum', at, `${rules.label} ${objection}: %s is left out.`);
  });
  if (gone.size === 0) return database;
  return mapChecked(withoutNeedOf(rest, new Set(gone.keys())), (column, at) => {
    const values = column.type.kind === 'enum' ? gone.get(nameKey(column.type)) : undefined;
    if (!values) return undefined;
    if (isClients(column.type)) return { column: { ...column, type: { kind: 'text' } }, checks: [] };
    losses.approximate('enum', at, '%s becomes text, with a check for the values of its enum.');
    const length = values.reduce((most, value) => Math.max(most, value.length), MIN_ENUM_LENGTH);
    const test = values.length > 0 ? `IN (${values.map(quoteString).join(', ')})` : 'IS NULL';
    const type: ColumnType = rules.keys.size ? { kind: 'varchar', length } : { kind: 'text' };
    return { column: { ...column, type }, checks: [{ dialect, text: `${quoteName(column.name)} ${test}` }] };
  });
};
