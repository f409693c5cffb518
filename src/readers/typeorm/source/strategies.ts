// A project's own naming strategy, whose methods are worked out like any other function.
import pluralize from 'pluralize';
import {
  arrayOf,
  asUnknown,
  baseOf,
  type ClassValue,
  chainOf,
  locate,
  type ObjectValue,
  type Opaque,
  objectOf,
  type Project,
  primitive,
  stringOf,
  type ts,
  type Value,
} from '../../../formats/typescript/evaluate/index.js';
import type { Report } from '../../../model/diagnostics.js';
import { camelCase, NAMING_STRATEGIES, type NamingStrategy, type Settings, snakeCase, titleCase } from '../naming.js';
import { Options } from './options.js';
import { isTypeorm } from './uses.js';

type Argument = string | number | readonly string[] | undefined;

const METHODS = Object.keys(NAMING_STRATEGIES.default) as (keyof NamingStrategy)[];

const lodashSnakeCase = (text: string): string =>
  (text.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? []).join('_').toLowerCase();

/** The functions that strategies are made of, by their package. */
const HELPERS: readonly [from: RegExp, name: string, helper: (text: string) => string][] = [
  [/^typeorm\//, 'snakeCase', snakeCase],
  [/^typeorm\//, 'camelCase', camelCase],
  [/^typeorm\//, 'titleCase', titleCase],
  [/^lodash(?:-es)?$/, 'snakeCase', lodashSnakeCase],
  [/^lodash(?:-es)?[./]snakecase(?:\.js)?$/i, '', lodashSnakeCase],
  [/^pluralize$/, '', pluralize.plural],
  [/^pluralize$/, 'plural', pluralize.plural],
  [/^pluralize$/, 'singular', pluralize.singular],
];

function knownStrategy(value: Opaque): NamingStrategy | undefined {
  const name = chainOf(value).links[0]?.name ?? '';
  if (isTypeorm(value.from)) return name === 'DefaultNamingStrategy' ? NAMING_STRATEGIES.default : undefined;
  return value.from.startsWith('typeorm-naming-strategies') ? NAMING_STRATEGIES.snake : undefined;
}

function plainOf(value: Value): Argument | null {
  if (value.kind === 'primitive') return typeof value.value === 'number' ? value.value : stringOf(value);
  if (value.kind === 'object') return stringOf(value.properties.get('name')?.value) ?? null;
  const items = value.kind === 'array' ? value.items.map(stringOf) : [undefined];
  return items.every((item) => item !== undefined) ? items : null;
}

function asValue(argument: Argument, node: ts.Node): Value {
  if (typeof argument !== 'object') return primitive(argument, node);
  return arrayOf(
    argument.map((item) => primitive(item, node)),
    node,
  );
}

/** What a call of a helper, or of a base class's method, gives. */
export function interpretNaming(call: Opaque): Value | undefined {
  const { from, args, node, parent } = call;
  if (!args || !parent) return undefined;
  const name = parent.member === 'default' ? '' : (parent.member ?? '');
  const text = stringOf(args[0]);
  if (parent.parent?.member !== 'prototype') {
    const helper = HELPERS.find((each) => each[1] === name && each[0].test(from))?.[2];
    return helper && text !== undefined && args.length === 1 ? primitive(helper(text), node) : undefined;
  }
  const [strategy, given] = [knownStrategy(call), args.map(plainOf)];
  const method = METHODS.find((each) => each === name);
  if (!strategy || given.includes(null)) return undefined;
  if (name === 'getTableName') return primitive(String(given[0]).split('.').at(-1), node);
  return method && primitive(applied(strategy, method, given), node);
}

function applied(strategy: NamingStrategy, method: keyof NamingStrategy, args: readonly unknown[]): string | undefined {
  // The project's code can pass anything.
  try {
    return Reflect.apply(strategy[method], strategy, args);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

function packageBaseOf(owner: ClassValue | undefined): Value | undefined {
  const seen = new Set<Value>();
  let base: Value | undefined = owner;
  for (; base?.kind === 'class' && !seen.has(base); base = baseOf(base)) seen.add(base);
  return base;
}

function ownStrategy(instance: ObjectValue, guess: NamingStrategy, project: Project, report: Report): NamingStrategy {
  const base = packageBaseOf(instance.instanceOf);
  const strategy = { ...((base?.kind === 'opaque' && knownStrategy(base)) || guess) };
  const own = METHODS.filter((method) => instance.properties.has(method));
  for (const method of base?.kind === 'opaque' ? [...METHODS, 'getTableName'] : []) {
    if (!base || instance.properties.has(method)) continue;
    instance.properties.set(method, {
      node: base.node,
      value: project.member(project.member(base, 'prototype'), method),
    });
  }
  const failed = new Set<string>();
  for (const method of own) {
    const callee = project.member(instance, method);
    const { node } = callee;
    strategy[method] = (...given: Argument[]): string => {
      const args = given.map((argument) => asValue(argument, node));
      // This one alone gets the table, and not its name.
      if (method === 'primaryKeyName' && args[0]) args[0] = objectOf([['name', { node, value: args[0] }]], node);
      const result = project.call(callee, args, node, instance);
      const name = stringOf(result);
      if (name) return name;
      if (!failed.has(method)) {
        const { reason, node: place } = asUnknown(result);
        const like = guess === NAMING_STRATEGIES.snake ? 'snake' : 'default';
        const message = `The naming strategy's ${method} is taken to be like the ${like} strategy's: ${reason}.`;
        report({ code: 'naming-strategy', effect: 'approximated', message, source: locate(place) });
      }
      failed.add(method);
      return applied(guess, method, given) ?? '';
    };
  }
  return strategy;
}

export function treeColumnsOf(strategy: Value | undefined): Settings['treeColumns'] {
  const options = new Options(strategy);
  const bounds = options.nested(options.get('nestedSetColumnNames'));
  return { path: options.text('materializedPathColumnName'), left: bounds.text('left'), right: bounds.text('right') };
}

/** What the option `namingStrategy` of a data source stands for. */
export function strategyOf(value: Value, written: ts.Node, project: Project, report: Report): NamingStrategy {
  const known = value.kind === 'opaque' && knownStrategy(value);
  if (known) return known;
  const text = written.getText() + (value.kind === 'object' ? (value.instanceOf?.node.getText() ?? '') : '');
  const like = /snake/i.test(text) ? 'snake' : 'default';
  if (value.kind === 'object') return ownStrategy(value, NAMING_STRATEGIES[like], project, report);
  report({
    code: 'naming-strategy',
    effect: 'approximated',
    message: `The naming strategy is taken to be the ${like} one: ${asUnknown(value).reason}.`,
    hint: '--naming-strategy says which it is.',
    source: locate(written),
  });
  return NAMING_STRATEGIES[like];
}
