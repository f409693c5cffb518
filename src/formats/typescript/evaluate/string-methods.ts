import { LIMITS } from '../../../model/limits.js';
import { pathOf } from './chains.js';
import type { Call } from './runtime.js';
import {
  arrayOf,
  asUnknown,
  GLOBAL,
  type Plain,
  type Primitive,
  primitive,
  stringOf,
  unknown,
  type Value,
} from './values.js';

const optional = (value: Plain): number | undefined => (value === undefined ? undefined : Number(value));
const bounded = (length: Plain): number => Math.min(Number(length), LIMITS.builtLength + 1);

const METHODS = new Map<string, (text: string, a: Plain, b: Plain) => Plain>([
  ['toString', (text, radix) => (radix === undefined ? text : Number(text).toString(Number(radix)))],
  ['toFixed', (text, digits) => Number(text).toFixed(optional(digits))],
  ['toLowerCase', (text) => text.toLowerCase()],
  ['toUpperCase', (text) => text.toUpperCase()],
  ['trim', (text) => text.trim()],
  ['trimStart', (text) => text.trimStart()],
  ['trimEnd', (text) => text.trimEnd()],
  ['slice', (text, start, end) => text.slice(optional(start), optional(end))],
  ['substring', (text, start, end) => text.substring(Number(start), optional(end))],
  ['charAt', (text, index) => text.charAt(Number(index))],
  ['at', (text, index) => text.at(Number(index))],
  ['startsWith', (text, part, start) => text.startsWith(String(part), optional(start))],
  ['endsWith', (text, part, end) => text.endsWith(String(part), optional(end))],
  ['includes', (text, part, start) => text.includes(String(part), optional(start))],
  ['indexOf', (text, part, start) => text.indexOf(String(part), optional(start))],
  ['padStart', (text, length, filler) => text.padStart(bounded(length), String(filler ?? ' '))],
  ['padEnd', (text, length, filler) => text.padEnd(bounded(length), String(filler ?? ' '))],
  ['repeat', (text, count) => ''.padEnd(bounded(text.length * Number(count)), text)],
]);

/** Only a pattern that cannot take long is tried: on a name, with few repeats, and none of them around a group. */
function patternOf(value: Value | undefined, text: string): string | RegExp | undefined {
  if (value?.kind !== 'opaque' || value.from !== GLOBAL || pathOf(value) !== 'new RegExp()') return stringOf(value);
  const [source, flags] = value.args?.map(stringOf) ?? [];
  if (source === undefined || text.length > 128 || /\)[*+{]/.test(source)) return undefined;
  const count = (signs: RegExp): number => source.match(signs)?.length ?? 0;
  if (count(/[*+{]/g) > 3 || count(/[?|]/g) > 6) return undefined;
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

function replace(text: string, name: string, { args: [search, by], node, runtime }: Call): Plain | Value {
  const found = patternOf(search, text);
  if (found === undefined || !by) return asUnknown(search ?? primitive(text, node), node);
  const method = name === 'replaceAll' && typeof found === 'string' ? 'replaceAll' : 'replace';
  if (by.kind === 'primitive') return text[method](found, String(by.value));
  let failure: Value | undefined;
  const replaced = text[method](found, (...groups: Plain[]) => {
    const result = runtime.call(
      by,
      groups.map((group) => primitive(group, node)),
      node,
    );
    if (result.kind === 'primitive') return String(result.value);
    failure ??= asUnknown(result);
    return '';
  });
  return failure ?? replaced;
}

function resultOf(text: string, name: string, made: Call): Plain | Value {
  const { args, node } = made;
  if (name === 'replace' || name === 'replaceAll') return replace(text, name, made);
  const separator = name === 'split' && args.length === 1 ? patternOf(args[0], text) : undefined;
  if (separator !== undefined)
    return arrayOf(
      text.split(separator).map((part) => primitive(part, node)),
      node,
    );
  const other = args.find(({ kind }) => kind !== 'primitive');
  const method = METHODS.get(name);
  if (other || !method) return other ? asUnknown(other) : unknown(node, `a string's ${name}() is not worked out`);
  const [a, b] = args.map((argument) => (argument.kind === 'primitive' ? argument.value : undefined));
  return method(text, a, b);
}

export function callStringMethod(owner: Primitive, name: string, made: Call): Value {
  const text = String(owner.value);
  made.runtime.spend(text.length / 100);
  const result = resultOf(text, name, made);
  if (typeof result === 'object' && result !== null) return result;
  if (typeof result === 'string' && result.length > LIMITS.builtLength)
    return unknown(made.node, 'the text is too long');
  return primitive(result, made.node, owner.unset);
}
