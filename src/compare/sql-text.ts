// Undoes the plainest differences between two spellings of one piece of SQL. It never makes different things equal.

import { findColumn } from '../model/lookup.js';
import { DEFAULT_SCHEMA } from '../model/names.js';
import type { Table } from '../model/table.js';
import { baseType, type ColumnType, isNumeric, isUserType, type Sql, type SqlDialect } from '../model/types.js';
import { Cursor } from '../sql/cursor.js';
import { treeOf } from '../sql/expression/parse.js';
import { printExpression } from '../sql/expression/print.js';
import { COMPARISONS, LIKE_OPERATORS, mapTree, type Node } from '../sql/expression/tree.js';
import { typeNamed } from '../sql/expression/typing.js';
import { attempt, foldedName, tokenize, tokensIn } from '../sql/lexer.js';
import { NUMBER } from '../sql/postgres/literals.js';
import { quoteName, quoteString } from '../sql/postgres/quote.js';
import { familyOf, printType } from '../sql/postgres/types.js';
import { parseTypeAt, type TypeSyntax } from '../sql/type-syntax.js';

const PLAIN_SCHEMAS = [DEFAULT_SCHEMA, 'pg_catalog'];

function typeText({ schema, name, dimensions, text }: TypeSyntax): string {
  const builtIn = typeNamed(text);
  return builtIn
    ? printType(builtIn)
    : `${schema === undefined || schema === DEFAULT_SCHEMA ? '' : `${schema}.`}${name}${'[]'.repeat(dimensions)}`;
}

/** As a date, `'2020-01-01 10:00'` is not what it is as a timestamp. */
function changesValue(cast: ColumnType | undefined, column: ColumnType): boolean {
  if (!cast || isUserType(baseType(column))) return false;
  const [from, to] = [baseType(cast), baseType(column)];
  return familyOf(from) !== familyOf(to) && !(isNumeric(from) && isNumeric(to));
}

/** Beside a column, a constant gets that column's type whether or not the text says so. */
function withoutCast(node: Node, column: ColumnType | undefined): Node {
  if (node.kind === 'array') return { ...node, items: node.items.map((item) => withoutCast(item, column)) };
  if (node.kind !== 'cast' || node.type.text.includes('(')) return node;
  const operand = withoutCast(node.operand, column);
  if (column && changesValue(typeNamed(node.type.text), column)) return node;
  if (operand.kind === 'array') return operand;
  if (operand.kind === 'number') {
    return /^(?:numeric|double precision)$/.test(node.type.text) || !/[.e]/.test(operand.value) ? operand : node;
  }
  if (operand.kind !== 'string') return node;
  return NUMBER.test(operand.value) && /^(?:\w*int\w*|numeric)$/.test(node.type.text) && node.type.text !== 'interval'
    ? { kind: 'number', value: operand.value }
    : operand;
}

function simplifiedBinary(node: Extract<Node, { kind: 'binary' }>, columns: Table['columns']): Node {
  const { left, right } = node;
  const operator = LIKE_OPERATORS.get(node.operator) ?? node.operator;
  if ((operator === 'and' || operator === 'or') && right.kind === 'binary' && right.operator === operator) {
    return { ...right, left: simplifiedBinary({ ...node, right: right.left }, columns) };
  }
  if (left.kind !== 'column' || !(COMPARISONS.includes(operator) || operator.endsWith('like'))) {
    return { ...node, operator };
  }
  const type = findColumn({ columns }, left.name)?.type;
  if (right.kind !== 'quantified') return { ...node, operator, right: withoutCast(right, type) };
  const list = withoutCast(right.operand, type);
  const isMembership = list.kind === 'array' && operator === (right.quantifier === 'any' ? '=' : '<>');
  return isMembership ? { kind: 'in', negated: operator === '<>', operand: left, items: list.items } : node;
}

/** Only PostgreSQL tells a name in quotes from the same in other letter case. */
const keepsCase = (isQuoted: boolean, dialect: SqlDialect): boolean =>
  isQuoted && ['pgsql', 'generic'].includes(dialect);

export function simplified(sql: Sql, columns: Table['columns']): Sql {
  function simplify(node: Node): Node {
    switch (node.kind) {
      case 'column':
        return {
          ...node,
          name: foldedName({ kind: keepsCase(node.quoted, sql.dialect) ? 'quoted' : 'word', value: node.name }),
          quoted: true,
        };
      case 'call':
        return PLAIN_SCHEMAS.includes(node.schema ?? '') ? { ...node, schema: undefined } : node;
      case 'cast': {
        const [text, { operand }] = [typeText(node.type), node];
        const isVarchar = operand.kind === 'column' && findColumn({ columns }, operand.name)?.type.kind === 'varchar';
        return text === 'text' && isVarchar ? operand : { kind: 'cast', operand, type: { ...node.type, text } };
      }
      case 'between': {
        const [low = node, high = node] = node.items;
        const bound = (operator: string, right: Node): Node =>
          simplifiedBinary({ kind: 'binary', operator, left: node.operand, right }, columns);
        return node.negated
          ? node
          : { kind: 'binary', operator: 'and', left: bound('>=', low), right: bound('<=', high) };
      }
      case 'binary':
        return simplifiedBinary(node, columns);
      default:
        return node;
    }
  }
  const tree = treeOf(sql);
  return { ...sql, text: tree ? printExpression(mapTree(tree, simplify)) : simplifiedTokens(sql.text, sql.dialect) };
}

