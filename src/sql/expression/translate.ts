// Turns another dialect's expression into one that PostgreSQL accepts, or says why there is none.

import { findColumn } from '../../model/lookup.js';
import { displayName } from '../../model/names.js';
import { baseType, type ColumnType, isTextual, type OfKind, type Sql } from '../../model/types.js';
import { hasEquality } from '../postgres/index-methods.js';
import { isValueOf } from '../postgres/literals.js';
import { signatures } from '../postgres/signatures.js';
import { areComparable, printType } from '../postgres/types.js';
import { comparedWithLetters, inPostgresWords } from './from-engines.js';
import { resolveColumn } from './mentions.js';
import { parseExpression } from './parse.js';
import { printExpression } from './print.js';
import { anyVaries, applied, cast, extract, nextValue, numberType } from './results.js';
import type { Scope } from './scope.js';
import {
  nodesOf as allNodesOf,
  BARE_FUNCTIONS,
  type CallNode,
  COMPARISONS,
  type ColumnNode,
  call,
  DISTINCTIONS,
  type Node,
  text,
} from './tree.js';
import { BOOLEAN, describe, parsedOrRefused, refuse, type Typed, Typing } from './typing.js';

const TEXT: ColumnType = { kind: 'text' };
const CHOICES = ['coalesce', 'nullif', 'greatest', 'least'];
const nodesOf = (values: readonly Typed[]): Node[] => values.map((value) => value.node);

export class Translator {
  readonly typing: Typing;
  private readonly known = new Map<Node, Typed>();

  constructor(
    private readonly sql: Sql,
    readonly scope: Scope,
  ) {
    this.typing = new Typing(scope.findEnum);
  }

  /** For a tree in the words of the source's dialect. `wanted` is the type of the place that it fills. */
  translate(tree: Node, wanted?: ColumnType): Typed {
    const source = {
      dialect: this.sql.dialect,
      typeOf: (node: Node) => this.typed(node).type,
      isExact: this.isExact,
      fits: (node: Node, other: Node): boolean => {
        const [own, type] = [this.typed(node).type, this.typed(other).type];
        if (!type) return false;
        return node.kind === 'string'
          ? isValueOf(node.value, type, this.scope.findEnum)
          : areComparable(own ?? type, type);
      },
    };
    const value = this.typed(inPostgresWords(tree, source, wanted));
    for (const operand of comparedWithLetters(value.node)) {
      if (isTextual(this.typed(operand).type ?? BOOLEAN)) this.scope.onLetters?.(this.isExact(operand));
    }
    return wanted ? this.typing.adopt(value, wanted) : value;
  }

  /** Whether letter case counts when the source's engine compares this value. */
  readonly isExact = (node: Node): boolean => {
    const usual = this.sql.dialect !== 'mysql' && this.sql.dialect !== 'mssql';
    const answers = allNodesOf(node).flatMap((part) => {
      const column = part.kind === 'column' ? resolveColumn(part, this.sql, this.scope) : undefined;
      return (
        (part.kind === 'verbatim' ? part.isExact : column === undefined ? column : this.scope.isExact?.(column)) ?? []
      );
    });
    return answers[0] ?? usual;
  };

  /** For a tree in PostgreSQL's words, or for any part of a result. */
  typed(node: Node): Typed {
    const value = this.known.get(node) ?? this.workOut(node);
    this.known.set(node, value).set(value.node, value);
    return value;
  }

  private workOut(node: Node): Typed {
    switch (node.kind) {
      case 'verbatim':
        return { node, type: node.type };
      case 'string':
      case 'null':
        return { node };
      case 'number':
        return { node, type: numberType(node.value) };
      case 'boolean':
        return { node, type: BOOLEAN };
      case 'column':
        return this.column(node);
      case 'call':
        return this.call(node);
      case 'cast':
        return cast(this, node, this.typed(node.operand));
      case 'prefix':
      case 'postfix':
        return this.unary(node);
      case 'binary':
        return this.binary(node);
      case 'in':
      case 'between': {
        const { values, varies } = this.compared([node.operand, ...node.items]);
        const [operand = node.operand, ...items] = nodesOf(values);
        return { node: { ...node, operand, items }, type: BOOLEAN, varies };
      }
      case 'quantified':
        return refuse(`${node.quantifier.toUpperCase()} does not follow a comparison`);
      case 'extract':
        return extract(node, this.typed(node.operand));
      case 'subscript': {
        const [operand, index] = [this.typed(node.operand), this.typed(node.index)];
        if (operand.type?.kind !== 'array' || index.type?.kind !== 'integer') refuse('only an array takes a subscript');
        const varies = anyVaries([operand, index]);
        return { node: { ...node, operand: operand.node, index: index.node }, type: operand.type.element, varies };
      }
      case 'array': {
        if (node.items.length === 0) return { node: text('{}') };
        const { values, type = TEXT, varies } = this.typing.unify(this.all(node.items));
        return { node: { ...node, items: nodesOf(values) }, type: { kind: 'array', element: type }, varies };
      }
      case 'case':
        return this.caseExpression(node);
    }
  }

  condition(node: Node): Typed {
    const value = this.typing.adopt(this.typed(node), BOOLEAN);
    return value.type?.kind === 'boolean' ? value : refuse(`${printExpression(value.node)} is not true or false`);
  }

  private all(nodes: readonly Node[]): Typed[] {
    return nodes.map((node) => this.typed(node));
  }

