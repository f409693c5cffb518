// What PostgreSQL's own SQL can say. It has no ON UPDATE CURRENT_TIMESTAMP, so a trigger does that.
import { PGSQL_SUPPORT } from '../../formats/pgsql/support.js';
import type { Database, Schema, SqlObject } from '../../model/database.js';
import { remembered } from '../../model/lists.js';
import { domainResolver } from '../../model/lookup.js';
import type { QualifiedName } from '../../model/names.js';
import type { Column, Table } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { hasEquality } from '../../sql/postgres/index-methods.js';
import { dollarQuote, quoteName, quoteQualified } from '../../sql/postgres/quote.js';
import { censusOf } from '../census.js';
import type { Target } from '../target.js';
import { mapColumns, mapSchemas } from '../traverse.js';
import { freeName } from './names.js';

const isStamped = ({ autoUpdate }: Column): boolean => autoUpdate === 'database';

type Stamped = (table: Table) => readonly Column[];

/** As in MySQL, an update that gives the column a value of its own keeps that. */
function stampFunction(name: QualifiedName, { name: column, source }: Column, comment?: string): SqlObject {
  const field = quoteName(column);
  const body = `\nBEGIN\n  IF NEW.${field} IS NOT DISTINCT FROM OLD.${field} THEN\n    NEW.${field} := now();\n  END IF;\n  RETURN NEW;\nEND\n`;
  const text = `CREATE FUNCTION ${quoteQualified(name)}() RETURNS trigger LANGUAGE plpgsql AS ${dollarQuote(body)}`;
  return {
    kind: 'function',
    name: name.name,
    arguments: { dialect: 'pgsql', text: '' },
    definition: { dialect: 'pgsql', text },
    dependsOn: [],
    ...(comment && { comment }),
    source,
  };
}

/** A trigger's condition cannot read a generated column, and JSON has no `=`. */
function rowChanges({ columns }: Table, resolve: (type: ColumnType) => ColumnType): string {
  const isComparable = ({ type }: Column): boolean => type.kind !== 'composite' && hasEquality(resolve(type));
  if (columns.every((column) => !column.generated && isComparable(column))) return 'OLD.* IS DISTINCT FROM NEW.*';
  // PostgreSQL would store a comparison of two rows as nested ORs, and its dump of those reads back as other text.
  const changes = columns
    .filter(({ generated }) => !generated)
    .map((column) => `${quoteName(column.name)}${isComparable(column) ? '' : '::text'}`)
    .map((field) => `OLD.${field} IS DISTINCT FROM NEW.${field}`);
  return `\n    ${changes.join('\n    OR ')}\n  `;
}

/** Columns of the same name share a function. */
function withTriggers(
  schema: Schema,
  resolve: (type: ColumnType) => ColumnType,
  stampedOf: Stamped,
  comment?: string,
): Schema {
  const taken = new Set(schema.objects.map(({ name }) => name));
  const functions = new Map<string, SqlObject>();
  const triggers = schema.tables.flatMap((table) =>
    stampedOf(table).map((column): SqlObject => {
      const placed = (name: string): QualifiedName => ({ schema: schema.name, name });
      const stamp = remembered(functions, column.name, () =>
        stampFunction(placed(freeName(taken, `set_${column.name}`)), column, comment),
      );
      const text = `CREATE TRIGGER ${quoteName(stamp.name)} BEFORE UPDATE ON ${quoteQualified(placed(table.name))}
  FOR EACH ROW WHEN (${rowChanges(table, resolve)}) EXECUTE FUNCTION ${quoteQualified(placed(stamp.name))}()`;
      return {
        kind: 'trigger',
        name: stamp.name,
        table: table.name,
        definition: { dialect: 'pgsql', text },
        dependsOn: [placed(stamp.name)],
        source: column.source,
      };
    }),
  );
  return triggers.length === 0
    ? schema
    : { ...schema, objects: [...schema.objects, ...functions.values(), ...triggers] };
}

/** Has a trigger set these columns whenever their row changes. The comment is for the functions. */
export function addStampTriggers(database: Database, stampedOf: Stamped, comment?: string): Database {
  const resolve = domainResolver(database);
  return mapSchemas(database, (schema) => withTriggers(schema, resolve, stampedOf, comment));
}

/** The columns stay marked, for an ORM whose client can set them too. */
export function addUpdateTriggers(database: Database): Database {
  if (!censusOf(database).columns.some(isStamped)) return database;
  // A partition gets its parent's triggers.
  return addStampTriggers(database, (table) =>
    table.external || table.partitionOf ? [] : table.columns.filter(isStamped),
  );
}

function leaveToTriggers(database: Database): Database {
  const triggered = addUpdateTriggers(database);
  if (triggered === database) return database;
  return mapColumns(triggered, (column) => (isStamped(column) ? { ...column, autoUpdate: undefined } : column));
}

/** It comes after `POSTGRES_DIALECT`. */
export const POSTGRES_SCRIPT: Target = { label: 'PostgreSQL', support: PGSQL_SUPPORT, rewrites: [leaveToTriggers] };
