import { standInQuery, UNKNOWN_TYPE } from '../../formats/chartdb/values.js';
import type { Mender } from '../../formats/diagram/mend.js';
import { looseDialect } from '../../formats/loose/types.js';
import type { View } from '../../model/database.js';
import type { Placed } from '../../model/lookup.js';
import { displayName, type QualifiedName } from '../../model/names.js';
import type { ForeignKey, Index, Table } from '../../model/table.js';
import type { Columns } from './columns.js';
import type { Box, Key } from './sketch.js';

export type OpenTable = Table & { readonly foreignKeys: ForeignKey[] };

/** A box under its mended names. */
export interface NamedBox extends QualifiedName {
  readonly box: Box;
  readonly columnNames: readonly string[];
  readonly columnById: ReadonlyMap<string, string>;
}

/** These say how an engine stores a plain index, and PostgreSQL has one way. */
const PLAIN_METHODS = /^(?:b-?tree|(?:non)?clustered|index|normal|prefix|)$/i;

export function namedBox(box: Box, schema: string, mender: Mender): NamedBox {
  const name = mender.table(schema, box.name, box.source);
  const columnNames = box.fields.map((field) => mender.column(name, field.name, field.source));
  const columnById = new Map(box.fields.map(({ id }, i) => [id, columnNames[i] ?? '']));
  return { ...name, box, columnNames, columnById };
}

function indexOf(key: Key, { schema, name, columnById }: NamedBox, mender: Mender): Index[] {
  const { role, method = '', comment, source } = key;
  const parts = key.parts.map((part) => ({ ...part, column: columnById.get(part.column) }));
  if (parts.length === 0 || parts.some(({ column }) => column === undefined)) {
    const what = `${key.name ? `The index ${key.name}` : 'An index'} of ${displayName({ schema, name })}`;
    mender.dangling(what, 'a column', source, { schema, name, member: key.name || undefined });
    return [];
  }
  return [
    {
      name: key.name || undefined,
      parts,
      include: key.include?.flatMap((id) => columnById.get(id) ?? []),
      unique: role === 'unique index',
      method: PLAIN_METHODS.test(method) ? undefined : method.toLowerCase(),
      comment,
      source,
    },
  ];
}

function indexesOf(named: NamedBox, roles: readonly Key['role'][], mender: Mender): Index[] {
  return named.box.keys.filter(({ role }) => roles.includes(role)).flatMap((key) => indexOf(key, named, mender));
}

export function tableOf(named: NamedBox, columns: Columns, mender: Mender): Placed<OpenTable> {
  const { schema, name, box, columnNames } = named;
  const keysOf = (role: Key['role']) =>
    indexesOf(named, [role], mender).map(({ name, parts, include, comment, source }) => {
      return { name, columns: [...new Set(parts.flatMap((part) => part.column ?? []))], include, comment, source };
    });
  const dialect = looseDialect(columns.loose.dialect);
  const item: OpenTable = {
    name,
    columns: box.fields.map((field, i) =>
      columns.of(field, { table: { schema, name }, column: columnNames[i] ?? '', source: field.source }),
    ),
    primaryKey: keysOf('primary')[0],
    uniques: keysOf('unique'),
    checks: box.checks
      .filter(({ expression }) => expression.trim() !== '')
      .map(({ name, expression, source }) => ({ name, expression: { dialect, text: expression }, source })),
    foreignKeys: [],
    exclusions: [],
    indexes: indexesOf(named, ['index', 'unique index'], mender),
    comment: box.comment,
    color: box.color,
    position: box.position,
    source: box.source,
  };
  return { schema, name, item };
}

export function viewOf(named: NamedBox, dependsOn: QualifiedName[], columns: Columns, mender: Mender): View {
  const { schema, name, box, columnNames } = named;
  const [object, { comment, source }] = [{ schema, name }, box];
  const viewColumns = box.fields.map((field, i) => {
    const place = { table: object, column: columnNames[i] ?? '', source: field.source };
    const type = ['', UNKNOWN_TYPE].includes(field.type) ? undefined : columns.meaningOf(field, place).type;
    return { name: place.column, type, comment: field.comment, source: field.source };
  });
  const message = `The view ${displayName(object)} is taken as someone else's, and never created: ChartDB does not keep its query.`;
  mender.report({ code: 'view-query', effect: 'dropped', message, object, source });
  const materialized = box.kind === 'materialized view';
  return {
    name,
    materialized,
    external: true,
    query: standInQuery(viewColumns),
    columns: viewColumns,
    indexes: materialized ? indexesOf(named, ['index', 'unique index'], mender) : [],
    dependsOn,
    comment,
    source,
  };
}