  private compared(nodes: readonly Node[]): ReturnType<Typing['unify']> {
    const unified = this.typing.unify(this.all(nodes));
    if (unified.type && !hasEquality(unified.type)) refuse(`${printType(unified.type)} values cannot be compared`);
    return unified;
  }

  private column(node: ColumnNode): Typed {
    const column = findColumn(this.scope, resolveColumn(node, this.sql, this.scope));
    if (column) {
      return { node: { ...node, name: column.name, quoted: true }, type: this.scope.resolveDomain(column.type) };
    }
    // People put strings in double quotes, as MySQL allows, and leave the brackets off, as Oracle does.
    if (this.sql.text[node.start] === '"') return { node: text(node.name) };
    if (['sysdate', 'systimestamp'].includes(node.name.toLowerCase())) return this.call(call('now'));
    return refuse(`${node.name} is no column that it can use`);
  }

  private call(node: CallNode): Typed {
    const { name, schema } = node;
    const shadowing = node.arguments.length === 0 && BARE_FUNCTIONS.includes(name) && findColumn(this.scope, name);
    if (shadowing) return this.column({ kind: 'column', name, quoted: true, start: 0, end: 0 });
    if (name === 'nextval') return nextValue(this, node);

    if (
      BARE_FUNCTIONS.includes(name) &&
      node.arguments.some((digits) => digits.kind !== 'number' || !/^[0-6]$/.test(digits.value))
    ) {
      refuse(`${name} takes only a number of digits, up to 6`);
    }

    const values = this.all(node.arguments);
    const called = (used: readonly Typed[]): Node => call(name, ...nodesOf(used));
    if (this.scope.hasRoutine(node)) {
      return { node: { ...node, arguments: nodesOf(values) }, varies: anyVaries(values) };
    }
    if (CHOICES.includes(name) && (name === 'nullif' ? values.length === 2 : values.length > 0)) {
      const { values: unified, type = TEXT, varies } = this.typing.unify(values);
      return { node: called(unified), type, varies };
    }
    const known = signatures().get(name) ?? [];
    // An extension can be installed in any schema, and the script installs it in the usual one.
    const reachable = schema === undefined || schema === 'pg_catalog' || known[0]?.extension !== undefined;
    if (known.length === 0 || !reachable) refuse(`the function ${displayName(node)}() is not known`);
    return applied(this, name, values, called(values));
  }

  private unary(node: OfKind<Node, 'prefix'>): Typed {
    const { operator } = node;
    const isSign = operator === '-' || operator === '+';
    const operand = isSign || /null|json/.test(operator) ? this.typed(node.operand) : this.condition(node.operand);
    const result = { ...node, operand: operand.node };
    return isSign
      ? applied(this, operator, [operand], result)
      : { node: result, type: BOOLEAN, varies: operand.varies };
  }

  private binary(node: OfKind<Node, 'binary'>): Typed {
    const { operator } = node;
    const joined = (values: readonly Typed[], symbol = operator): Node => {
      const [left = node.left, right = node.right] = nodesOf(values);
      return { kind: 'binary', operator: symbol, left, right };
    };
    if (operator === 'and' || operator === 'or') {
      const values = [this.condition(node.left), this.condition(node.right)];
      return { node: joined(values), type: BOOLEAN, varies: anyVaries(values) };
    }
    if (node.right.kind === 'quantified') {
      const [left, array] = [this.typed(node.left), this.typed(node.right.operand)];
      const { type } = this.typing.adopt(array, { kind: 'array', element: left.type ?? TEXT });
      if (type?.kind !== 'array') refuse(`${describe(array)} is not an array`);
      const item: Typed = { node: { ...node.right, operand: array.node }, type: baseType(type), varies: array.varies };
      return this.operation(operator, [left, item], joined);
    }
    return this.operation(operator, this.all([node.left, node.right]), joined);
  }

  private operation(operator: string, values: Typed[], joined: (values: Typed[], symbol?: string) => Node): Typed {
    if (COMPARISONS.includes(operator) || DISTINCTIONS.includes(operator)) {
      const unified = this.typing.unify(values);
      if (unified.type && !hasEquality(unified.type)) refuse(`${printType(unified.type)} values cannot be compared`);
      return { node: joined(unified.values), type: BOOLEAN, varies: unified.varies };
    }
    if (operator === 'at time zone') return applied(this, operator, values.toReversed(), joined(values));
    // SQL Server joins strings with +.
    const joinsText = values.every(({ type, node }) => (type ? isTextual(type) : node.kind === 'string'));
    const symbol = operator === '+' && joinsText ? '||' : operator;
    return applied(this, symbol, values, joined(values, symbol));
  }

  private caseExpression({ subject, branches, otherwise }: OfKind<Node, 'case'>): Typed {
    const whens = branches.map((branch) => branch.when);
    const tests = subject ? this.compared([subject, ...whens]).values : whens.map((when) => this.condition(when));
    const results = this.typing.unify(
      this.all([...branches.map((branch) => branch.result), ...(otherwise ? [otherwise] : [])]),
    );
    const node: Node = {
      kind: 'case',
      subject: subject && tests[0]?.node,
      branches: branches.map(({ when, result }, i) => ({
        when: tests[subject ? i + 1 : i]?.node ?? when,
        result: results.values[i]?.node ?? result,
      })),
      otherwise: results.values[branches.length]?.node,
    };
    return { node, type: results.type ?? TEXT, varies: results.varies || anyVaries(tests) };
  }
}

/** Throws `Untranslatable`. */
export function translateExpression(sql: Sql, scope: Scope): Typed {
  return new Translator(sql, scope).translate(parsedOrRefused(() => parseExpression(sql)));
}
