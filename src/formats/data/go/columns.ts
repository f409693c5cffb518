import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../../model/names.js';
import type { Column } from '../../../model/table.js';
import { baseType, type ColumnType, isNumeric, isTextual } from '../../../model/types.js';
import { treeOf } from '../../../sql/expression/parse.js';
import { inPostgresTerms } from '../../../sql/expression/synonyms.js';
import { nodesOf } from '../../../sql/expression/tree.js';
import { NUMBER } from '../../../sql/postgres/literals.js';
import { signatures } from '../../../sql/postgres/signatures.js';
import { withDimensions } from '../../../sql/type-names.js';
import type { ColumnPlace, LooseColumns, ValueSource } from '../../loose/columns.js';
import { type LooseType, splitDimensions } from '../../loose/types.js';
import type { GoRecord } from './record.js';

export interface GoContext {
  readonly loose: LooseColumns;
  /** The key of each enum. */
  readonly enums: ReadonlySet<string>;
}

/** The file gives a size beside a bare type. Its PostgreSQL reader also gives one for types that take none. */
function sizedName(column: GoRecord, written: string, { loose }: GoContext): string {
  const [name, dimensions] = splitDimensions(written);
  const { kind } = loose.meaningOf(name).type;
  const takesLength = ['varchar', 'char', 'bit', 'binary'].includes(kind) || name.toLowerCase() === 'string';
  const precision = ['decimal', 'time', 'timestamp'].includes(kind) ? column.digits('precision') : undefined;
  const size = takesLength
    ? [column.digits('length')]
    : [precision, precision && kind === 'decimal' && column.digits('scale')];
  const given = size.filter(Boolean);
  return given.length === 0 || name.includes('(') ? written : `${name}(${given.join(',')})${'[]'.repeat(dimensions)}`;
}

function typeOf(column: GoRecord, place: ColumnPlace, context: GoContext): LooseType {
  const written = column.text('type') ?? column.fail('type', `The column ${place.column} has no type.`);
  const [name, dimensions] = splitDimensions(written);
  const [schema = '', inSchema = ''] = name.split('.');
  const candidates: QualifiedName[] = [
    { schema: place.table.schema, name },
    { schema: DEFAULT_SCHEMA, name },
    { schema, name: inSchema },
  ];
  const own = candidates.find((candidate) => context.enums.has(nameKey(candidate)));
  return own
    ? { type: withDimensions({ kind: 'enum', ...own }, dimensions) }
    : context.loose.type(sizedName(column, written, context), place);
}

/** A string default is stored without its quotes, so only its shape and the column's type tell it from SQL. */
function isSql(text: string, type: ColumnType): boolean {
  const tree = treeOf({ dialect: 'generic', text });
  // A default cannot use a column, so text that seems to is no SQL.
  if (!tree || nodesOf(tree).some((node) => node.kind === 'column')) return false;
  if (tree.kind === 'string' || (tree.kind === 'null' && text === 'NULL')) return true;
  const isText = isTextual(baseType(type)) || type.kind === 'enum';
  return nodesOf(tree).some((node) => {
    if (node.kind === 'cast' || node.kind === 'array') return true;
    if (node.kind !== 'call') return false;
    // "user" and "none (yet)" are likelier to be words than calls.
    const isKnown = signatures().has(node.name) || node.name === 'nextval' || inPostgresTerms(node, 'generic') !== node;
    return !isText || (text.includes('(') ? isKnown || text.endsWith('()') : node.name.startsWith('current_'));
  });
}

function defaultOf(column: GoRecord, type: ColumnType, place: ColumnPlace, { loose }: GoContext): ValueSource {
  const text = column.text('default');
  if (text === undefined) return {};
  if (typeof column.raw('default') === 'boolean' || (type.kind === 'boolean' && /^(?:true|false)$/i.test(text))) {
    return { default: { kind: 'boolean', value: text.toLowerCase() === 'true' } };
  }
  if (isNumeric(type) && NUMBER.test(text)) return { default: { kind: 'number', value: text } };
  const isExpression = isSql(text, type) || loose.isMeantAsSql(text, type);
  return isExpression ? loose.sqlDefault(text, type, place) : { default: { kind: 'string', value: text } };
}

export function readGoColumn(column: GoRecord, table: QualifiedName, context: GoContext): Column {
  const { name, comment, source } = column;
  const place = { table, column: name, source };
  const { type, counter } = typeOf(column, place, context);
  const collation = column.text('collation');
  const common = {
    name,
    type,
    notNull: column.flag('not_null'),
    collation: collation === undefined ? undefined : { name: collation },
    comment,
    source,
  };
  const written = column.text('default');
  const counts =
    (counter !== undefined || column.flag('auto_increment')) && !written?.toLowerCase().startsWith('nextval(');
  const value = counts
    ? context.loose.counted(counter ?? 'serial', written !== undefined, place)
    : defaultOf(column, type, place, context);
  return { ...common, ...value };
}
