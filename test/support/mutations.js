// Small random changes to a text, of the kinds that break parsers.

/** The same numbers for the same seed (mulberry32). */
export function randomOf(seed) {
  let state = seed;
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const NUMBERS = '0 -1 -0 1.5 00 1e999 1e-999 0x1F 1_0 2147483648 4294967296 9007199254740993 NaN Infinity'
  .split(' ')
  .concat('9'.repeat(400));
const NAMES = '__proto__ constructor toString prototype length null undefined true default a.b $ _ é 表'.split(' ');
const CHARACTERS = [
  ...'\0\t\n\r\v\x1b\x7f\x85\xa0\u2028\u202e\ufeffİß😀\'"`\\()[]{}<>,;:.=*?!&|#@$%-/ ',
  ...['\ud800', '/*', '--', '$$', '${', '$&', '%s', '\\u{110000}', '\\x', '&#0;', '...'],
];
const VALUES = ['null', 'true', '[]', '{}', '""', '" "', '[null]', '[[]]', '[{}]', '{"a": 1}', '"x"', '-1', '1.5'];

const tokensOf = (text) => text.match(/\w+|\s+|./gsu) ?? [''];
const linesOf = (text) => text.split(/(?<=\n)/);

/** Each gets the pieces of the text, a range of them, and the pieces of another sample. */
const REARRANGEMENTS = [
  (pieces, at, count) => pieces.toSpliced(at, count),
  (pieces, at, count) => pieces.toSpliced(at, 0, ...pieces.slice(at, at + count)),
  (pieces, at, _, { below }) => {
    const other = below(pieces.length);
    return pieces.with(at, pieces[other]).with(other, pieces[at]);
  },
  (pieces, at, count, { below }, others) => {
    const from = below(others.length);
    return pieces.toSpliced(at, below(2) * count, ...others.slice(from, from + count));
  },
];

const rearranged = (split) => (text, random, other) => {
  const pieces = split(text);
  const [at, count] = [random.below(pieces.length), 1 + random.below(3)];
  return random.pick(REARRANGEMENTS)(pieces, at, count, random, split(other)).join('');
};

/** Changes one match. These mostly keep the syntax whole, and so reach what comes after the parser. */
const replaced = (pattern, replacement) => (text, random, other) => {
  const match = random.pick([...text.matchAll(pattern)]);
  if (!match) return text;
  const alike = () => random.pick(random.pick([text, other]).match(pattern) ?? ['']);
  const piece = replacement(random, match[0], alike);
  return text.slice(0, match.index) + piece + text.slice(match.index + match[0].length);
};

const WORD = /[A-Za-z_]\w*/g;
const STRING = /(?<=[\s(,=:[])(?:"[^"\n]*"|'[^'\n]*'|`[^`\n]*`)/g;
const BRACKETS = /\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g;
const VALUE = /(?<=: ?)(?:"[^"\n]*"|[\w.-]+|\[[^[\]]*\]|\{[^{}]*\})/g;
const odd = ({ pick }) => pick(pick([NUMBERS, NAMES, CHARACTERS]));

const MUTATIONS = [
  (text, { below }) => text.slice(0, below(text.length)),
  rearranged(tokensOf),
  rearranged(linesOf),
  rearranged(linesOf),
  replaced(/\b/g, ({ pick }) => pick(CHARACTERS)),
  replaced(/\b\d+\b/g, ({ pick }) => pick(NUMBERS)),
  replaced(WORD, (_, __, alike) => alike()),
  replaced(WORD, ({ pick }) => pick(NAMES)),
  replaced(STRING, (_, __, alike) => alike()),
  replaced(STRING, (random, [quote]) => quote + random.pick(['', odd(random)]) + quote),
  replaced(STRING, (random, string) => {
    const at = 1 + random.below(string.length - 1);
    return string.slice(0, at) + odd(random) + string.slice(at);
  }),
  replaced(BRACKETS, ({ pick }, group, alike) => pick([alike(), group[0] + group.at(-1), ''])),
  replaced(VALUE, ({ pick }, _, alike) => pick([pick(VALUES), pick(VALUES), alike()])),
  // The same change everywhere keeps what refers to a name valid.
  (text, random) => {
    const [word, name] = [random.pick(text.match(WORD) ?? ['a']), random.pick(NAMES)];
    return text.replace(WORD, (each) => (each === word ? name : each));
  },
];

/** One of the samples, with one to three changes. */
export function mutated(samples, random) {
  let text = random.pick(samples);
  for (let left = random.pick([1, 1, 1, 2, 3]); left > 0; left--) {
    text = random.pick(MUTATIONS)(text, random, random.pick(samples));
  }
  return text;
}
