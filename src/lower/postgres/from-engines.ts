// What only MySQL or SQLite has, in the form that PostgreSQL's users would give it.
import type { Database } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import { findColumn } from '../../model/lookup.js';
import type { Check, Column } from '../../model/table.js';
import { type Default, isTextual, type Sql } from '../../model/types.js';
import { attempt, tokenize } from '../../sql/lexer.js';
import { quoteName, quoteString } from '../../sql/postgres/quote.js';
import { type At, type Losses, partSite } from '../sites.js';
import { mapColumns, mapItems, mapMembers } from '../traverse.js';

const own = (text: string): Sql => ({ dialect: 'pgsql', text });
const ZERO_DATE = /^(?:0000-|\d{4}-00|\d{4}-\d\d-00|0+$)/;

/** A SET keeps MySQL's form, names between commas, so that its rows and its default can be copied as they are. */
function setsToChecks(database: Database, losses: Losses): Database {
  return mapItems(database, 'tables', (table, _, name) => {
    const checks: Check[] = [];
    const columns = revise(table.columns, (column): Column => {
      const { type, source } = column;
      if (type.kind !== 'native' || type.dialect !== 'mysql' || type.name !== 'set') return column;
      const members = (type.arguments ?? []).map((text) => attempt(() => tokenize(text, 'mysql'))?.[0]?.value ?? text);
      const expression = own(
        `string_to_array(${quoteName(column.name)}, ',') <@ ARRAY[${members.map(quoteString).join(', ')}]`,
      );
      if (members.length > 0) checks.push({ expression, source });
      const message =
        '%s is a SET: it becomes text with a check, which does not sort its members or drop repeated ones.';
      losses.approximate('native-type', () => partSite(name, column), message);
      return { ...column, type: { kind: 'text' } };
    });
    return checks.length === 0
      ? patch(table, { columns })
      : { ...table, columns, checks: [...table.checks, ...checks] };
  });
}

function nearestDefault(
  { default: value, type, notNull }: Column,
  at: At,
  database: Database,
  losses: Losses,
): Default | undefined {
  // SQLite's CURRENT_TIMESTAMP is a text in UTC, which the rows that are there already have too.
  if (value?.kind === 'now' && isTextual(type) && database.dialect === 'sqlite') {
    return { kind: 'expression', expression: own("to_char(now() AT TIME ZONE 'UTC', 'YYYY-MM-DD HH24:MI:SS')") };
  }
  const isMoment = type.kind === 'date' || type.kind === 'timestamp';
  if (!isMoment || (value?.kind !== 'string' && value?.kind !== 'number') || !ZERO_DATE.test(value.value)) return value;
  const message = `%s starts as ${notNull ? '-infinity' : 'NULL'}: PostgreSQL has no zero dates.`;
  losses.approximate('zero-date', at, message, 'Change the zero dates in the rows in the same way.');
  return notNull ? { kind: 'string', value: '-infinity' } : undefined;
}

function fullTextToGin(database: Database, losses: Losses): Database {
  return mapMembers(database, ['index'], (index, at, { table }) => {
    const columns =
      index.method === 'fulltext' && table ? index.parts.map(({ column }) => findColumn(table, column)) : [];
    const names = columns.flatMap((column) => (column && isTextual(column.type) ? quoteName(column.name) : []));
    if (names.length === 0 || names.length < columns.length) return index;
    const document =
      names.length === 1 ? names.join() : names.map((name) => `coalesce(${name}, '')`).join(" || ' ' || ");
    const vector = `to_tsvector('simple', ${document})`;
    losses.approximate(
      'index-method',
      at,
      `%s becomes a gin index on ${vector}.`,
      'Search that expression with @@, in place of MATCH.',
    );
    return { ...index, method: 'gin', parts: [{ expression: own(vector) }] };
  });
}

export function fromOtherEngines(database: Database, losses: Losses): Database {
  if (database.dialect === undefined || database.dialect === 'pgsql') return database;
  const result = mapColumns(setsToChecks(database, losses), (column, at) =>
    patch(column, { default: nearestDefault(column, at, database, losses) }),
  );
  return fullTextToGin(result, losses);
}