/** The text without its layout, comments, letter case, `OR REPLACE` and default schema. */
export function simplifiedTokens(text: string, dialect: SqlDialect = 'pgsql'): string {
  const tokens = attempt(() => tokenize(text, dialect))?.filter(({ kind }) => kind !== 'comment');
  if (!tokens) return text;
  const usualSchema = dialect === 'mssql' ? 'dbo' : DEFAULT_SCHEMA;
  const words = tokens.map((token) => {
    if (token.kind === 'string') return quoteString(token.value);
    // In quotes, `user` is a column.
    return keepsCase(token.kind === 'quoted', dialect)
      ? quoteName(token.value)
      : foldedName({ ...token, kind: 'word' });
  });
  const isNoise = (i: number): boolean =>
    (words[i] === usualSchema && words[i + 1] === '.') || (words[i] === '.' && words[i - 1] === usualSchema);
  return words
    .filter((_, i) => !isNoise(i))
    .join(' ')
    .replace(/^create or (?:replace|alter) /, 'create ')
    .replace(/ ;$/, '');
}

/** A routine's argument types, in one spelling. */
export function signatureOf(types: Sql | undefined): string {
  const spelled = attempt(() => {
    const cursor = new Cursor(`${types?.text ?? ''})`, 'pgsql');
    return cursor.listUntil(')', () => typeText(parseTypeAt(cursor))).join(', ');
  });
  return spelled ?? simplifiedTokens(types?.text ?? '');
}

const AFTER_HEADING = [
  'language',
  'as',
  'begin',
  'return',
  'immutable',
  'stable',
  'volatile',
  'strict',
  'security',
  'parallel',
  'set',
  'cost',
  'called',
  'leakproof',
  'window',
  'rows',
];

/** A routine's definition up to its return type: what `CREATE OR REPLACE` cannot change. */
export function routineHeading(definition: string): string {
  let [depth, hasArguments] = [0, false];
  const end = attempt(() => tokenize(definition, 'pgsql'))?.find(({ kind, value }) => {
    if (kind === 'symbol' && value === '(') depth++;
    if (kind === 'symbol' && value === ')') [depth, hasArguments] = [depth - 1, true];
    return depth === 0 && hasArguments && kind === 'word' && AFTER_HEADING.includes(value.toLowerCase());
  });
  return definition.slice(0, end?.start).trim();
}

/** A routine's body, where that is a string. PostgreSQL keeps it as it is written. */
export function routineBody(definition: string): string | undefined {
  const tokens = tokensIn(definition, 'pgsql');
  return tokens.find(({ kind }, i) => kind === 'string' && tokens[i - 1]?.value.toLowerCase() === 'as')?.value;
}

/** What a trigger passes to its function, where each is written as a string. PostgreSQL keeps those as they are. */
export function triggerArguments(definition: string): string[] | undefined {
  const tokens = tokensIn(definition, 'pgsql');
  const [open, close] = ['(', ')'].map((bracket) =>
    tokens.findLastIndex(({ kind, value }) => kind === 'symbol' && value === bracket),
  );
  const values = tokens.slice((open ?? 0) + 1, close).filter(({ kind, value }) => kind !== 'symbol' || value !== ',');
  return values.every(({ kind }) => kind === 'string') ? values.map(({ value }) => value) : undefined;
}

/** Whether the query takes all the columns of something. */
export const hasStar = (query: string): boolean =>
  /(?:select|distinct|all|[.,)]) \* (?:,|from)/.test(simplifiedTokens(query));

const USUAL_TRAITS =
  /\b(?:not deterministic|contains sql|language sql|sql security definer|(?:charset|collate) \w+)\b/g;

/** For a MySQL routine in simplified tokens: what stands between its parameters and its body, in one order. */
export function withPlainHeading(routine: string): string {
  const words = routine.split(' ');
  const body = words.findIndex((word) => word === 'begin' || word === 'return');
  const heading = words.slice(0, Math.max(body, 0)).join(' ');
  const start = heading.includes(' returns ') ? heading.indexOf(' returns ') : heading.lastIndexOf(' )') + 2;
  const traits = heading
    .slice(start)
    .replace(USUAL_TRAITS, '')
    .replace(/\bbool(?:ean)?\b/, 'tinyint')
    .replace(/\b(\w*int)(?:eger)?\b(?: \( \d+ \))?/, '$1');
  const sorted = traits.split(' ').filter(Boolean).sort();
  return body < 0 ? routine : [heading.slice(0, start), ...sorted, ...words.slice(body)].join(' ');
}
