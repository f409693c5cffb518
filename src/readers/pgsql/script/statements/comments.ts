import type { CommentStmt, Node } from 'libpg-query';
import type { Effect, ObjectName } from '../../../../model/diagnostics.js';
import { DEFAULT_SCHEMA, displayName } from '../../../../model/names.js';
import type { Item } from '../catalog/entries.js';
import { columnOf } from '../catalog/errors.js';
import { type Context, leaveOut } from '../context.js';
import { nameFrom, partsOf } from '../source/tree.js';
import { type Found, findNotNull, findObject, isOnServer, missingObject } from './lookup.js';

function columnAt({ catalog }: Context, object: Node | undefined): Item | undefined {
  const parts = partsOf(object);
  const name = nameFrom(parts.slice(0, -1));
  const entry = catalog.findRelation(name) ?? catalog.relation(name);
  const isKnown = 'columns' in entry && (entry.kind === 'table' ? !entry.unknown : entry.columns.length > 0);
  return isKnown ? columnOf<Item>(entry, parts.at(-1)) : undefined;
}

function isOnNotNull({ catalog }: Context, { objtype, object }: CommentStmt): boolean {
  const parts = partsOf(object);
  const table = objtype === 'OBJECT_TABCONSTRAINT' ? catalog.findRelation(nameFrom(parts.slice(0, -1))) : undefined;
  return table?.kind === 'table' && findNotNull(table, parts.at(-1) ?? '') !== undefined;
}

function reportLoss({ session, statement }: Context, found: Found): void {
  const report = (effect: Effect, message: string, object: ObjectName): void =>
    session.report({ code: 'unread-comment', effect, message, object, source: statement.source() });
  if (found.kind === 'other') {
    const message = `The comment on ${displayName(found)} is kept as a note, which SQL output does not set on the object.`;
    report('approximated', message, { schema: found.schema, name: found.name });
  } else if (found.kind === 'sequence' && found.ownedBy?.column.identity?.sequence === found) {
    const { schema, name } = found.ownedBy.table;
    const message = `The comment on ${displayName(found)}, the sequence of an identity column, is left out.`;
    report('dropped', message, { schema, name, member: found.name });
  }
}

export function comment(context: Context, node: CommentStmt): void {
  const { catalog, session, statement } = context;
  const { objtype: type, object, comment: text } = node;
  // A dump repeats the comments that come with an extension and with a new database.
  const isStock =
    type === 'OBJECT_SCHEMA' && partsOf(object)[0] === DEFAULT_SCHEMA && text === 'standard public schema';
  const isBundled = type === 'OBJECT_EXTENSION' && (session.isDump || partsOf(object)[0] === 'plpgsql');
  if (isBundled || isStock) return;
  const whole = type === 'OBJECT_COLUMN' ? undefined : findObject(catalog, type, object);
  const found = type === 'OBJECT_COLUMN' ? columnAt(context, object) : whole;
  if (whole && text) reportLoss(context, whole);
  if (found) found.comment = text;
  else if (isOnServer(type)) session.skip('server', statement.source());
  else if (type === 'OBJECT_COLUMN' || isOnNotNull(context, node)) leaveOut(context, 'A comment');
  else missingObject(type, object);
}
