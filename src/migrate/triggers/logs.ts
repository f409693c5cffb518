// The tables that the triggers fill: the change log, and ResolveSpec's events.
import { namesInUse } from '../../lower/member-names.js';
import { freeName } from '../../lower/postgres/names.js';
import type { Database, Schema } from '../../model/database.js';
import { fail } from '../../model/diagnostics.js';
import type { TriggerOptions } from '../../model/formats.js';
import { words } from '../../model/lists.js';
import { findColumn } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, type QualifiedName } from '../../model/names.js';
import type { Column, Table } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';

const TEXT: ColumnType = { kind: 'text' };
const JSONB: ColumnType = { kind: 'json', binary: true };
const TIMESTAMP: ColumnType = { kind: 'timestamp' };
const integer = (bits: 32 | 64): ColumnType => ({ kind: 'integer', bits });
const varchar = (length: number): ColumnType => ({ kind: 'varchar', length });

const optional = (names: string, type: ColumnType): Column[] => words(names).map((name) => ({ name, type }));
const required = (names: string, type: ColumnType): Column[] =>
  words(names).map((name) => ({ name, type, notNull: true }));

const KEYED = { primaryKey: { columns: ['id'] }, uniques: [], checks: [], foreignKeys: [], exclusions: [] };

/** The index on the key is a hash, because a key that is too large for a B-tree would fail the write. */
const changeLog = (name: string): Table => ({
  ...KEYED,
  name,
  columns: [
    { name: 'id', type: integer(64), notNull: true, identity: { always: true } },
    ...required('changed_at', { kind: 'timestamp', zoned: true }),
    ...required('changed_by database_user', TEXT),
    ...required('transaction_id', integer(64)),
    ...required('schema_name table_name', TEXT),
    ...optional('partition_name', TEXT),
    ...required('operation', TEXT),
    ...optional('row_key', JSONB),
    ...optional('changed_columns', { kind: 'array', element: TEXT }),
    ...optional('old_values new_values', JSONB),
  ],
  indexes: [
    { parts: words('table_name changed_at').map((column) => ({ column })) },
    { parts: [{ column: 'row_key' }], method: 'hash' },
  ],
});

/** Just as ResolveSpec creates it, so that either may come first. */
const events = (name: string, taken: Set<string>): Table => ({
  ...KEYED,
  name,
  columns: [
    ...required('id', varchar(255)),
    ...required('source', varchar(50)),
    ...required('type', varchar(255)),
    ...required('status', varchar(50)),
    { name: 'retry_count', type: integer(32), default: { kind: 'number', value: '0' } },
    ...optional('error', TEXT),
    ...optional('payload', JSONB),
    ...optional('user_id', integer(32)),
    ...optional('session_id instance_id schema entity', varchar(255)),
    ...optional('operation', varchar(50)),
    { name: 'created_at', type: TIMESTAMP, notNull: true, default: { kind: 'now' } },
    ...optional('processed_at completed_at', TIMESTAMP),
    ...optional('metadata', JSONB),
  ],
  indexes: words('source type status created_at instance_id').map((column) => ({
    name: freeName(taken, `idx_${name}_${column}`),
    parts: [{ column }],
  })),
});

function placeOf(text: string): QualifiedName {
  const dot = text.indexOf('.');
  return { schema: dot < 0 ? DEFAULT_SCHEMA : text.slice(0, dot), name: text.slice(dot + 1) };
}

export const auditLogOf = ({ audit, auditLog = 'audit.change_log' }: TriggerOptions): QualifiedName | undefined =>
  audit ? placeOf(auditLog) : undefined;

export const eventsTableOf = ({ notifyMode, eventsTable = 'events' }: TriggerOptions): QualifiedName | undefined =>
  notifyMode === 'events' ? placeOf(eventsTable) : undefined;

/** Changes one schema, which is added if it is not there. */
export function inSchema(database: Database, name: string, change: (schema: Schema) => Schema): Database {
  const lists = { tables: [], views: [], enums: [], domainTypes: [], compositeTypes: [], sequences: [], objects: [] };
  const { schemas } = database;
  const all = schemas.some((schema) => schema.name === name) ? schemas : [...schemas, { name, ...lists }];
  return { ...database, schemas: all.map((schema) => (schema.name === name ? change(schema) : schema)) };
}

/** Others read the table by its name, so it never takes another. One that is there and fits is used. */
function withTable(database: Database, place: QualifiedName | undefined, make: typeof events, flag: string): Database {
  if (!place) return database;
  const refuse = (problem: string): never =>
    fail('usage', `The triggers cannot write to ${displayName(place)}: ${problem}.`, {
      hint: `Name another table with ${flag}.`,
    });
  return inSchema(database, place.schema, (schema) => {
    const taken = new Set([...namesInUse(schema), ...[...schema.enums, ...schema.domainTypes].map(({ name }) => name)]);
    const present = schema.tables.find(({ name }) => name === place.name);
    const table = make(place.name, taken);
    if (present) {
      const missing = table.columns.find(({ name }) => !findColumn(present, name));
      return missing ? refuse(`the schema has such a table, without the column ${missing.name}`) : schema;
    }
    if (schema.external) refuse(`others own the schema ${schema.name}`);
    return taken.has(place.name) ? refuse('that name is taken') : { ...schema, tables: [...schema.tables, table] };
  });
}

export function withLogs(database: Database, options: TriggerOptions): Database {
  const logged = withTable(database, auditLogOf(options), changeLog, '--audit-log');
  return withTable(logged, eventsTableOf(options), events, '--events-table');
}
