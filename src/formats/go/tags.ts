// Struct tags as Go, GORM and Bun read them. A writer can read its own tag back, to see whether a value survives.

const ESCAPE = /\\(?:([abfnrtv\\"])|x([\da-fA-F]{2})|([0-3][0-7]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8}))|[^\\\n]+/gy;
const CONTROLS = new Map(Object.entries({ a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }));

/** The value of a string literal, given with its quotes or backticks. There is none if it has a bad escape. */
export function unquote(literal: string): string | undefined {
  const body = literal.slice(1, -1);
  if (literal.startsWith('`')) return body;
  if (!/[\\\n]/.test(body)) return body;
  const bytes: Buffer[] = [];
  let length = 0;
  for (const [text, letter, hex, octal, short, long] of body.matchAll(ESCAPE)) {
    const point = Number.parseInt(short ?? long ?? '0', 16);
    if (point > 0x10ffff) return undefined;
    if (hex || octal) bytes.push(Buffer.of(Number.parseInt(hex ?? octal ?? '', hex ? 16 : 8)));
    else if (short || long) bytes.push(Buffer.from(String.fromCodePoint(point)));
    else bytes.push(Buffer.from(letter ? (CONTROLS.get(letter) ?? letter) : text));
    length += text.length;
  }
  return length === body.length ? Buffer.concat(bytes).toString() : undefined;
}

const PAIR = / *([!#-9;-~\u0080-\uffff]+):("(?:[^"\\]|\\[\s\S])*")/gy;

/** Go's `tag.Get(key)`. Like Go, it stops at the first thing that is not a `key:"value"` pair. */
export function tagValue(tag: string, key: string): string | undefined {
  for (const [, name, literal = ''] of tag.matchAll(PAIR)) if (name === key) return unquote(literal);
  return undefined;
}

/** GORM's settings, by their keys in capitals. A flag's value is its key. Those of an index are split on commas. */
export function gormSettings(text: string, separator: ';' | ',' = ';'): Map<string, string> {
  const settings = new Map<string, string>();
  for (const item of text.split(separator === ';' ? /(?<!\\);/ : /(?<!\\),/)) {
    const [name = '', ...rest] = item.replaceAll(`\\${separator}`, separator).split(':');
    const key = name.trim().toUpperCase();
    if (key) settings.set(key, rest.length > 0 ? rest.join(':').replaceAll('\\"', '"') : key);
  }
  return settings;
}

export interface BunTag {
  /** The first item, unless it has a colon. */
  readonly name: string;
  /** An option may repeat. A flag's value is empty. */
  readonly options: ReadonlyMap<string, readonly string[]>;
}

export function bunTag(text: string): BunTag {
  let at = 0;

  const quoted = (): string => {
    // Bun undoes escapes only where the first double quote follows a backslash.
    const hasEscapes = text[text.indexOf('"', at) - 1] === '\\';
    let value = '';
    while (at < text.length) {
      const letter = text.charAt(at++);
      if (letter === '"') return value;
      value += hasEscapes && letter === '\\' ? text.charAt(at++) : letter;
    }
    return '';
  };

  /** Up to one of `ends`, which it gives too. A quote drops what came before it. */
  const upTo = (ends: string, nests: boolean): [text: string, end?: string] => {
    const start = at;
    let depth = 0;
    while (at < text.length) {
      const letter = text.charAt(at++);
      if (letter === '"') {
        const value = quoted();
        if (depth === 0) return [value];
      } else if (nests && letter === '(') depth++;
      else if (depth > 0) depth -= letter === ')' ? 1 : 0;
      else if (ends.includes(letter)) return [text.slice(start, at - 1), letter];
    }
    return [text.slice(start)];
  };

  let name: string | undefined;
  const options = new Map<string, string[]>();
  while (at < text.length) {
    const [key, end] = upTo(',:', false);
    const value = end === ':' ? upTo(',', true)[0] : '';
    if (name === undefined && end !== ':') name = key;
    else if (key) options.set(key, [...(options.get(key) ?? []), value]);
    name ??= '';
    if (text[at] === ',') at++;
  }
  return { name: name ?? '', options };
}
