// The defaults that Prisma has a constant for.
import type { Column } from '../../model/table.js';
import { baseType, type ColumnType } from '../../model/types.js';
import { treeOf } from '../../sql/expression/parse.js';
import type { Node } from '../../sql/expression/tree.js';
import { typeNamed } from '../../sql/expression/typing.js';
import { parseBoolean } from '../../sql/postgres/literals.js';
import { printType } from '../../sql/postgres/types.js';
import type { FieldType } from './field-types.js';
import { quoted } from './syntax.js';

const MAX_EXPONENT = 40;
const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d:\d\d(?:\.\d{1,3})?))? ?(?:(Z)|([+-]\d\d)(?::?(\d\d))?)?$/;

/** Prisma's numbers have no exponent, and digits on both sides of a point. */
function plainNumber(text: string): string | undefined {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    /^(?:\+|(-))?(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  if (whole + fraction === '' || Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, '0');
  const [before, after] = [digits.slice(0, Math.max(point, 0)), digits.slice(Math.max(point, 0))];
  return `${sign ?? ''}${before.replace(/^0+/, '') || '0'}${after && `.${after}`}`;
}

function moment(text: string, type: ColumnType): string | undefined {
  const [, day, time = '00:00:00', utc, hours, minutes = '00'] = MOMENT.exec(text) ?? [];
  // Without a zone in the text, a zoned value depends on the session's.
  if (!day || (type.kind === 'timestamp' && type.zoned === true) !== Boolean(utc ?? hours)) return undefined;
  const offset = hours && `${hours}:${minutes}`;
  return quoted(`${day}T${time}${offset && offset !== '+00:00' ? offset : 'Z'}`);
}

/** A value of any type but an enum, from its text in SQL. */
export function scalarConstant(text: string, { kind }: FieldType, type: ColumnType): string | undefined {
  switch (kind) {
    case 'String':
    case 'Json':
      return quoted(text);
    case 'Boolean':
      return parseBoolean(text)?.toString();
    case 'Int':
    case 'BigInt':
      return /^[+-]?\d+$/.test(text) ? plainNumber(text) : undefined;
    case 'Float':
    case 'Decimal':
      return plainNumber(text);
    case 'DateTime':
      return moment(text, type);
    case 'Bytes':
      return /^(?:\\x(?:[\da-f]{2})*)?$/i.test(text)
        ? quoted(Buffer.from(text.slice(2), 'hex').toString('base64'))
        : undefined;
    default:
      return undefined;
  }
}

/** Without the casts to the column's own type, which say nothing. */
function uncast(node: Node, type: ColumnType): Node {
  if (node.kind !== 'cast') return node;
  const [own, unsized] = [
    baseType(type),
    (sized: ColumnType): string => printType(baseType(sized)).replace(/\(.*\)/, ''),
  ];
  const target = own.kind === 'enum' ? undefined : typeNamed(node.type.text);
  const isOwn = target
    ? printType(baseType(target)) === printType(own) ||
      (node.type.arguments.length === 0 && unsized(target) === unsized(own))
    : 'name' in own && own.name === node.type.name;
  return isOwn ? uncast(node.operand, type) : node;
}

/** The texts of the items of an `ARRAY[...]` of constants, which is what Prisma's migration makes of a list. */
export function itemsOf({ type, default: value }: Column): string[] | undefined {
  const tree = value?.kind === 'expression' ? treeOf(value.expression) : undefined;
  const node = tree && uncast(tree, type);
  if (node?.kind !== 'array') return undefined;
  const items = node.items.map((item) => uncast(item, type));
  return items.every((item) => 'value' in item) ? items.map((item) => String(item.value)) : undefined;
}
