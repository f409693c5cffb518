// Enums, domain types and composite types.
import type {
  AlterDomainStmt,
  AlterEnumStmt,
  AlterTableCmd,
  CompositeTypeStmt,
  Constraint,
  CreateDomainStmt,
  CreateEnumStmt,
} from 'libpg-query';
import { displayName } from '../../../../model/names.js';
import { drop } from '../catalog/dependencies.js';
import { type CompositeEntry, type DomainEntry, type Item, named } from '../catalog/entries.js';
import { columnOf, duplicate, missing } from '../catalog/errors.js';
import { addMember } from '../catalog/members.js';
import { typeOf } from '../catalog/types.js';
import { type Context, create } from '../context.js';
import { as, each, nameOf, relationName, stringsOf } from '../source/tree.js';
import { collationOf, columnFrom, defaultOf } from './columns.js';
import { checkOf } from './constraints.js';
import { findConstraint, findNotNull, requireConstraint } from './lookup.js';

export function createEnum(context: Context, { typeName, vals }: CreateEnumStmt): void {
  const source = context.statement.source();
  const values = stringsOf(vals).map((name) => ({ name, source }));
  create(context, { kind: 'enum', ...context.catalog.place(nameOf(typeName)), values });
}

export function alterEnum({ catalog, statement }: Context, change: AlterEnumStmt): void {
  const type = catalog.findType(nameOf(change.typeName));
  if (type?.kind !== 'enum') missing('enum', nameOf(change.typeName));
  const { values } = type;
  const { newVal: name = '' } = change;
  const value = (label = ''): Item =>
    named(values, label) ?? missing(`value of ${displayName(type)} called`, { name: label });
  if (named(values, name)) {
    if (change.skipIfNewValExists) return;
    duplicate(`The value ${name} of ${displayName(type)}`);
  }
  // The tree leaves out an empty label, so the words tell which form this is.
  const says = (word: string): boolean => statement.find(3, word) < statement.tokens.length;
  if (says('to')) value(change.oldVal).name = name;
  else {
    const hasNeighbour = says('before') || says('after');
    const at = hasNeighbour
      ? values.indexOf(value(change.newValNeighbor)) + Number(!!change.newValIsAfter)
      : values.length;
    values.splice(at, 0, { name, source: statement.source() });
  }
}

function constrainDomain(context: Context, domain: DomainEntry, constraint: Constraint): void {
  if (constraint.contype === 'CONSTR_NOTNULL') {
    Object.assign(domain, { notNull: true, notNullName: constraint.conname });
    if (constraint.conname) context.session.skip('notNullNames', context.statement.source());
  }
  if (constraint.contype === 'CONSTR_CHECK') addMember(context.catalog, checkOf(context, domain, constraint));
}

export function createDomain(context: Context, node: CreateDomainStmt): void {
  const { catalog } = context;
  const name = catalog.place(nameOf(node.domainname));
  const type = typeOf(catalog, node.typeName);
  const domain = create<DomainEntry>(context, {
    kind: 'domain',
    ...name,
    type,
    collation: collationOf(node),
    members: [],
  });
  for (const constraint of each(node.constraints, 'Constraint')) {
    const { contype, raw_expr: tree, location } = constraint;
    if (contype === 'CONSTR_DEFAULT' && tree) domain.default = defaultOf(context, tree, type, node, location);
    else constrainDomain(context, domain, constraint);
  }
}

export function alterDomain(
  context: Context,
  { typeName, subtype, def, name = '', missing_ok }: AlterDomainStmt,
): void {
  const { catalog } = context;
  const domain = catalog.findType(nameOf(typeName));
  if (domain?.kind !== 'domain') missing('domain', nameOf(typeName));
  if (subtype === 'T') domain.default = def && defaultOf(context, def, domain.type);
  else if (subtype === 'N' || subtype === 'O') domain.notNull = subtype === 'O';
  else if (subtype === 'C') constrainDomain(context, domain, as(def, 'Constraint') ?? {});
  else if (subtype === 'V') requireConstraint(domain, name).options.notValid = false;
  else if (findNotNull(domain, name)) domain.notNull = false;
  else if (!missing_ok || findConstraint(domain, name)) catalog.removeMember(requireConstraint(domain, name));
}

export function createComposite(context: Context, { typevar, coldeflist }: CompositeTypeStmt): void {
  const columns = each(coldeflist, 'ColumnDef').map((definition) => columnFrom(context, definition));
  create(context, { kind: 'composite', ...context.catalog.place(relationName(typevar)), columns });
}

/** False where the command is not one for a type. */
export function alterComposite(context: Context, type: CompositeEntry, command: AlterTableCmd): boolean {
  const { subtype, name, def, missing_ok, behavior } = command;
  const definition = as(def, 'ColumnDef') ?? {};
  if (subtype === 'AT_AddColumn') type.columns.push(columnFrom(context, definition));
  else if (subtype === 'AT_AlterColumnType')
    Object.assign(columnOf(type, name), columnFrom(context, definition), { name });
  else if (subtype !== 'AT_DropColumn') return false;
  else if (!missing_ok || named(type.columns, name))
    drop(context.catalog, [columnOf(type, name)], behavior === 'DROP_CASCADE');
  return true;
}
