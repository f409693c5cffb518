import type { DrizzleVersion } from '../../formats/drizzle/implied-names.js';
import { array, type Expression, literal, method, text } from '../../formats/typescript/syntax.js';
import { compacted, exactNumber, jsonObject } from '../../formats/typescript/values.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { type ColumnType, type Default, isTextual, type Sql } from '../../model/types.js';
import { CURRENT_TIMESTAMP } from '../../sql/defaults.js';
import { treeOf } from '../../sql/expression/parse.js';
import { foldedName, tokensIn } from '../../sql/lexer.js';
import { printDefault } from '../../sql/postgres/columns.js';
import { parseArray } from '../../sql/postgres/literals.js';
import { quoteName, quoteQualified, quoteString } from '../../sql/postgres/quote.js';
import { signatures } from '../../sql/postgres/signatures.js';
import type { Builder } from './column-types.js';
import { isHidden } from './kit.js';
import { rawSql } from './sql.js';

/** A longer array or object is easier to check as the SQL that it was. */
const MAX_LITERAL_LENGTH = 40;

/** Kit prints the value with `JSON.stringify`, and escapes nothing. */
function jsonDefault(json: string, type: ColumnType): Expression | undefined {
  return /['\\]/.test(json) ? undefined : jsonObject(json, type);
}

function arrayDefault(
  constant: string,
  element: ColumnType,
  { takes }: Builder,
  version: DrizzleVersion,
): Expression | undefined {
  // Kit 1 leaves most items without quotes.
  const unsafe = version === 1 ? /[^\w.:-]|^(?:null)?$/i : /['"\\]/;
  const items = parseArray(constant)?.map((item) => {
    if (typeof item !== 'string' || element.kind === 'array' || unsafe.test(item)) return undefined;
    return takes === 'string' ? text(item) : takes === 'number' ? exactNumber(item) : undefined;
  });
  return items?.every((item) => item !== undefined) ? array(items) : undefined;
}

/** The catalog shows a negative integer in quotes, and the push of kit 0 then takes it for another value. */
function isReadAsString(digits: string, type: ColumnType, version: DrizzleVersion): boolean {
  return version === 0 && type.kind === 'integer' && type.bits === 32 && /^-\d+$/.test(digits);
}

/** The default as a JavaScript value, where kit would print that value exactly. */
function plainValue(
  { default: value, type }: Column,
  builder: Builder,
  version: DrizzleVersion,
): Expression | undefined {
  if (value?.kind === 'boolean') return type.kind === 'boolean' ? literal(value.value) : undefined;
  if (value?.kind !== 'string' && value?.kind !== 'number') return undefined;
  if (type.kind === 'array' || type.kind === 'json') {
    if (value.value.length > MAX_LITERAL_LENGTH) return undefined;
    return type.kind === 'array'
      ? arrayDefault(value.value, type.element, builder, version)
      : jsonDefault(value.value, type);
  }
  // Kit 1 doubles a backslash, and takes an enum's empty label for no default.
  const isMisprinted = version === 1 && (value.value.includes('\\') || (type.kind === 'enum' && value.value === ''));
  if (builder.takes === 'string') return isMisprinted ? undefined : text(value.value);
  return builder.takes === 'number' && !isReadAsString(value.value, type, version)
    ? exactNumber(value.value)
    : undefined;
}

/** The text as the catalog shows it, without `public.` where nothing of PostgreSQL's own can hide the name. */
function withBareNames(text: string): string {
  const tokens = tokensIn(text, 'pgsql');
  let [result, at] = ['', 0];
  for (const [i, token] of tokens.entries()) {
    const [dot, next] = [tokens[i + 1], tokens[i + 2]];
    if (token.kind !== 'word' || token.value !== DEFAULT_SCHEMA || dot?.value !== '.' || !next) continue;
    const name = foldedName(next);
    const isType = tokens[i - 1]?.value === '::';
    const overloads = signatures().get(name);
    if (isType ? isHidden(name) : !overloads?.every(({ extension }) => extension)) continue;
    [result, at] = [result + text.slice(at, token.start), next.start];
  }
  return result + text.slice(at);
}

/** Kit 1 cuts a cast off the end of a default. That is harmless only on a constant or an array. */
function losesCast(expression: Sql, type: ColumnType): boolean {
  const tree = treeOf(expression);
  // In a text column, '01'::integer is not '01'.
  const isHarmless =
    tree?.kind === 'cast' &&
    (tree.operand.kind === 'array' ||
      (tree.operand.kind === 'string' &&
        (!isTextual(type) || /^(?:text|bpchar|character|varchar)/.test(tree.type.name))));
  return !isHarmless && /::[\w\s".-]+(?:\([^)]*\)[\w\s]*)?(?:\[\])*$/.test(expression.text);
}

/** `push` compares this text with the catalog's, so it is written as kit reads it there. */
function defaultSql(value: Default, type: ColumnType, version: DrizzleVersion): string | undefined {
  if (value.kind === 'nextValue') {
    const { schema, name } = value.sequence;
    const isBare = schema === DEFAULT_SCHEMA && !name.startsWith('pg_');
    return `nextval(${quoteString(isBare ? quoteName(name) : quoteQualified(value.sequence))}::regclass)`;
  }
  if (value.kind === 'string' && type.kind === 'json' && version === 0) {
    return `${quoteString(compacted(value.value, type))}::${type.binary ? 'jsonb' : 'json'}`;
  }
  if (value.kind === 'number' && isReadAsString(value.value, type, version)) return quoteString(value.value);
  const sql = printDefault(value);
  if (value.kind !== 'expression' || sql === undefined) return sql;
  const needsBrackets = version === 1 && sql === value.expression.text && losesCast(value.expression, type);
  return withBareNames(needsBrackets ? `(${sql})` : sql);
}

/** The catalog shows the plain constants `-1` and `'q'` with a cast that is not to their column's type. */
function withPlainConstant(column: Column): Column {
  const tree = column.default?.kind === 'expression' ? treeOf(column.default.expression) : undefined;
  if (tree?.kind !== 'cast' || tree.operand.kind !== 'string') return column;
  const { value } = tree.operand;
  if (tree.type.text === 'bpchar' && column.type.kind === 'char') return { ...column, default: tree.operand };
  const isNegative = tree.type.text === 'integer' && column.type.kind === 'integer' && /^-\d+$/.test(value);
  return isNegative ? { ...column, default: { kind: 'number', value } } : column;
}

export function withDefault(chain: Expression, given: Column, builder: Builder, version: DrizzleVersion): Expression {
  const column = withPlainConstant(given);
  const { default: value, type } = column;
  if (value?.kind === 'now' && value.spelling?.text === CURRENT_TIMESTAMP.text) {
    return method(chain, 'default', rawSql(CURRENT_TIMESTAMP.text));
  }
  if (value?.kind === 'now' && ['timestamp', 'date'].includes(type.kind)) return method(chain, 'defaultNow');
  if (value?.kind === 'randomUuid' && type.kind === 'uuid') return method(chain, 'defaultRandom');
  const sql = value && defaultSql(value, type, version);
  return sql === undefined ? chain : method(chain, 'default', plainValue(column, builder, version) ?? rawSql(sql));
}
