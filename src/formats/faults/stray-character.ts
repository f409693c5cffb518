// Characters that come with pasting or joining files. A parser's message shows them as nothing, or as what they resemble.

const JOINED = 'which joining files leaves behind. Take it out.';

const STRAYS: readonly (readonly [characters: string, what: string])[] = [
  ['\ufeff', `a byte order mark, ${JOINED}`],
  ['\x1a', `the end-of-file mark of DOS, ${JOINED}`],
  ['\u00a0\u2002\u2003\u2007\u2009\u202f\u3000', 'which only looks like a space. Type a plain one.'],
  ['\u00ad\u200b\u200c\u200d\u200e\u200f\u2028\u2029\u2060', 'which cannot be seen. Take it out.'],
  ['\u2018\u2019\u201c\u201d', 'a curly quote. Type a plain one.'],
];

const QUOTES = ['"', "'", '`'];

/** Names one in the word at this column, or before it on its line. What lies beyond a quote may be text. */
export function strayCharacterHint(line: string, column: number): string | undefined {
  const before = line.slice(0, column - 1);
  const start = Math.max(...QUOTES.map((quote) => before.lastIndexOf(quote))) + 1;
  const end = before.length + line.slice(before.length).search(/[ \t"'`]|$/);
  for (let at = start; at < end; at++) {
    const [, what] = STRAYS.find(([characters]) => characters.includes(line.charAt(at))) ?? [];
    if (!what) continue;
    const code = line.charCodeAt(at).toString(16).toUpperCase().padStart(4, '0');
    return `Column ${at + 1} has U+${code}, ${what}`;
  }
  return undefined;
}
