// Schemas, extensions and the search path.

import type { CreateExtensionStmt, CreateSchemaStmt, VariableSetStmt } from 'libpg-query';
import { foldedName, tokensIn } from '../../../../sql/lexer.js';
import { duplicate } from '../catalog/errors.js';
import { type Context, DEFAULT_PATH, unknownEffect } from '../context.js';
import { optionOf, scalarOf } from '../source/tree.js';

export function setSearchPath({ session, catalog }: Context, names: readonly string[], isLocal: boolean): void {
  catalog.searchPath = names.filter((name) => name !== '' && name !== '$user');
  if (!isLocal) session.lastingPath = catalog.searchPath;
}

/** The schemas in the one string that `set_config` takes. */
export function pathIn(text: string): string[] {
  const tokens = tokensIn(text.replaceAll(/"?\$user"?/g, ''), 'pgsql');
  return tokens.filter(({ kind }) => kind === 'word' || kind === 'quoted').map(foldedName);
}

export function setVariable(context: Context, { kind, name, args = [], is_local = false }: VariableSetStmt): void {
  context.session.skip('settings', context.statement.source());
  if ((name?.toLowerCase() !== 'search_path' && kind !== 'VAR_RESET_ALL') || kind === 'VAR_SET_CURRENT') return;
  setSearchPath(context, kind === 'VAR_SET_VALUE' ? args.map((arg) => scalarOf(arg) ?? '') : DEFAULT_PATH, is_local);
}

/** Returns its name, unless that is the name of whoever runs the script. */
export function createSchema(
  context: Context,
  { schemaname, authrole, if_not_exists }: CreateSchemaStmt,
): string | undefined {
  const { catalog, statement } = context;
  const name = schemaname ?? authrole?.rolename;
  if (name === undefined) {
    unknownEffect(context);
    return undefined;
  }
  const schema = catalog.schema(name, statement.source());
  if (schema.isCreated && !if_not_exists) duplicate(`The schema ${name}`);
  schema.isCreated = true;
  schema.owner ??= authrole?.rolename;
  return name;
}

export function createExtension(
  { catalog, statement }: Context,
  { extname: name = '', options, if_not_exists }: CreateExtensionStmt,
): void {
  if (name === 'plpgsql' || (if_not_exists && catalog.extensions.has(name))) return;
  if (catalog.extensions.has(name)) duplicate(`The extension ${name}`);
  const { schema } = catalog.place({ schema: scalarOf(optionOf(options, 'schema')?.arg), name });
  catalog.extensions.set(name, { kind: 'extension', name, schema, source: statement.source() });
}
