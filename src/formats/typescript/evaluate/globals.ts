// The built-in functions whose result depends only on their arguments.

import { copyProperties, itemsOf, member, setMember } from './access.js';
import { callArrayMethod } from './array-methods.js';
import { pathOf } from './chains.js';
import { getter, keyOf } from './properties.js';
import type { Call } from './runtime.js';
import {
  arrayOf,
  asUnknown,
  entriesOf,
  jsonOf,
  numberOf,
  type Opaque,
  objectOf,
  type Plain,
  primitive,
  type Value,
} from './values.js';

type Global = (first: Value, made: Call) => Value;

function listing(item: (key: Value, value: () => Value) => Value): Global {
  return (source, { node, runtime }) => {
    const object = objectOf([], node);
    copyProperties(source, object, runtime);
    const items = entriesOf(object).map(([key, property]) => item(primitive(key, property.node), () => property.value));
    return object.gaps[0] && items.length === 0 ? object.gaps[0] : arrayOf(items, node, object.gaps);
  };
}

function ofPrimitives(compute: (...values: Plain[]) => Plain): Global {
  return (_, { args, node }) => {
    const known = args.filter((argument) => argument.kind === 'primitive');
    const other = args.find(({ kind }) => kind !== 'primitive');
    if (other) return asUnknown(other);
    const result = compute(...known.map(({ value }) => value));
    return result === undefined ? asUnknown(primitive(result, node)) : primitive(result, node, known[0]?.unset);
  };
}

const ofNumbers = (compute: (...numbers: number[]) => number): Global =>
  ofPrimitives((...values) => compute(...values.map(Number)));

const assign: Global = (target, { args, runtime }) => {
  if (target.kind === 'object') for (const source of args.slice(1)) copyProperties(source, target, runtime);
  return target;
};

const fromEntries: Global = (entries, { node, runtime }) => {
  const { items, gaps } = itemsOf(entries, runtime);
  const object = { ...objectOf([], node), gaps: [...gaps] };
  for (const entry of items) {
    setMember(object, member(entry, '0', node, runtime), member(entry, '1', node, runtime), entry.node);
  }
  return object;
};

const defineProperty: Global = (target, { args: [, key, descriptor], node, runtime }) => {
  const name = key && keyOf(key);
  if (target.kind !== 'object' || name === undefined || !descriptor) return asUnknown(target, node);
  const read = member(descriptor, 'get', node, runtime);
  const value = member(descriptor, 'value', node, runtime);
  target.properties.set(name, read.kind === 'function' ? getter(read, target) : { node, value });
  return target;
};

const arrayFrom: Global = (source, made) => {
  const { args, node, runtime } = made;
  const length = source.kind === 'object' ? numberOf(member(source, 'length', node, runtime)) : undefined;
  runtime.spend(length);
  const { items, gaps } =
    length === undefined
      ? itemsOf(source, runtime)
      : arrayOf(
          Array.from({ length }, () => primitive(undefined, node)),
          node,
        );
  const array = arrayOf([...items], node, [...gaps]);
  return args[1] ? callArrayMethod(array, 'map', { ...made, args: [args[1]] }) : array;
};

const GLOBALS = new Map<string, Global>([
  ['Object.keys', listing((key) => key)],
  ['Object.values', listing((_, value) => value())],
  ['Object.entries', listing((key, value) => arrayOf([key, value()], key.node))],
  ['Object.fromEntries', fromEntries],
  ['Object.assign', assign],
  ['Object.defineProperty', defineProperty],
  ['Object.freeze', (value) => value],
  ['Object.seal', (value) => value],
  ['Array.from', arrayFrom],
  [
    'Array.isArray',
    (value, { node, runtime }) => (runtime.isKnown(value) ? primitive(value.kind === 'array', node) : asUnknown(value)),
  ],
  [
    'Boolean',
    (value, { node, runtime }) => (runtime.isKnown(value) ? primitive(runtime.truthOf(value), node) : asUnknown(value)),
  ],
  [
    'JSON.stringify',
    (value, { args, node }) => {
      const text = args.length === 1 ? jsonOf(value) : asUnknown(value, node);
      return typeof text === 'string' ? primitive(text, node) : text;
    },
  ],
  ['String', (value, made) => ofPrimitives(String)(value, { ...made, args: [value] })],
  ['Number', (value, made) => ofPrimitives(Number)(value, { ...made, args: [value] })],
  ['BigInt', ofPrimitives((value) => (/^-?\d+$/.test(String(value)) ? BigInt(String(value)) : undefined))],
  ['parseInt', ofPrimitives((text, radix) => Number.parseInt(String(text), Number(radix)))],
  ['isNaN', ofPrimitives((value) => Number.isNaN(Number(value)))],
  ['Number.isNaN', ofPrimitives(Number.isNaN)],
  ...(['abs', 'ceil', 'floor', 'max', 'min', 'pow', 'round'] as const).map(
    (name) => [`Math.${name}`, ofNumbers(Math[name])] as const,
  ),
]);

export function callGlobal(callee: Opaque, made: Call): Value | undefined {
  return GLOBALS.get(pathOf(callee))?.(made.args[0] ?? primitive(undefined, made.node), made);
}
