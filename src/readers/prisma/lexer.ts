import { fail, type SourceLocation } from '../../model/diagnostics.js';

export interface Token {
  readonly kind: 'word' | 'number' | 'string' | 'symbol' | 'documentation' | 'line' | 'end';
  /** A string without its quotes and escapes, and documentation without its marks. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

const SPACE = /(?:[^\S\n]|\/\/(?!\/)[^\n]*|\/\*(?!\*[^/])[\s\S]*?\*\/)*/y;

const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['line', /\n/y],
  ['number', /-?\d+(?:\.\d+)?(?![\p{L}\d_])/uy],
  ['word', /[\p{L}\d_][\p{L}\d_.-]*/uy],
  ['symbol', /@@?|[{}()[\],:=?]/y],
  ['string', /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y],
  ['documentation', /\/\/\/[^\n]*|\/\*\*[\s\S]*?\*\//y],
];

const ESCAPES = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }));

function meaningOf(kind: Token['kind'], text: string): string {
  if (kind === 'string') {
    return text
      .slice(1, -1)
      .replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, code: string | undefined, letter: string) =>
        code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES.get(letter) ?? letter),
      );
  }
  if (kind !== 'documentation') return text;
  if (text.startsWith('///')) return text.replace(/^\/\/\/ ?/, '').trimEnd();
  const lines = text.slice(3, -2).split('\n');
  return lines
    .map((line) => line.replace(/^\s*(?:\* ?)?/, '').trimEnd())
    .join('\n')
    .trim();
}

function endOf(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

function problemAt(text: string, at: number): string {
  if (text.startsWith('"', at)) return 'This string does not end on its line.';
  if (text.startsWith('/*', at)) return 'This comment does not end.';
  return `${JSON.stringify(String.fromCodePoint(text.codePointAt(at) ?? 0))} has no meaning here.`;
}

/** Returns a function that gives the next token each time, and tokens of the kind `end` after the last. */
export function tokenizer(text: string, locate: (offset: number) => SourceLocation): () => Token {
  let at = 0;
  return () => {
    const start = endOf(SPACE, text, at) ?? at;
    if (start >= text.length) return { kind: 'end', value: '', start, end: start };
    for (const [kind, pattern] of PATTERNS) {
      const end = endOf(pattern, text, start);
      if (end === undefined) continue;
      at = end;
      return { kind, value: meaningOf(kind, text.slice(start, end)), start, end };
    }
    return fail('syntax', problemAt(text, start), { source: locate(start) });
  };
}
