import type { DropStmt } from 'libpg-query';
import { fail } from '../../../../model/diagnostics.js';
import { DEFAULT_SCHEMA } from '../../../../model/names.js';
import { extensionOfType } from '../../../../sql/postgres/native-types.js';
import type { Catalog } from '../catalog/catalog.js';
import { drop } from '../catalog/dependencies.js';
import type { ExtensionEntry, SchemaEntry } from '../catalog/entries.js';
import type { Droppable } from '../catalog/links.js';
import { type Context, unknownEffect } from '../context.js';
import { unlessUnknown } from '../doubt.js';
import { findObject, isOnServer, missingObject } from './lookup.js';

/** Returns the columns that are known to go with it. */
function removeExtension(catalog: Catalog, { name }: ExtensionEntry): Droppable[] {
  catalog.extensions.delete(name);
  return [...catalog.entries]
    .flatMap((entry) => (entry.kind === 'table' ? entry.columns : []))
    .filter(({ type: { base } }) => 'dialect' in base && extensionOfType(base.name) === name);
}

/** Returns what it held. */
function removeSchema(catalog: Catalog, { name }: SchemaEntry, cascades: boolean): Droppable[] {
  const entries = [...catalog.entries].filter(({ schema }) => schema === name);
  const extensions = [...catalog.extensions.values()].filter(({ schema }) => schema === name);
  const message = `The schema ${name} is not empty.`;
  if (!cascades && entries.length + extensions.length > 0 && !catalog.excuses(message)) {
    fail('still-needed', message, { hint: 'Drop what it holds first, or add CASCADE.' });
  }
  catalog.schemas.delete(name);
  if (name === DEFAULT_SCHEMA) catalog.schema(name);
  return [...entries, ...extensions.flatMap((extension) => removeExtension(catalog, extension))];
}

export function dropObjects(
  context: Context,
  { removeType: type, objects = [], behavior, missing_ok }: DropStmt,
): void {
  const { catalog, session, statement } = context;
  const cascades = behavior === 'DROP_CASCADE';
  const things = objects.flatMap((object): Droppable[] => {
    const found = findObject(catalog, type, object);
    if (found?.kind === 'schema') return removeSchema(catalog, found, cascades);
    if (found?.kind === 'extension') {
      const columns = removeExtension(catalog, found);
      if (cascades) unknownEffect(context);
      else if (columns.length > 0) fail('still-needed', `A column has a type of the extension ${found.name}.`);
      return columns;
    }
    if (found) return [found];
    if (isOnServer(type)) session.skip('server', statement.source());
    else if (missing_ok) return [];
    else if (session.hasCreated) unlessUnknown(context, () => missingObject(type, object));
    else session.skip('earlyDrops', statement.source());
    return [];
  });
  drop(catalog, things, cascades);
}
