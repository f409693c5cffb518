// What each engine lets a default, a check, a generated column or an index use.
import { words } from '../../model/lists.js';
import type { Table } from '../../model/table.js';
import type { OtherDialect } from '../../sql/engines/syntax.js';
import type { Translation } from '../../sql/engines/translate.js';
import { type Node, nodesOf } from '../../sql/expression/tree.js';
import { refuse } from '../../sql/expression/typing.js';
import type { ExpressionPlace } from '../traverse.js';

const CHANGING = words(`now current_date current_time localtime random gen_random_uuid uuid_generate_v1 uuid_generate_v4
  current_user session_user`);

const isConstant = (node: Node): boolean =>
  node.kind === 'cast' ? isConstant(node.operand) : ['string', 'number', 'boolean'].includes(node.kind);

/** SQL Server's filters only compare columns with constants, joined by AND. */
function isPlainFilter(node: Node): boolean {
  const isColumn = (part: Node): boolean =>
    part.kind === 'cast' && part.type.name === 'text' ? isColumn(part.operand) : part.kind === 'column';
  if (node.kind === 'prefix') return node.operator === 'not' && isColumn(node.operand);
  if (node.kind === 'postfix') return node.operator.endsWith('null') && isColumn(node.operand);
  if (node.kind === 'in') return !node.negated && isColumn(node.operand) && node.items.every(isConstant);
  if (node.kind !== 'binary') return isColumn(node);
  if (node.operator === 'and') return isPlainFilter(node.left) && isPlainFilter(node.right);
  return /^[<=>]+$/.test(node.operator) && isColumn(node.left) && isConstant(node.right);
}

function checkForMysql(
  { node, type }: Translation,
  { role, owner }: ExpressionPlace,
  used: readonly string[],
  table?: Table,
): void {
  const columns = owner.columns.filter(({ name }) => used.includes(name));
  const own = table?.columns.filter(({ name }) => used.includes(name)) ?? [];
  const counter = own.find((column) => column.identity || column.default?.kind === 'serial');
  if (counter) refuse(`MySQL does not let it use ${counter.name}, which counts up`);
  if (nodesOf(node).some((part) => part.kind === 'extract' && part.field === 'epoch') && role !== 'default') {
    refuse('its value depends on more than the row');
  }
  const sets = (action: string | undefined): boolean => action === 'set null' || action === 'set default';
  const key = table?.foreignKeys.find(
    ({ columns: keyed, onDelete, onUpdate, logical }) =>
      !logical &&
      keyed.some((name) => used.includes(name)) &&
      (sets(onDelete) || sets(onUpdate) || onUpdate === 'cascade' || (role === 'generated' && onDelete === 'cascade')),
  );
  if (key && (role === 'check' || role === 'generated')) {
    refuse(`MySQL does not let it use ${key.columns.join(', ')}, which a foreign key's action changes`);
  }
  if (role !== 'part') return;
  const isLong = ({ type: { kind, ...size } }: Table['columns'][number]): boolean =>
    ['text', 'json', 'binary', 'varchar'].includes(kind) &&
    !('length' in size && size.length !== undefined && size.length <= 255);
  const isText = !type || ['text', 'varchar', 'char', 'json', 'binary'].includes(type.kind);
  if (isText && columns.length > 0 && own.some(isLong)) refuse('MySQL cannot index an expression that gives long text');
}

/** Throws `Untranslatable` where the engine would refuse the expression in this place. */
export function checkPlace(
  translation: Translation,
  place: ExpressionPlace,
  dialect: OtherDialect,
  table?: Table,
): void {
  const { role } = place;
  const nodes = nodesOf(translation.node);
  const used = nodes.flatMap((node) => (node.kind === 'column' ? node.name : []));
  const changes = nodes.some((node) => node.kind === 'call' && CHANGING.includes(node.name));
  if (changes && role !== 'default' && (role !== 'check' || dialect !== 'mssql'))
    refuse('its value depends on more than the row');
  if (role === 'part' && used.length === 0) refuse('it uses no column');
  if (dialect === 'mysql') checkForMysql(translation, place, used, table);
  if (dialect !== 'mssql') return;
  if (role === 'part') refuse('SQL Server indexes only columns');
  if (role === 'condition' && !isPlainFilter(translation.node))
    refuse("SQL Server's filters only compare columns with constants");
}
