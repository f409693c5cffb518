// ALTER TABLE, which the grammar also uses for indexes, views, sequences and composite types.
import type { AlterTableCmd, AlterTableStmt, AlterTableType, ClusterStmt } from 'libpg-query';
import { type Catalog, TEMPORARY_SCHEMA } from '../catalog/catalog.js';
import { drop } from '../catalog/dependencies.js';
import { type Entry, familyOf, type Holder, hasIndex, type Member, type TableEntry } from '../catalog/entries.js';
import { missing } from '../catalog/errors.js';
import { withCopies } from '../catalog/members.js';
import { type Context, leaveOut } from '../context.js';
import { unlessUnknown } from '../doubt.js';
import { as, each, relationName } from '../source/tree.js';
import { addColumn, alterColumn, changeParameters, dropColumn } from './alter-column.js';
import { addConstraints, deferralOf } from './constraints.js';
import { methodOf } from './create-table.js';
import { setOwner } from './grants.js';
import { boundOf, joinParent, quitParent } from './inheritance.js';
import { findConstraint, findNotNull, requireConstraint } from './lookup.js';
import { switchObjects } from './switches.js';
import { alterComposite } from './user-types.js';

function dropConstraint(catalog: Catalog, holder: Holder, command: AlterTableCmd, isOnly = false): void {
  const { name = '', missing_ok, behavior } = command;
  const member = findConstraint(holder, name);
  const column = member ? undefined : findNotNull(holder, name);
  if (column) {
    const family = holder.kind === 'table' && !isOnly ? familyOf(holder).flatMap(({ columns }) => columns) : [];
    for (const same of [column, ...family.filter((other) => other.name === column.name)]) same.notNull = false;
    return;
  }
  if (!member && missing_ok) return;
  const dropped = requireConstraint(holder, name);
  if (isOnly && dropped.kind === 'check') {
    for (const copy of withCopies(dropped)) if (copy.parent === dropped) copy.parent = undefined;
  }
  // Nothing can depend on these, which saves a look at the whole catalog.
  if (!hasIndex(dropped)) for (const copy of withCopies(dropped)) catalog.removeMember(copy);
  else drop(catalog, [dropped], behavior === 'DROP_CASCADE');
}

/** At most one index of a table has each of these roles. */
function giveRole(table: Holder, role: 'clustered' | 'replicaIdentity', name: string | undefined): void {
  const indexes = table.members.filter(hasIndex);
  if (name !== undefined && !indexes.some((index) => index.name === name)) missing('index', { name });
  for (const index of indexes) index.storage[role] = index.name === name;
}

type Change = (table: TableEntry, command: AlterTableCmd, context: Context, isOnly: boolean) => void;

const setting =
  (fields: Partial<TableEntry>): Change =>
  (table) =>
    Object.assign(table, fields);

const CHANGES: Partial<Record<AlterTableType, Change>> = {
  AT_AddColumn: (table, { def, missing_ok }, context) =>
    addColumn(context, table, as(def, 'ColumnDef') ?? {}, !!missing_ok),
  AT_DropColumn: (table, command, context, isOnly) => dropColumn(context, table, command, isOnly),
  AT_AddConstraint: (table, { def }, context, isOnly) =>
    addConstraints(context, table, [as(def, 'Constraint') ?? {}], isOnly),
  AT_DropConstraint: (table, command, { catalog }, isOnly) => dropConstraint(catalog, table, command, isOnly),
  AT_ValidateConstraint(table, { name = '' }) {
    if (findNotNull(table, name)) return;
    for (const { options } of withCopies(requireConstraint(table, name))) options.notValid = false;
  },
  AT_AlterConstraint(table, { def }, context) {
    const change = as(def, 'ATAlterConstraint') ?? {};
    const column = findNotNull(table, change.conname ?? '');
    if (column && change.noinherit) leaveOut(context, 'NO INHERIT of a NOT NULL', { ...table, member: column.name });
    if (column) return;
    for (const { options } of withCopies(requireConstraint(table, change.conname ?? ''))) {
      if (change.alterDeferrability) options.deferrable = deferralOf(change);
      if (change.alterEnforceability) Object.assign(options, { notEnforced: !change.is_enforced, notValid: false });
    }
  },
  AT_EnableRowSecurity: setting({ hasRowSecurity: true }),
  AT_DisableRowSecurity: setting({ hasRowSecurity: false }),
  AT_ForceRowSecurity: setting({ forcesRowSecurity: true }),
  AT_NoForceRowSecurity: setting({ forcesRowSecurity: false }),
  AT_SetLogged: ({ storage }) => Object.assign(storage, { unlogged: false }),
  AT_SetUnLogged: ({ storage }) => Object.assign(storage, { unlogged: true }),
  AT_SetAccessMethod: ({ storage }, { name }) => Object.assign(storage, { method: methodOf(name) }),
  AT_SetTableSpace: ({ storage }, { name }) => Object.assign(storage, { tablespace: name }),
  AT_DropOids: setting({}),
  AT_DropOf: setting({}),
  AT_ClusterOn: (table, { name }) => giveRole(table, 'clustered', name),
  AT_DropCluster: (table) => giveRole(table, 'clustered', undefined),
  AT_ReplicaIdentity(table, { def }) {
    const { identity_type: type, name } = as(def, 'ReplicaIdentityStmt') ?? {};
    giveRole(table, 'replicaIdentity', name);
    table.storage.replicaIdentity = (['full', 'nothing'] as const).find((identity) => identity[0] === type);
  },
  AT_AddInherit: (table, { def }, context) =>
    joinParent(context, table, context.catalog.table(relationName(as(def, 'RangeVar')))),
  AT_DropInherit: (table, { def }, { catalog }) => quitParent(table, catalog.table(relationName(as(def, 'RangeVar')))),
  AT_AttachPartition(table, { def }, context) {
    const { name, bound = {} } = as(def, 'PartitionCmd') ?? {};
    const partition = context.catalog.table(relationName(name));
    partition.bound = boundOf(context, table, bound);
    joinParent(context, partition, table);
  },
  AT_DetachPartition: (table, { def }, { catalog }) =>
    quitParent(catalog.table(relationName(as(def, 'PartitionCmd')?.name)), table),
};

