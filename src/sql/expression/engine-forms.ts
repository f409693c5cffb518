// The syntax of expressions that PostgreSQL lacks. Each form is parsed into a tree that PostgreSQL could have.
import type { SqlDialect } from '../../model/types.js';
import type { Cursor } from '../cursor.js';
import { parseTypeAt, type TypeSyntax } from '../type-syntax.js';
import { binary, call, LEVEL, type Node, number, text } from './tree.js';

interface Parser {
  readonly cursor: Cursor;
  expression(floor?: number): Node;
  closedBy(...close: string[]): Node;
}

type Ending = readonly [level: number, make: (left: Node, right: () => Node) => Node];

const not = (operand: Node): Node => ({ kind: 'prefix', operator: 'not', operand });
const infix = (level: number, operator: string): Ending => [level, (left, right) => binary(left, operator, right())];
const test = (operator: string): Ending => [LEVEL.is, (operand) => ({ kind: 'postfix', operator, operand })];

const ENDINGS: Partial<Record<SqlDialect, Readonly<Record<string, Ending>>>> = {
  mysql: {
    div: [LEVEL.product, (left, right) => call('div', left, right())],
    mod: infix(LEVEL.product, '%'),
    xor: [LEVEL.or + 0.5, (left, right) => binary(not(left), '<>', not(right()))],
    'like binary': infix(LEVEL.match, '~~'),
  },
  sqlite: {
    is: infix(LEVEL.is, 'is not distinct from'),
    'is not': infix(LEVEL.is, 'is distinct from'),
    'is distinct from': infix(LEVEL.is, 'is distinct from'),
    'is not distinct from': infix(LEVEL.is, 'is not distinct from'),
    isnull: test('is null'),
    notnull: test('is not null'),
    'not null': test('is not null'),
    glob: [LEVEL.match, (left, right) => call('glob', right(), left)],
    'not glob': [LEVEL.match, (left, right) => not(call('glob', right(), left))],
  },
};

/** The operand with the operator that follows it, if that is the engine's own and binds more tightly than `floor`. */
export function engineEnding(parser: Parser, left: Node, floor: number): Node | undefined {
  const { cursor } = parser;
  const [endings, before] = [ENDINGS[cursor.dialect], cursor.position];
  const ending = endings?.[cursor.acceptPhrase(Object.keys(endings)) ?? ''];
  if (ending && ending[0] > floor) return ending[1](left, () => parser.expression(ending[0]));
  cursor.position = before;
  return undefined;
}

/** The type of a cast, after which MySQL may have words that change nothing. */
export function castType(cursor: Cursor): TypeSyntax {
  const type = parseTypeAt(cursor);
  if (cursor.dialect !== 'mysql') return type;
  cursor.acceptPhrase(['integer', 'int']);
  if (cursor.acceptPhrase(['charset', 'character set'])) cursor.name();
  return type;
}

/** `x'ff'`, `0xff`, `b'1'` and MySQL's `_utf8'text'`. */
function markedConstant(cursor: Cursor): Node | undefined {
  const [mark, next] = [cursor.peek(), cursor.peek(1)];
  if (!mark || mark.kind === 'string' || mark.kind === 'quoted') return undefined;
  const taking = (count: number, node: Node): Node => {
    cursor.position += count;
    return node;
  };
  const bytes = (digits: string): Node => call('decode', text(digits), text('hex'));
  const [word, isJoined] = [mark.value.toLowerCase(), next?.start === mark.end];
  if (/^0x(?:[\da-f]{2})*$/.test(word)) return taking(1, bytes(word.slice(2)));
  if (next && word === '0' && isJoined && /^x(?:[\da-f]{2})*$/i.test(next.value))
    return taking(2, bytes(next.value.slice(1)));
  if (next?.kind !== 'string') return undefined;
  if (word === 'x' && /^(?:[\da-f]{2})*$/i.test(next.value)) return taking(2, bytes(next.value));
  if (word === 'b' && /^[01]+$/.test(next.value)) return taking(2, number(String(BigInt(`0b${next.value}`))));
  return cursor.dialect === 'mysql' && /^_(?!binary)/.test(word) ? taking(2, text(next.value)) : undefined;
}

/** In these styles of SQL Server's, a date or a time is written as every engine reads it. */
const ISO_STYLES = [20, 21, 23, 112, 114, 120, 121, 126].flatMap((style) => [`, ${style}`, `, ( ${style} )`]);

function conversion(parser: Parser): Node {
  const { cursor } = parser;
  if (cursor.dialect === 'mssql') {
    const type = parseTypeAt(cursor);
    cursor.expect(',');
    const operand = parser.expression();
    // Style 0 is the usual one, which Management Studio spells out.
    cursor.acceptPhrase([', 0', ', ( 0 )']);
    if (operand.kind === 'string') cursor.acceptPhrase(ISO_STYLES);
    cursor.expect(')');
    return { kind: 'cast', operand, type };
  }
  const operand = parser.expression();
  const isRecoded = cursor.accept('using') && !cursor.sees('binary') && cursor.name();
  if (!isRecoded) cursor.expect(',');
  const node: Node = isRecoded ? operand : { kind: 'cast', operand, type: castType(cursor) };
  cursor.expect(')');
  return node;
}

/** An operand of a form that only the cursor's engine has, if one comes next. */
export function engineOperand(parser: Parser): Node | undefined {
  const { cursor } = parser;
  if (cursor.dialect === 'pgsql' || cursor.dialect === 'generic') return undefined;
  if (cursor.dialect !== 'sqlite' && cursor.accept('convert', '(')) return conversion(parser);
  if (cursor.dialect === 'mysql' && cursor.accept('!')) return not(parser.expression(LEVEL.sign));
  return markedConstant(cursor);
}
