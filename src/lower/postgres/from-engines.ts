// What only another engine has, in the form that PostgreSQL's users would give it.
import type { Database } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import { findColumn, finderOf } from '../../model/lookup.js';
import type { Check, Column } from '../../model/table.js';
import { type ColumnType, type Default, isTextual, type Sql } from '../../model/types.js';
import { defaultFromSql } from '../../sql/defaults.js';
import { attempt, tokenize } from '../../sql/lexer.js';
import { quoteName, quoteString } from '../../sql/postgres/quote.js';
import { printType } from '../../sql/postgres/types.js';
import { type At, type Losses, partSite } from '../sites.js';
import { mapColumns, mapItems, mapMembers } from '../traverse.js';

const own = (text: string): Sql => ({ dialect: 'pgsql', text });
const SHAPES = /^(?:geo\w+|(?:multi)?(?:point|linestring|polygon))$/;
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
  const isText = database.dialect === 'sqlite' && isTextual(type);
  if (
    isText &&
    (value?.kind === 'expression' ? defaultFromSql(value.expression, { kind: 'timestamp' }) : value)?.kind === 'now'
  ) {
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

/** PostgreSQL has points. Other shapes need PostGIS, which not every server has. */
function withoutShapes(database: Database, losses: Losses): Database {
  const isShape = ({ type }: Column): boolean =>
    type.kind === 'native' && type.dialect !== 'pgsql' && SHAPES.test(type.name);
  const indexed = mapMembers(database, ['index'], (index, at, { table }) => {
    const column = index.method === 'spatial' && table && findColumn(table, index.parts[0]?.column);
    const isLost = column && isShape(column) && 'name' in column.type && column.type.name !== 'point';
    return isLost ? losses.drop('index-method', at, '%s is left out: only PostGIS can index such shapes.') : index;
  });
  return mapColumns(indexed, (column, at) => {
    if (!isShape(column) || !('name' in column.type)) return column;
    const { name } = column.type;
    const type: ColumnType = name === 'point' ? { kind: 'native', dialect: 'pgsql', name } : { kind: 'binary' };
    const hint = 'If the server has PostGIS, change the type to its geometry.';
    losses.approximate(
      'native-type',
      at,
      `%s has the spatial type ${name}: it becomes PostgreSQL's ${printType(type)}.`,
      hint,
    );
    return { ...column, type };
  });
}

/** A column of SQLite's that has no type gets that of the key that it points to, or else text. */
function withTypesForAll(database: Database, losses: Losses): Database {
  const findTable = finderOf(database, 'tables');
  const isTypeless = ({ type }: Column): boolean =>
    type.kind === 'native' && type.dialect === 'sqlite' && type.name === 'any';
  return mapColumns(database, (column, at, { foreignKeys }) => {
    if (!isTypeless(column)) return column;
    const [key] = foreignKeys.flatMap(({ columns, references }) => {
      const target = findColumn(
        findTable(references) ?? { columns: [] },
        references.columns[columns.indexOf(column.name)],
      );
      return target && !isTypeless(target) ? target : [];
    });
    const type: ColumnType = key?.type ?? { kind: 'text' };
    losses.approximate('native-type', at, `%s can hold any value in SQLite: it becomes ${printType(type)}.`);
    return { ...column, type };
  });
}

/** A virtual column needs PostgreSQL 18, and can have no index, key, enum or domain there. */
function storeGenerated(database: Database, losses: Losses): Database {
  return mapColumns(database, (column, at) => {
    if (!column.generated?.virtual) return column;
    losses.add('assumed', 'virtual-column', at, '%s is stored, and gives the same values.');
    return { ...column, generated: { expression: column.generated.expression } };
  });
}

function withNearestDefaults(database: Database, losses: Losses): Database {
  return mapColumns(database, (column, at) => patch(column, { default: nearestDefault(column, at, database, losses) }));
}

const STEPS = [setsToChecks, withoutShapes, withTypesForAll, withNearestDefaults, storeGenerated, fullTextToGin];

export function fromOtherEngines(database: Database, losses: Losses): Database {
  if (database.dialect === undefined || database.dialect === 'pgsql') return database;
  return STEPS.reduce((state, step) => step(state, losses), database);
}