const isAboutParameters = ({ subtype }: AlterTableCmd): boolean =>
  subtype === 'AT_SetRelOptions' || subtype === 'AT_ResetRelOptions';

/** Whatever their order in the statement, PostgreSQL drops first, then changes types, then adds columns. */
function passOf({ subtype = 'AT_AddColumn', def }: AlterTableCmd): number {
  if (subtype.startsWith('AT_Drop') || (subtype === 'AT_ColumnDefault' && !def)) return 0;
  if (subtype === 'AT_AlterColumnType') return 1;
  if (subtype === 'AT_AddColumn') return 2;
  if (subtype !== 'AT_AddConstraint') return 5;
  return as(def, 'Constraint')?.contype === 'CONSTR_FOREIGN' ? 4 : 3;
}

/** Each of these returns false where the model has no place for the change. */
function alterIndex({ catalog }: Context, index: Member, command: AlterTableCmd): boolean {
  const { subtype, def, name } = command;
  if (isAboutParameters(command)) index.storage.parameters = changeParameters(index.storage.parameters, command);
  else if (subtype === 'AT_SetTableSpace') index.storage.tablespace = name;
  else if (subtype === 'AT_AttachPartition') {
    const child = relationName(as(def, 'PartitionCmd')?.name);
    (catalog.findIndex(child) ?? missing('index', child)).parent = index;
  } else return subtype === 'AT_ChangeOwner';
  return true;
}

function alterEntry(context: Context, entry: Entry, command: AlterTableCmd, isOnly: boolean): boolean {
  const { subtype } = command;
  if (subtype === 'AT_ChangeOwner') setOwner(context, entry, command.newowner);
  else if (entry.kind === 'composite') return alterComposite(context, entry, command);
  else if (entry.kind === 'table' && entry.unknown) return entry.schema === TEMPORARY_SCHEMA;
  else if ('storage' in entry && isAboutParameters(command)) {
    entry.storage.parameters = changeParameters(entry.storage.parameters, command);
  } else if (entry.kind !== 'table') return false;
  else {
    const change = subtype && CHANGES[subtype];
    if (!change) return switchObjects(context, entry, command) || alterColumn(context, entry, command, isOnly);
    change(entry, command, context, isOnly);
  }
  return true;
}

export function alterTable(context: Context, { relation, cmds, missing_ok, objtype }: AlterTableStmt): void {
  const { catalog } = context;
  const name = relationName(relation);
  const index = catalog.findRelation(name) ? undefined : catalog.findIndex(name);
  const found = index ?? catalog.findRelation(name);
  const commands = each(cmds, 'AlterTableCmd').sort((a, b) => passOf(a) - passOf(b));
  const isClearing = !context.session.hasCreated && commands.every((command) => passOf(command) === 0);
  if (!found && isClearing && !missing_ok) context.session.skip('earlyDrops', context.statement.source());
  if (!found && (missing_ok || isClearing)) return;
  if (!found && objtype === 'OBJECT_INDEX') missing('index', name);
  const target = found ?? catalog.relation(name);
  const object = 'holder' in target ? { ...target.holder, member: target.name } : target;
  const run = (command: AlterTableCmd): void => {
    const isDone =
      'holder' in target ? alterIndex(context, target, command) : alterEntry(context, target, command, !relation?.inh);
    if (!isDone) leaveOut(context, 'A change', object);
  };
  for (const command of commands) unlessUnknown(context, () => run(command), object);
}

/** `CLUSTER` sorts the rows, and remembers the index that it is given. */
export function cluster({ catalog, session, statement }: Context, { relation, indexname }: ClusterStmt): void {
  if (indexname === undefined) session.skip('rows', statement.source());
  else giveRole(catalog.relation(relationName(relation)), 'clustered', indexname);
}
