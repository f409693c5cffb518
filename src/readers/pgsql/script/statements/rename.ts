// RENAME and SET SCHEMA. What refers to an object points at it, so only the object itself changes.
import type { AlterObjectSchemaStmt, Node, ObjectType, RangeVar, RenameStmt } from 'libpg-query';
import { displayName } from '../../../../model/names.js';
import type { Catalog } from '../catalog/catalog.js';
import { type Entry, familyOf, type Item, named, type SchemaEntry } from '../catalog/entries.js';
import { columnOf, duplicate } from '../catalog/errors.js';
import { withCopies } from '../catalog/members.js';
import { type Context, leaveOut } from '../context.js';
import { partsOf, relationName } from '../source/tree.js';
import { findNotNull, findObject, isOnServer, missingObject } from './lookup.js';

function moveToSchema(catalog: Catalog, entry: Entry, schema: string): void {
  const belongs = (other: Entry): boolean =>
    other === entry ||
    (other.kind === 'sequence' ? other.ownedBy?.table === entry : 'table' in other && other.table === entry);
  // A sequence is tied to the column that owns it, and not to the table.
  const tied = catalog.ties.find([entry, ...('columns' in entry ? entry.columns : [])]);
  for (const moved of tied.filter(belongs)) catalog.move(moved, { schema, name: moved.name });
}

function renameSchema(catalog: Catalog, schema: SchemaEntry, name: string): void {
  if (catalog.schemas.has(name)) duplicate(`The schema ${name}`);
  const old = schema.name;
  catalog.schemas.delete(old);
  catalog.schemas.set(name, Object.assign(schema, { name, isCreated: true }));
  for (const entry of catalog.entries)
    if (entry.schema === old) catalog.move(entry, { schema: name, name: entry.name });
  for (const extension of catalog.extensions.values()) if (extension.schema === old) extension.schema = name;
}

function renameColumn(context: Context, { relation, subname, newname = '', missing_ok }: RenameStmt): void {
  const { catalog } = context;
  const found = catalog.findRelation(relationName(relation));
  if (!found && missing_ok) return;
  const entry = found ?? catalog.relation(relationName(relation));
  const isKnown = 'columns' in entry && (entry.kind === 'table' ? !entry.unknown : entry.columns.length > 0);
  if (!isKnown) {
    leaveOut(context, 'A change to columns that are not known', entry);
    return;
  }
  columnOf<Item>(entry, subname);
  catalog.evict(named<Item>(entry.columns, newname), `The column ${displayName(entry)}.${newname}`);
  for (const owner of entry.kind === 'table' ? familyOf(entry) : [entry]) columnOf<Item>(owner, subname).name = newname;
  if (entry.kind === 'view') entry.listsColumns = true;
}

/** The name in the form that DROP has it. */
function addressOf(relation: RangeVar | undefined, object: Node | undefined, part?: string): Node | undefined {
  const whole = relation ? { RangeVar: relation } : object;
  return part === undefined
    ? whole
    : { List: { items: [...partsOf(whole), part].map((sval) => ({ String: { sval } })) } };
}

function notFound(
  context: Context,
  type: ObjectType | undefined,
  address: Node | undefined,
  mayBeMissing = false,
): void {
  if (isOnServer(type)) context.session.skip('server', context.statement.source());
  else if (!mayBeMissing) missingObject(type, address);
}

export function rename(context: Context, node: RenameStmt): void {
  const { catalog } = context;
  const { renameType: type, relation, newname: name = '', subname = '' } = node;
  if (type === 'OBJECT_COLUMN' || type === 'OBJECT_ATTRIBUTE') {
    renameColumn(context, node);
    return;
  }
  const address = addressOf(relation, node.object, node.subname);
  const found = findObject(catalog, type, address);
  if (!found) {
    const table = type === 'OBJECT_TABCONSTRAINT' ? catalog.findRelation(relationName(relation)) : undefined;
    const column = table?.kind === 'table' ? findNotNull(table, subname) : undefined;
    if (column) column.notNullName = name;
    else notFound(context, type, address, node.missing_ok && !table);
  } else if ('holder' in found) {
    for (const member of found.kind === 'check' ? withCopies(found) : [found]) catalog.renameMember(member, name);
  } else if (found.kind === 'schema') renameSchema(catalog, found, name);
  else if (found.kind !== 'extension') catalog.move(found, { schema: found.schema, name });
}

export function setSchema(context: Context, node: AlterObjectSchemaStmt): void {
  const { objectType: type, newschema: schema = '' } = node;
  const address = addressOf(node.relation, node.object);
  const found = findObject(context.catalog, type, address);
  if (!found || 'holder' in found || found.kind === 'schema') notFound(context, type, address, node.missing_ok);
  else if (found.kind === 'extension') found.schema = schema;
  else moveToSchema(context.catalog, found, schema);
}
