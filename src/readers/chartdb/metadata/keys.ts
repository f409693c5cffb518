// The queries give one row for each column of a key or an index, in no set order.
import type { Report } from '../../../model/diagnostics.js';
import { groupBy } from '../../../model/lists.js';
import { sameSet } from '../../../model/lookup.js';
import { ACTIONS, type Action } from '../../../model/table.js';
import { chosenName, type Key, type Link } from '../sketch.js';
import type { Row } from './shape.js';

export const idOf = ({ schema, table }: { schema: string; table: string }): string => `${schema}\0${table}`;

/** The names that a list in brackets holds, in its order. It has lost its quotes, so no parser could read it. */
function listedIn(definition: string, names: readonly string[]): string[] {
  const list = definition.replace(/\( ?|, ?/g, '\0').replaceAll(')', '\0');
  const placeOf = (name: string): number => list.indexOf(`\0${name.replace(/\( ?|, ?|\)/g, '\0')}\0`);
  return names.filter((name) => placeOf(name) >= 0).sort((a, b) => placeOf(a) - placeOf(b));
}

function primaryColumns(rows: readonly Row<'pk_info'>[], names: readonly string[]): string[] {
  const listed = listedIn(rows[0]?.pk_def.split(' INCLUDE (')[0] ?? '', names);
  const given = rows.flatMap(({ column }) => (names.includes(column) ? column : column.split(',')));
  const trimmed = given.map((name) => (names.includes(name) ? name : name.trim()));
  const isListWhole = listed.length >= trimmed.length || listed.some((name) => name.includes(','));
  return isListWhole ? listed : trimmed;
}

/** Names that show an index to be a constraint's. */
const OF_CONSTRAINT = /_key\d*$|^(?:sqlite_autoindex_|UQ_|SYS_C)/;

function indexOf(rows: readonly Row<'indexes'>[], engine: string, report: Report): Key[] {
  const isIncluded = ({ column_position }: Row<'indexes'>): boolean => engine === 'sql_server' && column_position === 0;
  const main = rows
    .filter((row) => !isIncluded(row))
    .sort((a, b) => (a.column_position ?? 0) - (b.column_position ?? 0));
  const [first] = rows;
  if (!first) return [];
  const { schema, table, name, unique, index_type, source } = first;
  if (
    main.length === 0 ||
    main.some(({ column, column_position = 0 }, i) => column === '' || column_position > i + 1)
  ) {
    const message = `The index ${name} of ${table} is left out: ChartDB's query does not give all of its parts.`;
    report({ code: 'index-part', effect: 'dropped', message, object: { schema, name: table, member: name }, source });
    return [];
  }
  const parts = main.map(({ column, direction }) => ({ column, descending: direction.toLowerCase() === 'desc' }));
  const isConstraint = OF_CONSTRAINT.test(name) && !parts.some((part) => part.descending);
  const role = unique ? (isConstraint ? 'unique' : 'unique index') : 'index';
  const include = rows.filter(isIncluded).map(({ column }) => column);
  return [{ role, name: chosenName(name), parts, include, method: index_type, source }];
}

export function keysOf(
  keyRows: readonly Row<'pk_info'>[],
  indexRows: readonly Row<'indexes'>[],
  names: readonly string[],
  engine: string,
  report: Report,
): Key[] {
  const groups = [...groupBy(indexRows, ({ name }) => name).values()];
  const indexes = groups.flatMap((rows) => indexOf(rows, engine, report));
  const [first] = keyRows;
  if (!first) return indexes;
  const columns = primaryColumns(keyRows, names);
  const twins = indexes.filter(
    ({ role, parts }) =>
      role !== 'index' &&
      sameSet(
        columns,
        parts.map(({ column }) => column),
      ),
  );
  const own = twins.find(({ name }) => name === undefined || /_pkey$|^pk/i.test(name)) ?? twins[0];
  const parts = own?.parts ?? columns.map((column) => ({ column }));
  const primary: Key = { role: 'primary', name: own?.name ?? first.constraint_name, parts, source: first.source };
  return [primary, ...indexes.filter((index) => index !== own)];
}

function actionIn(clauses: string, event: string): Action | undefined {
  return ACTIONS.find((action) => clauses.includes(` on ${event} ${action}`));
}

function detailsOf({ foreign_key_name, fk_def }: Row<'fk_info'>, engine: string): Link['details'] {
  const clauses = fk_def.toLowerCase().replaceAll('_', ' ');
  const deferral = clauses.includes(' initially deferred') ? 'deferred' : 'immediate';
  return {
    name: (engine !== 'sqlite' && foreign_key_name) || undefined,
    onDelete: actionIn(clauses, 'delete'),
    onUpdate: actionIn(clauses, 'update'),
    matchFull: /\) match full/.test(clauses),
    deferrable: / deferrable(?: initially deferred)?(?: not valid)?$/.test(clauses) ? deferral : undefined,
    notValid: clauses.endsWith(' not valid'),
  };
}

/** PostgreSQL's query pairs each column with each that the key points to. Only `fk_def` has the real pairs. */
export function linksOf(all: readonly Row<'fk_info'>[], engine: string): Link[] {
  const groups = groupBy(all, (row) =>
    row.foreign_key_name === '' ? row : JSON.stringify([idOf(row), row.foreign_key_name, row.reference_table]),
  );
  return [...groups.values()].flatMap((rows) => {
    const [first] = rows;
    if (!first) return [];
    const halves = first.fk_def.split(' REFERENCES ');
    const [from = [], to = []] = (['column', 'reference_column'] as const).map((key, side) => {
      const names = [...new Set(rows.map((row) => row[key]))].filter(Boolean);
      const listed = listedIn(halves[side] ?? '', names);
      return listed.length === names.length ? listed : names;
    });
    const target = idOf({ schema: first.reference_schema || first.schema, table: first.reference_table });
    const ends = { from: { box: idOf(first), fields: from }, to: { box: target, fields: to } };
    return [{ ...ends, details: detailsOf(first, engine), source: first.source }];
  });
}
