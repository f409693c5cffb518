// The commands of ALTER TABLE that are about one column.
import type { AlterTableCmd, AlterTableType, ColumnDef } from 'libpg-query';
import { fail } from '../../../../model/diagnostics.js';
import { displayName } from '../../../../model/names.js';
import type { ColumnStorage, Parameter } from '../../../../model/table.js';
import { bindExpression } from '../catalog/bind.js';
import { drop } from '../catalog/dependencies.js';
import { type Column, familyOf, named, type TableEntry } from '../catalog/entries.js';
import { columnOf } from '../catalog/errors.js';
import { typeOf } from '../catalog/types.js';
import type { Context } from '../context.js';
import { as, itemsOf, optionOf, parametersOf, scalarOf } from '../source/tree.js';
import { addIdentity, collationOf, columnFrom, compressionOf, defaultOf, defineColumn, strategyOf } from './columns.js';
import { addConstraints } from './constraints.js';
import { inheritColumns } from './inheritance.js';
import { changeSequence, setSequenceType } from './sequences.js';

/** `SET (...)` and `RESET (...)`. */
export function changeParameters(
  given: readonly Parameter[] | undefined,
  { def, subtype }: AlterTableCmd,
): Parameter[] {
  const listed = parametersOf(itemsOf(def));
  const kept = (given ?? []).filter(({ name }) => !listed.some((other) => other.name === name));
  return subtype === 'AT_ResetOptions' || subtype === 'AT_ResetRelOptions' ? kept : [...kept, ...listed];
}

export function addColumn(context: Context, table: TableEntry, definition: ColumnDef, ifNotExists: boolean): void {
  const existing = named(table.columns, definition.colname);
  if (existing && ifNotExists) return;
  context.catalog.evict(existing, `The column ${displayName(table)}.${definition.colname}`);
  const column = columnFrom(context, definition);
  table.columns.push(column);
  const constraints = defineColumn(context, table, column, definition);
  for (const parent of familyOf(table)) {
    for (const child of parent.children) inheritColumns(child, parent, [columnOf(parent, column.name)]);
  }
  addConstraints(context, table, constraints);
}

/** A child keeps a column that it declares itself, or has from another parent. */
function columnsToDrop(table: TableEntry, name: string, isOnly: boolean): Column[] {
  const below = table.children.flatMap((child) => {
    const column = columnOf(child, name);
    if (child.parents.some((other) => other !== table && named(other.columns, name))) return [];
    if (isOnly) column.inherited = false;
    return column.inherited ? columnsToDrop(child, name, false) : [];
  });
  return [columnOf(table, name), ...below];
}

export function dropColumn({ catalog }: Context, table: TableEntry, command: AlterTableCmd, isOnly: boolean): void {
  const { name = '', missing_ok, behavior } = command;
  if (missing_ok && !named(table.columns, name)) return;
  drop(catalog, columnsToDrop(table, name, isOnly), behavior === 'DROP_CASCADE');
}

function identityOf({ identity, name }: Column): NonNullable<Column['identity']> {
  return identity ?? fail('invalid-column', `${name} is no identity column.`);
}

function store(column: Column, storage: ColumnStorage): void {
  column.storage = { ...column.storage, ...storage };
}

type Change = (column: Column, command: AlterTableCmd, context: Context, table: TableEntry) => void;

const changeOptions: Change = (column, command) =>
  store(column, { parameters: changeParameters(column.storage?.parameters, command) });

/** These reach the table's children too, unless it is named with ONLY. */
const INHERITED: Partial<Record<AlterTableType, Change>> = {
  AT_ColumnDefault(column, { def }, context) {
    column.default = def && defaultOf(context, def, column.type);
  },
  AT_SetNotNull(column) {
    column.notNull = true;
  },
  AT_DropNotNull(column) {
    column.notNull = false;
  },
  AT_AlterColumnType(column, { def }, { catalog }) {
    const definition = as(def, 'ColumnDef') ?? {};
    column.type = typeOf(catalog, definition.typeName);
    column.collation = collationOf(definition);
    store(column, { strategy: undefined, compression: undefined });
    if (column.identity) setSequenceType(column.identity.sequence, column.type);
  },
  AT_SetExpression(column, { def }, context, table) {
    if (!def || !column.generated) fail('invalid-column', `${column.name} is no generated column.`);
    const expression = bindExpression(context, def, context.statement.expression(def), table);
    column.generated = { ...column.generated, expression };
  },
  AT_DropExpression(column) {
    column.generated = undefined;
  },
  AT_SetStatistics(column, { def }) {
    const statistics = Number(scalarOf(def) ?? -1);
    store(column, { statistics: statistics < 0 ? undefined : statistics });
  },
  AT_SetStorage: (column, { def }) => store(column, { strategy: strategyOf(scalarOf(def)) }),
};

const OWN: Partial<Record<AlterTableType, Change>> = {
  AT_SetCompression: (column, { def }) => store(column, { compression: compressionOf(scalarOf(def)) }),
  AT_SetOptions: changeOptions,
  AT_ResetOptions: changeOptions,
  AT_AddIdentity: (column, { def }, context, table) => addIdentity(context, table, column, as(def, 'Constraint') ?? {}),
  AT_SetIdentity(column, { def }, context) {
    const { sequence } = identityOf(column);
    const when = scalarOf(optionOf(itemsOf(def), 'generated')?.arg);
    if (when) column.identity = { sequence, always: String.fromCharCode(Number(when)) === 'a' };
    changeSequence(context, sequence, itemsOf(def));
  },
  AT_DropIdentity(column, { missing_ok }, { catalog }) {
    if (missing_ok && !column.identity) return;
    catalog.remove(identityOf(column).sequence);
    column.identity = undefined;
  },
};

/** False where the command is none of these. */
export function alterColumn(context: Context, table: TableEntry, command: AlterTableCmd, isOnly: boolean): boolean {
  const { subtype, name } = command;
  const inherited = subtype && INHERITED[subtype];
  const change = inherited ?? (subtype && OWN[subtype]);
  if (!change) return false;
  for (const each of inherited && !isOnly ? familyOf(table) : [table])
    change(columnOf(each, name), command, context, each);
  return true;
}
