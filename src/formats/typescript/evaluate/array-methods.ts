import { itemsOf } from './access.js';
import { doubt } from './doubt.js';
import { areSame, concatenate } from './operators.js';
import type { Call } from './runtime.js';
import {
  type ArrayValue,
  arrayOf,
  asUnknown,
  isNullish,
  numberOf,
  primitive,
  type Unknown,
  unknown,
  type Value,
} from './values.js';

type Method = (array: ArrayValue, made: Call) => Value;

/** What the callback gives for each item. */
function results(array: ArrayValue, { args: [callback], node, runtime }: Call): Value[] {
  const called = callback ?? primitive(undefined, node);
  return array.items.map((item, index) => runtime.call(called, [item, primitive(index, node), array], node));
}

/** A method that asks its callback a question about each item. */
function asking(answer: (items: readonly Value[], truths: boolean[], node: Call['node']) => Value): Method {
  return (array, made) => {
    const answers = results(array, made);
    const open = answers.find((each) => made.runtime.truthOf(each) === undefined);
    const truths = answers.map((each) => made.runtime.truthOf(each) ?? false);
    return open ? asUnknown(open) : answer(array.items, truths, made.node);
  };
}

function flatten(values: readonly Value[], gaps: readonly Unknown[], { node, runtime }: Call): ArrayValue {
  const arrays = values.map((value) => (value.kind === 'array' ? itemsOf(value, runtime) : arrayOf([value], node)));
  const allGaps = [...gaps, ...arrays.flatMap((array) => array.gaps)].slice(0, 10);
  return arrayOf(
    arrays.flatMap(({ items }) => items),
    node,
    allGaps,
  );
}

function indexOf({ items }: ArrayValue, { args: [wanted], node, runtime }: Call): Value {
  for (const [index, item] of items.entries()) {
    const same = wanted && areSame(item, wanted, runtime);
    if (same === undefined) return asUnknown(wanted && runtime.isKnown(item) ? wanted : item);
    if (same) return primitive(index, node);
  }
  return primitive(-1, node);
}

function sorted({ items }: ArrayValue, { args: [compare], node, runtime }: Call): Value {
  let failure: Value | undefined;
  const order = (a: Value, b: Value): number => {
    if (compare) {
      const result = runtime.call(compare, [a, b], node);
      if (numberOf(result) === undefined) failure ??= result;
      return numberOf(result) ?? 0;
    }
    if (a.kind === 'primitive' && b.kind === 'primitive') {
      return Number(String(a.value) > String(b.value)) - Number(String(a.value) < String(b.value));
    }
    failure ??= a.kind === 'primitive' ? b : a;
    return 0;
  };
  const result = arrayOf(items.toSorted(order), node);
  return failure ? asUnknown(failure) : result;
}

function inPlace(method: Method): Method {
  return (array, made) => {
    const result = method(array, made);
    if (result.kind === 'array') array.items.splice(0, array.items.length, ...result.items);
    else array.gaps.push(asUnknown(result));
    return array;
  };
}

const reversed: Method = ({ items }, { node }) => arrayOf(items.toReversed(), node);

/** These have a meaning for the known items of an array with gaps. */
const PARTIAL_METHODS = new Map<string, Method>([
  ['map', (array, made) => arrayOf(results(array, made), made.node, [...array.gaps])],
  ['flatMap', (array, made) => flatten(results(array, made), array.gaps, made)],
  ['flat', ({ items, gaps }, made) => flatten(items, gaps, made)],
  ['concat', (array, made) => flatten([array, ...made.args], [], made)],
  ['push', ({ items }, { args, node }) => primitive(items.push(...args), node)],
  ['unshift', ({ items }, { args, node }) => primitive(items.unshift(...args), node)],
]);

const METHODS = new Map<string, Method>([
  [
    'filter',
    asking((items, truths, node) =>
      arrayOf(
        items.filter((_, index) => truths[index]),
        node,
      ),
    ),
  ],
  ['find', asking((items, truths, node) => items[truths.indexOf(true)] ?? primitive(undefined, node))],
  ['findIndex', asking((_, truths, node) => primitive(truths.indexOf(true), node))],
  ['some', asking((_, truths, node) => primitive(truths.includes(true), node))],
  ['every', asking((_, truths, node) => primitive(!truths.includes(false), node))],
  ['indexOf', indexOf],
  ['toSorted', sorted],
  ['sort', inPlace(sorted)],
  ['toReversed', reversed],
  ['reverse', inPlace(reversed)],
  ['pop', ({ items }, { node }) => items.pop() ?? primitive(undefined, node)],
  ['shift', ({ items }, { node }) => items.shift() ?? primitive(undefined, node)],
  [
    'entries',
    ({ items }, { node }) =>
      arrayOf(
        items.map((item, at) => arrayOf([primitive(at, node), item], node)),
        node,
      ),
  ],
  [
    'forEach',
    (array, made) => {
      const [callback] = made.args;
      const failure = results(array, made).find((result) => result.kind === 'unknown');
      return failure && callback?.kind !== 'function' ? failure : primitive(undefined, made.node);
    },
  ],
  [
    'includes',
    (array, made) => {
      const index = indexOf(array, made);
      return index.kind === 'primitive' ? primitive(index.value !== -1, made.node) : index;
    },
  ],
  [
    'reduce',
    (array, { args: [callback, start], node, runtime }) => {
      let total = start;
      for (const [index, item] of array.items.entries()) {
        total = total && callback ? runtime.call(callback, [total, item, primitive(index, node), array], node) : item;
      }
      return total ?? asUnknown(array, node);
    },
  ],
  [
    'join',
    ({ items }, { args: [separator], node }) => {
      const texts = items.map((item) => (isNullish(item) ? primitive('', node) : item));
      return concatenate(texts.flatMap((text) => [separator ?? primitive(',', node), text]).slice(1), node);
    },
  ],
  ['slice', byNumbers((items, [start, end], node) => arrayOf(items.slice(start, end), node))],
  ['at', byNumbers((items, [index], node) => items.at(index ?? 0) ?? primitive(undefined, node))],
]);

function byNumbers(answer: (items: Value[], numbers: (number | undefined)[], node: Call['node']) => Value): Method {
  return ({ items }, { args, node }) => {
    const other = args.find((argument) => argument.kind !== 'primitive');
    return other ? asUnknown(other) : answer(items, args.map(numberOf), node);
  };
}

export function callArrayMethod(array: ArrayValue, name: string, made: Call): Value {
  const [gap] = array.gaps;
  const [callback] = made.args;
  made.runtime.spend(name === 'push' ? 1 : array.items.length / 10);
  if (gap && callback?.kind === 'function') doubt(callback.node, gap, callback.scope);
  const method = PARTIAL_METHODS.get(name) ?? (gap ? undefined : METHODS.get(name));
  if (method) return method(array, made);
  const failure = gap ?? unknown(made.node, `an array's ${name}() is not worked out`);
  if (['splice', 'fill', 'copyWithin'].includes(name)) array.gaps.push(failure);
  return failure;
}
