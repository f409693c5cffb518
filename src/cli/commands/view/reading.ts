// A schema as it was read once, with the links that its names imply kept apart.
import { type Input, type ReadOptions, read } from '../../../index.js';
import { mapItems } from '../../../lower/traverse.js';
import type { Database } from '../../../model/database.js';
import type { Diagnostic } from '../../../model/diagnostics.js';
import { patch, revise } from '../../../model/lists.js';
import { allOf, type Placed } from '../../../model/lookup.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../../model/names.js';
import type { ForeignKey, Table } from '../../../model/table.js';

export interface InferredLink {
  readonly id: string;
  readonly table: Placed<Table>;
  readonly key: ForeignKey;
}

export interface Reading {
  /** With every inferred link. */
  readonly database: Database;
  readonly links: readonly InferredLink[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A link is inferred only for a column without a key, so the column tells it from all others. */
const linkId = ({ schema, name }: QualifiedName, columns: readonly (string | undefined)[]): string =>
  JSON.stringify([schema, name, ...columns]);

export function linkIdOf({ code, object }: Diagnostic): string | undefined {
  if (code !== 'inferred-relation' || !object) return undefined;
  return linkId({ schema: object.schema ?? DEFAULT_SCHEMA, name: object.name }, [object.member]);
}

export async function readWithLinks(input: Input, options: ReadOptions): Promise<Reading> {
  const { database, diagnostics } = await read(input, { ...options, inferRelations: true });
  const inferred = new Set(diagnostics.map(linkIdOf));
  const keys = allOf(database, 'tables').flatMap((table) =>
    table.item.foreignKeys.map((key) => ({ id: linkId(table, key.columns), table, key })),
  );
  return { database, diagnostics, links: keys.filter(({ id }) => inferred.has(id)) };
}

export function withoutLinks(database: Database, ids: ReadonlySet<string>): Database {
  return mapItems(database, 'tables', (table, _, name) =>
    patch(table, {
      foreignKeys: revise(table.foreignKeys, (key) => (ids.has(linkId(name, key.columns)) ? undefined : key)),
    }),
  );
}
