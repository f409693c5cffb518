// Whether PostgreSQL would take two partitions of one table, going by their bounds.
import type { Sql } from '../model/types.js';
import { Cursor } from '../sql/cursor.js';
import { attempt, type Token } from '../sql/lexer.js';

/** Numbers and times are numbers here. MINVALUE and MAXVALUE are infinite. */
type Value = number | string | null;

export type Bound =
  | { readonly kind: 'default' }
  | { readonly kind: 'list'; readonly values: readonly Value[] }
  | { readonly kind: 'range'; readonly from: readonly Value[]; readonly to: readonly Value[] }
  | { readonly kind: 'hash'; readonly modulus: number; readonly remainder: number };

const WORDS = new Map<string, Value>([
  ['minvalue', -Infinity],
  ['maxvalue', Infinity],
  ['null', null],
]);
const TIME = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d[:.\d]*))? ?(?:Z|([+-]\d\d):?(\d\d)?)?$/;

/** A time without a zone is taken for UTC. */
function quantityOf(text: string): Value {
  const [, day, time = '00:00', hours = '+00', minutes = '00'] = TIME.exec(text) ?? [];
  const quantity = day ? Date.parse(`${day}T${time}${hours}:${minutes}`) : Number(text.replace(/^(-?)inf/, '$1Inf'));
  return Number.isNaN(quantity) ? text : quantity;
}

function takeItem(cursor: Cursor): Token[] {
  const tokens: Token[] = [];
  while (!cursor.sees(',') && !cursor.sees(')')) tokens.push(...cursor.skip());
  return tokens;
}

/** `isText` says of each part of the key whether its strings are just that, and not numbers or times. */
export function boundOf({ text }: Sql, isText: readonly boolean[]): Bound | undefined {
  function literalOf(tokens: readonly Token[], part: number): Value {
    const quoted = tokens.find(({ kind }) => kind === 'string')?.value;
    const written = quoted ?? tokens.map(({ value }) => value.toLowerCase()).join('');
    if (quoted === undefined && WORDS.has(written)) return WORDS.get(written) ?? null;
    return isText[part] ? written : quantityOf(written);
  }
  return attempt((): Bound => {
    const cursor = new Cursor(text, 'pgsql');
    const itemsAfter = (word: string): Token[][] => {
      cursor.expect(word, '(');
      return cursor.listUntil(')', () => takeItem(cursor));
    };
    if (cursor.accept('default')) return { kind: 'default' };
    cursor.expect('for', 'values');
    if (cursor.sees('in')) return { kind: 'list', values: itemsAfter('in').map((item) => literalOf(item, 0)) };
    if (cursor.sees('from'))
      return { kind: 'range', from: itemsAfter('from').map(literalOf), to: itemsAfter('to').map(literalOf) };
    const settings = new Map(
      itemsAfter('with').map(([name, value]) => [name?.value.toLowerCase(), Number(value?.value)]),
    );
    return { kind: 'hash', modulus: settings.get('modulus') ?? 1, remainder: settings.get('remainder') ?? 0 };
  });
}

/** Text is ordered by its code units, since the database's collation is not known. */
function isBelow(a: readonly Value[], b: readonly Value[]): boolean {
  const first = a.findIndex((value, i) => value !== b[i]);
  const [x, y] = [a[first] ?? Number.NaN, b[first] ?? Number.NaN];
  return x === -Infinity || y === Infinity || (typeof x === typeof y && x < y);
}

export function clash(a: Bound, b: Bound): boolean {
  if (a.kind === 'list' && b.kind === 'list') return a.values.some((value) => b.values.includes(value));
  if (a.kind === 'range' && b.kind === 'range') return isBelow(a.from, b.to) && isBelow(b.from, a.to);
  if (a.kind === 'hash' && b.kind === 'hash') {
    // Each modulus must also divide the larger ones.
    const [small, large] = a.modulus <= b.modulus ? [a, b] : [b, a];
    return large.modulus % small.modulus !== 0 || large.remainder % small.modulus === small.remainder;
  }
  return a.kind === 'default' && b.kind === 'default';
}
