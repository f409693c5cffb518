import type { Database } from '../../model/database.js';
import { patch } from '../../model/lists.js';
import { domainResolver, finderOf } from '../../model/lookup.js';
import type { Column } from '../../model/table.js';
import { type ColumnType, type Default, isNumeric, isUnsigned } from '../../model/types.js';
import { treeOf } from '../../sql/expression/parse.js';
import type { Node } from '../../sql/expression/tree.js';
import { type ArrayValue, NUMBER, parseArray, parseBoolean } from '../../sql/postgres/literals.js';
import { integerRange } from '../../sql/postgres/sequences.js';
import { fitDefaults as fitToOwnTypes, outgrows } from '../postgres/defaults.js';
import type { Losses } from '../sites.js';
import { mapColumns } from '../traverse.js';
import { isOwn, type Rules, type Step } from './rules.js';

function toJson(value: ArrayValue[number], type: ColumnType): string {
  if (value === null) return 'null';
  const element = type.kind === 'array' ? type.element : type;
  if (typeof value !== 'string') return `[${value.map((item) => toJson(item, element)).join(',')}]`;
  if (element.kind === 'boolean') return String(parseBoolean(value));
  const isBare = element.kind === 'json' || (isNumeric(element) && /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(value));
  return isBare ? value : JSON.stringify(value);
}

/** The items of `ARRAY['a']` or `'{a}'::text[]`. Undefined where one is no constant. */
function itemsOf(node: Node): ArrayValue[number] | undefined {
  if (node.kind === 'cast') {
    const items = itemsOf(node.operand);
    return typeof items === 'string' && node.type.dimensions > 0 ? parseArray(items) : items;
  }
  if (node.kind === 'null') return null;
  if (node.kind !== 'array') return 'value' in node ? String(node.value) : undefined;
  const items = node.items.map(itemsOf);
  return items.every((item) => item !== undefined) ? items : undefined;
}

function arrayOf(value: Default | undefined): ArrayValue[number] | undefined {
  if (value?.kind === 'string') return parseArray(value.value);
  const tree = value?.kind === 'expression' ? treeOf(value.expression) : undefined;
  const items = tree && itemsOf(tree);
  return typeof items === 'string' ? parseArray(items) : items;
}

/** Checks each constant against the type that it was written for, and turns an array into JSON, as its column will be. */
export const readDefaults: Step = (rules) => (database, losses) => {
  if (isOwn(database, rules)) return database;
  return mapColumns(fitToOwnTypes(database, losses), (column) => {
    const items = column.type.kind === 'array' && arrayOf(column.default);
    return Array.isArray(items)
      ? { ...column, default: { kind: 'string', value: toJson(items, column.type) } }
      : column;
  });
};

const MOMENT =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[t ](\d\d?:\d\d)(:\d\d(?:\.\d+)?)?)? ?(z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$/i;
const TIME_OF_DAY = /^((?:[01]?\d|2[0-3]):\d\d(?::\d\d(?:\.\d+)?)?)(?: ?(?:z|utc|gmt|[+-]00(?::?00)?))?$/i;

/** In the form that all three read. Where the column has no zone, a moment with one is given in UTC. */
function fitMoment(text: string, type: ColumnType): string | undefined {
  if (type.kind === 'time') return TIME_OF_DAY.exec(text)?.[1];
  const [, year, month = '', day = '', minutes, seconds = ':00', zone] =
    MOMENT.exec(text === 'epoch' ? '1970-01-01' : text) ?? [];
  if (!year) return undefined;
  const date = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  if (type.kind === 'date' || !minutes) return date;
  const moment = `${date} ${minutes.padStart(5, '0')}${seconds}`;
  const offset =
    zone && /\d/.test(zone) ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}` : zone && '+00:00';
  if (!offset || (type.kind === 'timestamp' && type.zoned)) return moment + (offset ?? '');
  const utc = new Date(`${moment.slice(0, 19).replace(' ', 'T')}${offset}`);
  return Number.isNaN(utc.getTime()) ? undefined : utc.toISOString().slice(0, 19).replace('T', ' ') + moment.slice(19);
}

function isInRange(value: string, type: ColumnType): boolean {
  if (type.kind === 'float') return Math.abs(Number(value)) < (type.bits === 32 ? 3.4e38 : Number.POSITIVE_INFINITY);
  if (type.kind !== 'integer' || !/^[+-]?\d+$/.test(value)) return true;
  const [low, high] = integerRange(type.bits);
  const shifted = BigInt(value) + (type.unsigned ? low : 0n);
  return low <= shifted && shifted <= high;
}

function fitConstant(
  value: Default & { kind: 'string' | 'number' },
  type: ColumnType,
  { syntax }: Rules,
): Default | undefined {
  const expression = (text: string): Default => ({ kind: 'expression', expression: { dialect: syntax.dialect, text } });
  if (isNumeric(type)) {
    const isSigned = isUnsigned(type) && value.value.startsWith('-');
    return NUMBER.test(value.value) && !isSigned && isInRange(value.value, type)
      ? { ...value, kind: 'number' }
      : undefined;
  }
  switch (type.kind) {
    case 'date':
    case 'time':
    case 'timestamp': {
      const moment = fitMoment(value.value, type);
      return moment === undefined ? undefined : patch(value, { value: moment });
    }
    case 'binary': {
      const hex = /^\\x((?:[\da-f]{2})*)$/i.exec(value.value)?.[1] ?? Buffer.from(value.value).toString('hex');
      if (hex.length > 2 * (type.length ?? hex.length)) return undefined;
      return expression(syntax.dialect === 'mssql' ? `0x${hex}` : `X'${hex}'`);
    }
    case 'bit':
      return /^[01]+$/.test(value.value) ? expression(`b'${value.value}'`) : undefined;
    case 'native':
      return undefined;
    default:
      return value;
  }
}

/** Only a moment can follow the clock. */
function withoutStrayUpdate(database: Database, rules: Rules, losses: Losses): Database {
  return mapColumns(database, (column, at) => {
    if (column.autoUpdate !== 'database' || (column.type.kind === 'timestamp' && !column.generated)) return column;
    losses.drop(
      'auto-update',
      at,
      `%s keeps its value when its row changes: ${rules.label} sets only a plain timestamp.`,
    );
    return { ...column, autoUpdate: undefined };
  });
}

/** Gives each constant the form that its column's new type takes. */
export const fitDefaults: Step = (rules) => (database, losses) => {
  const resolve = domainResolver(database);
  const fitted = mapColumns(database, (column, at): Column => {
    const { default: value } = column;
    if (!value || isOwn(database, rules)) return column;
    const type = resolve(column.type);
    const isConstant = value.kind === 'string' || value.kind === 'number';
    const near = isConstant ? fitConstant(value, type, rules) : value;
    // MySQL refuses the table where a default is too long.
    if (near && !(rules.syntax.dialect === 'mysql' && outgrows(near, type))) return patch(column, { default: near });
    const what = isConstant ? value.value : 'it';
    losses.drop(
      'default-type',
      at,
      `%s has no default: in ${rules.label}, ${what} is not a value of ${rules.syntax.printType(type, finderOf(database, 'enums'))}.`,
    );
    return { ...column, default: undefined };
  });
  return withoutStrayUpdate(fitted, rules, losses);
};
