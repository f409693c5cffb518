// The patterns of LIKE and GLOB. PostgreSQL's LIKE escapes with a backslash, and the others are brought to that.

const regexLiteral = (char: string): string => char.replace(/[\\^$.|?*+()[\]{}]/, '\\$&');

/** A pattern's wildcards, classes and plain characters. */
export type Piece = { readonly kind: 'many' | 'one' } | { readonly kind: 'plain' | 'class'; readonly text: string };

export interface PatternSyntax {
  readonly many: string;
  readonly one: string;
  readonly escape?: string;
  readonly hasClasses?: boolean;
}

export const LIKE: PatternSyntax = { many: '%', one: '_', escape: '\\' };
export const GLOB: PatternSyntax = { many: '*', one: '?', hasClasses: true };

export function parsePattern(pattern: string, syntax: PatternSyntax): Piece[] {
  const chars = [...pattern];
  const pieces: Piece[] = [];
  for (let at = 0; at < chars.length; at++) {
    const char = chars[at] ?? '';
    const close = syntax.hasClasses && char === '[' ? chars.indexOf(']', at + 2) : -1;
    if (char === syntax.escape) pieces.push({ kind: 'plain', text: chars[++at] ?? char });
    else if (char === syntax.many || char === syntax.one) pieces.push({ kind: char === syntax.many ? 'many' : 'one' });
    else if (close < 0) pieces.push({ kind: 'plain', text: char });
    else {
      const text = chars.slice(at + 1, close).join('');
      pieces.push({ kind: close === at + 2 && text !== '^' ? 'plain' : 'class', text });
      at = close;
    }
  }
  return pieces;
}

/** A syntax without an escape must have classes, and one without classes must be given none. */
export function printPattern(pieces: readonly Piece[], syntax: PatternSyntax): string {
  const special = [syntax.many, syntax.one, syntax.escape ?? '['];
  const printed = pieces.map((piece) => {
    if (!('text' in piece)) return syntax[piece.kind];
    if (piece.kind === 'plain' && !special.includes(piece.text)) return piece.text;
    return syntax.escape ? syntax.escape + piece.text : `[${piece.text}]`;
  });
  return printed.join('');
}

export function printRegex(pieces: readonly Piece[]): string {
  const printed = pieces.map((piece) => {
    if (!('text' in piece)) return piece.kind === 'many' ? '.*' : '.';
    return piece.kind === 'plain' ? regexLiteral(piece.text) : `[${piece.text.replaceAll('\\', '\\\\')}]`;
  });
  return `^${printed.join('')}$`.replace(/^\^\.\*|(?<!\\)\.\*\$$/g, '');
}

/** A regular expression as a pattern, where it is only characters and classes, each a fixed number of times. */
export function patternOfRegex(regex: string): Piece[] | undefined {
  const [isAtStart, isAtEnd] = [regex.startsWith('^'), /(?<!\\)\$$/.test(regex)];
  const body = regex.slice(Number(isAtStart), isAtEnd ? -1 : undefined);
  const step = /(?:(\.\*)|(\.)|\[(\^?[^[\]\\]+)\]|\\([^\w\s])|(\\d)|([^\\^$.|?*+()[\]{}]))(?:\{(\d{1,2})\})?/uy;
  const pieces: Piece[] = isAtStart ? [] : [{ kind: 'many' }];
  while (step.lastIndex < body.length) {
    const [whole, many, one, members, escaped, digit, plain, times = '1'] = step.exec(body) ?? [];
    if (whole === undefined) return undefined;
    const text = members ?? (digit && '0-9');
    const piece: Piece =
      many || one
        ? { kind: many ? 'many' : 'one' }
        : { kind: text ? 'class' : 'plain', text: text ?? escaped ?? plain ?? '' };
    pieces.push(...Array<Piece>(Number(times)).fill(piece));
  }
  return isAtEnd ? pieces : [...pieces, { kind: 'many' }];
}
