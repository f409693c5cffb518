import { INTERVAL_FIELDS, type SqlDialect } from '../model/types.js';
import { Cursor } from './cursor.js';
import { attempt, foldedName } from './lexer.js';

/** A type as it is written, before anyone has asked what it means. */
export interface TypeSyntax {
  readonly schema?: string;
  /** Its words, folded and joined by spaces: `timestamp with time zone`. */
  readonly name: string;
  readonly arguments: readonly string[];
  readonly unsigned: boolean;
  readonly dimensions: number;
  readonly text: string;
}

/** The words that can go on with a type's name. Any other word is the start of something else. */
const CONTINUATIONS = [
  'precision',
  'varying',
  'character',
  'char',
  'varchar',
  'raw',
  'varbinary',
  'large object',
  'with time zone',
  'without time zone',
  'with local time zone',
  'with timezone',
  'without timezone',
];

/** Oracle puts a precision in the middle: `interval day(2) to second(6)`. */
const INTERVAL_WORDS = [...INTERVAL_FIELDS, 'to month', 'to second'];

function parseArgument(cursor: Cursor): string {
  const sign = cursor.accept('-') ? '-' : '';
  const token = cursor.next();
  if (token.kind === 'symbol' || (token.kind === 'operator' && token.value !== '*')) cursor.unexpected();
  // Oracle gives a length with its unit.
  if (token.kind === 'number') cursor.acceptPhrase(['char', 'byte']);
  return sign + token.value;
}

function parseDimensions(cursor: Cursor): number {
  let dimensions = cursor.accept('array') && !cursor.sees('[') ? 1 : 0;
  for (; cursor.accept('['); dimensions++) {
    if (cursor.peek()?.kind === 'number') cursor.next();
    cursor.expect(']');
  }
  return dimensions;
}

export function parseTypeAt(cursor: Cursor): TypeSyntax {
  const first = cursor.peek() ?? cursor.unexpected();
  let unsigned = cursor.peek(1)?.kind === 'word' && cursor.accept('unsigned');
  let [schema, name]: [string | undefined, string] = [undefined, foldedName(cursor.name())];
  if (cursor.accept('.')) [schema, name] = [name, foldedName(cursor.name())];

  let typeArguments: string[] = [];
  for (;;) {
    if (cursor.sees('character', 'set')) break;
    const continuation = cursor.acceptPhrase(name.startsWith('interval') ? INTERVAL_WORDS : CONTINUATIONS);
    if (continuation) name += ` ${continuation}`;
    else if (cursor.accept('(')) typeArguments = cursor.listUntil(')', () => parseArgument(cursor));
    else if (cursor.acceptPhrase(['unsigned', 'zerofill'])) unsigned = true;
    else if (!cursor.accept('signed')) break;
  }
  const dimensions = parseDimensions(cursor);
  return { schema, name, arguments: typeArguments, unsigned, dimensions, text: cursor.textFrom(first) };
}

/** Parses a text that holds a type and nothing else. Brackets make an array here, whatever the engine. */
export function parseType(text: string, dialect: SqlDialect = 'generic'): TypeSyntax | undefined {
  return attempt(() => {
    const cursor = new Cursor(text, dialect);
    const type = parseTypeAt(cursor);
    cursor.expectEnd();
    return type;
  });
}
