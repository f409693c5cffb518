// The Go type of each column.
import type { Column } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { originOf } from './limits/foreign-keys.js';
import type { Model, Plan } from './plan.js';
import { isNested } from './sql-types.js';

export interface GoType {
  readonly text: string;
  /** The type of the value itself, without what lets it be null. */
  readonly plain: string;
}

type Style = NonNullable<Plan['options']['types']>;

const PACKAGES: Readonly<Record<string, string>> = {
  json: 'encoding/json',
  pq: 'github.com/lib/pq',
  spectypes: 'github.com/bitechdev/ResolveSpec/pkg/spectypes',
  sql: 'database/sql',
  time: 'time',
};

export const packageOf = ({ text }: GoType): string | undefined => PACKAGES[/\b(\w+)\./.exec(text)?.[1] ?? ''];

/** For each plain type: what it is called after `Sql` and `Null`, and in lib/pq's arrays. */
const WRAPPERS = new Map<string, { readonly nullable: string; readonly array?: string }>([
  ['bool', { nullable: 'Bool', array: 'Bool' }],
  ['int16', { nullable: 'Int16', array: 'Int32' }],
  ['int32', { nullable: 'Int32', array: 'Int32' }],
  ['int64', { nullable: 'Int64', array: 'Int64' }],
  ['float32', { nullable: 'Float64', array: 'Float32' }],
  ['float64', { nullable: 'Float64', array: 'Float64' }],
  ['string', { nullable: 'String', array: 'String' }],
  ['time.Time', { nullable: 'Time' }],
]);

/** The drivers give the text of any value that Go has no type for. */
function plainType(type: ColumnType, plan: Plan): string {
  switch (type.kind) {
    case 'boolean':
      return 'bool';
    case 'integer':
    case 'float':
      return `${type.kind === 'float' ? 'float' : 'int'}${type.bits}`;
    case 'decimal':
      return 'float64';
    case 'date':
    case 'timestamp':
      return 'time.Time';
    case 'binary':
      return '[]byte';
    case 'json':
      return 'json.RawMessage';
    case 'enum':
      return plan.enumName(type) ?? 'string';
    case 'array':
      return `[]${type.element.kind === 'json' ? 'string' : plainType(type.element, plan)}`;
    default:
      return 'string';
  }
}

/** GORM spreads a bare slice out into a list of values, so an array needs a type that gives its text. */
function gormArray(element: ColumnType, plan: Plan): string {
  const plain = plainType(element, plan);
  const name = WRAPPERS.get(plain)?.array ?? 'String';
  if ((plan.options.types ?? 'resolvespec') !== 'resolvespec')
    return `pq.${element.kind === 'binary' ? 'Bytea' : name}Array`;
  return `spectypes.Sql${element.kind === 'uuid' ? 'UUID' : plain === 'int16' ? 'Int16' : name}Array`;
}

/** ResolveSpec's types for what its API sends in a form of its own, whether the column can be null or not. */
function specialType(type: ColumnType): string | undefined {
  if (type.kind === 'timestamp') return 'SqlTimeStamp';
  if (type.kind === 'date') return 'SqlDate';
  if (type.kind === 'time' && !type.zoned) return 'SqlTime';
  if (type.kind === 'json') return 'SqlJSONB';
  return type.kind === 'native' && type.name === 'vector' ? 'SqlVector' : undefined;
}

function textOf(type: ColumnType, plain: string, canBeNull: boolean, types: Style, plan: Plan): string {
  // Bun takes nothing but a slice for a column whose type ends in [].
  if (type.kind === 'array' && plan.orm.name === 'gorm') return gormArray(type.element, plan);
  const special = types === 'resolvespec' && specialType(type);
  if (special) return `spectypes.${special}`;
  if (!canBeNull || ['array', 'binary', 'json'].includes(type.kind)) return plain;
  const name = WRAPPERS.get(plain)?.nullable;
  if (!name || types === 'pointers') return `*${plain}`;
  return types === 'stdlib' ? `sql.Null${name}` : `spectypes.Sql${type.kind === 'uuid' ? 'UUID' : name}`;
}

/** Bun pairs the rows of a has-many by their Go values, so both ends need one type of integer. */
function joinedInteger(column: Column, model: Model, plan: Plan): ColumnType | undefined {
  const joined = [
    ...plan.relationsFrom(model).flatMap(({ key }) => key.columns),
    ...plan.relationsTo(model).flatMap(({ key }) => key.references.columns),
  ];
  if (plan.orm.name !== 'bun' || column.type.kind !== 'integer' || !joined.includes(column.name)) return undefined;
  const { type } = originOf(model.item, column, (name) => plan.modelOf(name).item);
  return type.kind === 'integer' ? type : column.type;
}

export function goTypeOf(column: Column, model: Model, plan: Plan): GoType {
  const { notNull, default: value } = column;
  const { types = 'resolvespec' } = plan.options;
  const integer = joinedInteger(column, model, plan);
  // Neither ORM can read an array of several dimensions, but as its text.
  const type: ColumnType = integer ?? (isNested(column.type) ? { kind: 'text' } : column.type);
  const plain = plainType(type, plan);
  // Both ORMs put the default in the place of a zero value, so a plain bool could never be stored as false.
  const isTrueAtFirst = value?.kind === 'boolean' && value.value;
  // The value of sql.NullInt16 and sql.NullInt32 is an int64.
  const style = integer && plain !== 'int64' && types === 'stdlib' ? 'pointers' : types;
  return { text: textOf(type, plain, !notNull || isTrueAtFirst, style, plan), plain };
}
