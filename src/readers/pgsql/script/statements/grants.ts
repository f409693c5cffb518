// GRANT, REVOKE and owners.
import type { AlterDefaultPrivilegesStmt, AlterOwnerStmt, GrantStmt, Node, ObjectType, RoleSpec } from 'libpg-query';
import { DEFAULT_SCHEMA } from '../../../../model/names.js';
import {
  type Entry,
  isInRelations,
  isRelation,
  isRoutine,
  isType,
  type Owned,
  type Right,
  type SchemaEntry,
} from '../catalog/entries.js';
import { allPrivileges, stockRights } from '../catalog/rights.js';
import { type Context, leaveOut } from '../context.js';
import { as, each, itemsOf, optionOf, partsOf, relationName, stringsOf } from '../source/tree.js';
import { usedColumn } from './indexes.js';
import { findObject, isOnServer } from './lookup.js';

type Grantable = Entry | SchemaEntry;

export function setOwner(
  { session, statement }: Context,
  object: Owned | undefined,
  owner: RoleSpec | undefined,
): void {
  if (object) object.owner = owner?.rolename;
  session.skip('owners', statement.source());
}

export function alterOwner(context: Context, { objectType, object, newowner }: AlterOwnerStmt): void {
  setOwner(context, findObject(context.catalog, objectType, object), newowner);
}

function rightsNamed({ privileges }: GrantStmt, object: Grantable): Omit<Right, 'role'>[] {
  return (privileges ? each(privileges, 'AccessPriv') : [{}]).flatMap(({ priv_name: name, cols }) => {
    const names = name ? [name.toUpperCase()] : allPrivileges(object, cols !== undefined);
    const columns =
      object.kind !== 'schema' && isRelation(object) && cols
        ? stringsOf(cols).map((column) => usedColumn(object, column))
        : [undefined];
    return names.flatMap((privilege) =>
      columns.map((column) => ({ privilege, column, isUnsure: !name && privilege === 'MAINTAIN' })),
    );
  });
}

function apply(grant: GrantStmt, object: Grantable): void {
  let rights = object.rights ?? stockRights(object);
  // The role that runs the script owns what it creates.
  const roles = each(grant.grantees, 'RoleSpec').filter(
    ({ roletype, rolename }) => rolename || roletype === 'ROLESPEC_PUBLIC',
  );
  for (const { rolename: role } of roles) {
    for (const { privilege, column, isUnsure } of rightsNamed(grant, object)) {
      // To revoke a right on a table takes it from each column too.
      const isMeant = (right: Right): boolean =>
        right.role === role &&
        right.privilege === privilege &&
        (right.column?.name === column?.name || !(grant.is_grant || column));
      const [meant, others] = [rights.filter(isMeant), rights.filter((right) => !isMeant(right))];
      const isGrantable = grant.grant_option || meant.some((right) => right.isGrantable);
      const staysUnsure = isUnsure && meant.every((right) => right.isUnsure);
      if (grant.is_grant) rights = [...others, { role, privilege, column, isGrantable, isUnsure: staysUnsure }];
      else
        rights = [...others, ...(grant.grant_option ? meant.map((right) => ({ ...right, isGrantable: false })) : [])];
    }
  }
  object.rights = rights;
}

function isOfType(entry: Entry, type: ObjectType | undefined): boolean {
  if (type === 'OBJECT_TABLE') return isRelation(entry) && !(entry.kind === 'table' && entry.unknown);
  if (type === 'OBJECT_SEQUENCE') return entry.kind === 'sequence';
  if (type === 'OBJECT_TYPE') return isType(entry) && !isRelation(entry);
  if (type === 'OBJECT_FUNCTION') return isRoutine(entry) && entry.kind !== 'procedure';
  return type === 'OBJECT_PROCEDURE' ? entry.kind === 'procedure' : type === 'OBJECT_ROUTINE' && isRoutine(entry);
}

function objectsOf(context: Context, { targtype, objtype }: GrantStmt, object: Node): Grantable[] {
  const { catalog, statement } = context;
  const [first = DEFAULT_SCHEMA] = partsOf(object);
  if (targtype === 'ACL_TARGET_ALL_IN_SCHEMA') {
    return [...catalog.entries].filter((entry) => entry.schema === first && isOfType(entry, objtype));
  }
  if (objtype === 'OBJECT_SCHEMA') return [catalog.schema(first, statement.source())];
  const found = findObject(catalog, objtype, object);
  if (!found && objtype === 'OBJECT_TABLE') {
    return [catalog.relationOrAssumed(relationName(as(object, 'RangeVar')), statement.source())];
  }
  const isGrantable = found && found.kind !== 'extension' && found.kind !== 'schema' && !('holder' in found);
  if (isGrantable && (isRoutine(found) || isType(found) || isInRelations(found))) return [found];
  leaveOut(context, 'A grant on something that the model does not hold');
  return [];
}

export function grant(context: Context, node: GrantStmt): void {
  if (isOnServer(node.objtype)) context.session.skip('server', context.statement.source());
  else for (const object of node.objects?.flatMap((each) => objectsOf(context, node, each)) ?? []) apply(node, object);
}

/** It counts for the objects that the script goes on to create, unless it is for another role than the script's. */
export function alterDefaultPrivileges(context: Context, { options, action = {} }: AlterDefaultPrivilegesStmt): void {
  leaveOut(context, 'What objects that are created later are to get');
  if (optionOf(options, 'roles')) return;
  const schemas = stringsOf(itemsOf(optionOf(options, 'schemas')?.arg));
  const type = action.objtype === 'OBJECT_FUNCTION' ? 'OBJECT_ROUTINE' : action.objtype;
  context.session.defaultGrants.push((entry) => {
    if (!isOfType(entry, type) || (schemas.length > 0 && !schemas.includes(entry.schema))) return;
    const stock = stockRights(entry);
    apply(action, entry);
    // What is said for one schema only adds to what holds everywhere.
    const lost = stock.filter(
      ({ privilege }) => !entry.rights?.some((right) => !right.role && right.privilege === privilege),
    );
    if (schemas.length > 0 && !action.is_grant) entry.rights?.push(...lost);
  });
}
