import type { Report } from '../../../model/diagnostics.js';
import type { Field } from '../sketch.js';
import type { Row } from './shape.js';

type Typed = Pick<Field, 'type' | 'isArray' | 'notNull'>;

/** PostgreSQL stores these as arrays of their parts, so its query calls each an array. */
const LIKE_ARRAYS = ['point', 'line', 'lseg', 'box', 'name'];

/** ClickHouse wraps one type in another, and counts the size of an `Int8` in bits. */
function clickHouseType(text: string): Typed {
  const [, wrapper, inner] = /^(Nullable|LowCardinality|Array)\((.*)\)$/.exec(text) ?? [];
  if (!inner)
    return { type: text.replace(/^Int8$/, 'tinyint').replace(/^DateTime(?:64)?\b.*/, 'timestamp'), notNull: true };
  const element = clickHouseType(inner);
  if (wrapper === 'Array') return { type: `${element.type}[]`, notNull: true };
  return wrapper === 'Nullable' ? { ...element, notNull: false } : element;
}

function typeOf(column: Row<'columns'>, engine: string, report: Report): Typed {
  const { schema, table, name, type, udt_name, is_array, source } = column;
  if (engine === 'clickhouse') return clickHouseType(type);
  const notNull = column.nullable === false;
  if (/^(?:array|user-defined)$/i.test(type)) {
    const isArray = type.toLowerCase() === 'array' && udt_name !== '';
    return { type: (isArray ? udt_name.replace(/^_/, '') : udt_name) || type.toLowerCase(), isArray, notNull };
  }
  if (!is_array || !LIKE_ARRAYS.includes(type)) return { type, isArray: is_array, notNull };
  const message = `${table}.${name} is taken to be one ${type}: ChartDB's query says the same of an array.`;
  report({ code: 'assumed-type', effect: 'assumed', message, object: { schema, name: table, member: name }, source });
  return { type, notNull };
}

/** But for PostgreSQL's, the queries escape a quote in SQL more than once, and MySQL's marks it. */
export function plainSql(text: string, engine: string): string {
  return engine === 'postgresql' ? text : text.replace(/(?<![\\\u05bf])[\\\u05bf]+"/g, '"');
}

export function fieldOf(column: Row<'columns'>, engine: string, report: Report): Field {
  const { name, precision, collation, comment, source } = column;
  return {
    id: name,
    name,
    ...typeOf(column, engine, report),
    length: column.character_maximum_length,
    precision: precision?.precision ?? column.numeric_precision,
    scale: precision?.scale ?? column.numeric_scale,
    increments: column.is_identity,
    default: plainSql(column.default, engine),
    collation,
    comment: plainSql(comment, engine),
    source,
  };
}
