// Prints a typed tree in PostgreSQL's words for another engine, with the same meaning, or refuses.

import { LIMITS } from '../../model/limits.js';
import type { ColumnType, OfKind } from '../../model/types.js';
import { ENGINE_NAMES } from '../engine-options.js';
import type { Translator } from '../expression/translate.js';
import {
  binary,
  type CallNode,
  COMPARISONS,
  call,
  DISTINCTIONS,
  LEVEL,
  type Node,
  nodesOf,
  text,
} from '../expression/tree.js';
import { refuse } from '../expression/typing.js';
import { parseArray } from '../postgres/literals.js';
import { printType } from '../postgres/types.js';
import { parseShift, printConstant, printNumber } from './constants.js';
import { isMatch, printMatch } from './matches.js';
import { above, atom, condition, filled, type Printed } from './printed.js';
import { bare } from './simplify.js';
import { familiesOf, findForm, type Vocabulary } from './vocabulary.js';

const changesCase = (node: Node): boolean =>
  nodesOf(node).some((part) => part.kind === 'call' && (part.name === 'lower' || part.name === 'upper'));

export class Printer {
  constructor(
    private readonly words: Vocabulary,
    private readonly translator: Translator,
    private readonly isGenerated = false,
  ) {}

  /** `type` is for a constant that has none of its own. */
  value(node: Node, type?: ColumnType): Printed {
    const printed = node.kind === 'string' ? this.constant(node.value, type) : this.print(node);
    if (!printed.isCondition || this.words.hasTruthValues) return printed;
    const otherwise =
      node.kind === 'postfix' && node.operator !== 'is json' ? 'ELSE' : `WHEN NOT (${printed.text}) THEN`;
    return atom(`CASE WHEN ${printed.text} THEN 1 ${otherwise} 0 END`);
  }

  condition(node: Node, wanted = true): Printed {
    const printed = this.print(node);
    if (printed.isCondition) return wanted ? printed : condition(`NOT (${printed.text})`, LEVEL.not);
    // SQLite uses a partial index only for a query that has the same words.
    if (this.words.dialect === 'sqlite')
      return wanted ? printed : condition(`NOT ${above(LEVEL.sign, printed)}`, LEVEL.not);
    return condition(`${above(LEVEL.match, printed)} = ${wanted ? 1 : 0}`);
  }

  private constant(value: string, type: ColumnType | undefined): Printed {
    const printed = printConstant(value, type, this.words);
    const kind = type?.kind;
    const isMoment = kind === 'date' || kind === 'time' || kind === 'timestamp';
    const fixed = this.isGenerated && isMoment && this.words.fixedMoment?.(printed.text, kind);
    return fixed ? atom(fixed) : printed;
  }

  private typeOf(node: Node): ColumnType | undefined {
    return this.translator.typed(node).type;
  }

  /** Some forms repeat an operand, so that nesting them doubles the text each time. */
  private print(node: Node): Printed {
    const printed = this.printKind(node);
    return printed.text.length > LIMITS.builtLength ? refuse('its translation is too long') : printed;
  }

  private printKind(node: Node): Printed {
    switch (node.kind) {
      case 'string':
        return atom(this.words.quoteString(node.value));
      case 'number':
        return printNumber(node.value);
      case 'boolean':
        return atom(node.value ? '1' : '0');
      case 'null':
        return atom('NULL');
      case 'verbatim':
        return { ...atom(node.text), isCondition: node.isCondition };
      case 'column':
        return atom(this.words.quoteName(node.name));
      case 'call':
        return this.call(node);
      case 'cast':
        return this.cast(node);
      case 'prefix':
        return node.operator === 'not' ? this.condition(node.operand, false) : this.form(node.operator, [node.operand]);
      case 'postfix':
        return this.test(node);
      case 'binary':
        return this.binary(node);
      case 'in':
      case 'between': {
        const [operand, ...items] = this.compared([node.operand, ...node.items], node.kind === 'between');
        const rest = node.kind === 'in' ? `IN (${items.join(', ')})` : `BETWEEN ${items.join(' AND ')}`;
        return condition(`${operand} ${node.negated ? 'NOT ' : ''}${rest}`);
      }
      case 'extract':
        return this.form(`extract ${node.field}`, [node.operand]);
      case 'case':
        return this.choice(node);
      default:
        return refuse(`${ENGINE_NAMES[this.words.dialect]} has no arrays`);
    }
  }

  private lacks(name: string, types: readonly (ColumnType | undefined)[]): never {
    const operands = types.map((type) => (type ? printType(type) : 'text')).join(' and ');
    return refuse(`${ENGINE_NAMES[this.words.dialect]} has no ${name}${operands && ` for ${operands}`}`);
  }

  private form(name: string, nodes: readonly Node[], common?: ColumnType): Printed {
    const types = nodes.map((node) => this.typeOf(node) ?? common);
    const form = findForm(this.words, name, types) ?? this.lacks(name, types);
    return filled(
      form,
      nodes.map((node) => this.value(node, common)),
    );
  }

  private compared(nodes: readonly Node[], isOrdered: boolean): string[] {
    const type = nodes.map((node) => this.typeOf(node)).find(Boolean);
    const isUnlike = familiesOf(type).length === 0 || type?.kind === 'json' || (isOrdered && type?.kind === 'enum');
    if (isUnlike) this.lacks('such comparison', [type]);
    // `name = lower(name)` would always hold under a collation that ignores case.
    const isAboutCase = nodes.some(changesCase) && !nodes.every((it) => it.kind === 'string' || changesCase(it));
    const exactly = isAboutCase && nodes.every(this.translator.isExact) ? this.words.exactly : undefined;
    // SQLite compares a date with a timestamp as two texts.
    const isMixed = this.words.dialect === 'sqlite' && nodes.some((node) => this.typeOf(node)?.kind === 'timestamp');
    return nodes.map((node, i) => {
      const form = isMixed && this.typeOf(node)?.kind === 'date' ? 'datetime($1)' : (i === 0 && exactly) || '$1';
      return above(LEVEL.match, filled(form, [this.value(node, type)]));
    });
  }

  private test({ operator, operand }: OfKind<Node, 'postfix'>): Printed {
    if (operator === 'is json') return condition(`${this.form(operator, [operand]).text} = 1`);
    const value = this.value(operand);
    const not = operator.includes('not');
    if (/null|unknown/.test(operator)) return condition(`${above(LEVEL.sign, value)} IS ${not ? 'NOT ' : ''}NULL`);
    if (this.words.hasTruthValues) return condition(`${above(LEVEL.sign, value)} ${operator.toUpperCase()}`);
    const truth = Number(operator.endsWith('true'));
    return condition(`COALESCE(${value.text}, ${1 - truth}) ${not ? '<>' : '='} ${truth}`);
  }

  private binary({ operator, left, right }: OfKind<Node, 'binary'>): Printed {
    if (right.kind === 'quantified') return this.print(right);
    if (operator === 'and' || operator === 'or') {
      const sides = [left, right].map((node) => this.condition(node));
      const texts = sides.map((side) => (side.level === LEVEL[operator] ? side.text : above(LEVEL.and, side)));
      return condition(texts.join(` ${operator.toUpperCase()} `), LEVEL[operator]);
    }
    if (COMPARISONS.includes(operator))
      return condition(this.compared([left, right], !['=', '<>'].includes(operator)).join(` ${operator} `));
    if (DISTINCTIONS.includes(operator))
      return condition(this.form(operator, [left, right], this.typeOf(left) ?? this.typeOf(right)).text, LEVEL.not);
    if (isMatch(operator)) return printMatch(operator, this.value(left), right, this.value(right), this.words);
    if (operator === '||') return this.joined(binary(left, operator, right));
    const constant = bare(right);
    if (constant.kind !== 'string') return this.form(operator, [left, right]);

    if (operator === '->>' || operator === '#>>') {
      const keys = operator === '->>' ? [constant.value] : (parseArray(constant.value) ?? []);
      if (!keys.every((key) => typeof key === 'string' && /^[a-z_]\w*$/i.test(key)))
        refuse('its JSON path is not plain');
      return this.form('json at', [left, text(`$.${keys.join('.')}`)]);
    }
    const isNow = left.kind === 'call' && left.name === 'now';
    if (operator === 'at time zone' && isNow && /^(?:utc|gmt)$/i.test(constant.value)) return this.form('utc now', []);
    const type = this.typeOf(left);
    if (
      (operator !== '+' && operator !== '-') ||
      !type ||
      !familiesOf(type).includes('moment') ||
      this.typeOf(right)?.kind !== 'interval'
    ) {
      return this.form(operator, [left, right]);
    }
    const { amount, unit } = parseShift(constant.value);
    const form = this.words.shift(operator === '-' ? -amount : amount, unit, type);
    return filled(form, [this.value(left)]);
  }

  private asText(node: Node): Printed {
    return node.kind === 'null' ? this.value(node) : this.form('cast to text', [node]);
  }

  private joined(root: Node): Printed {
    const partsOf = (node: Node): Node[] =>
      node.kind === 'binary' && node.operator === '||' ? [...partsOf(node.left), ...partsOf(node.right)] : [node];
    const parts = partsOf(root).map((node) => this.asText(node));
    if (this.words.dialect === 'mysql') return filled('CONCAT($*)', parts);
    const symbol = this.words.dialect === 'mssql' ? ' + ' : ' || ';
    return { text: parts.map((part) => above(LEVEL.sign, part)).join(symbol), level: LEVEL.other };
  }

  private call(node: CallNode): Printed {
    const { name, arguments: nodes } = node;
    const [first, second] = nodes;
    if (name === 'decode' && first?.kind === 'string' && second?.kind === 'string' && second.value === 'hex') {
      return printConstant(`\\x${first.value}`, { kind: 'binary' }, this.words);
    }
    if (name === 'concat' || name === 'concat_ws') {
      const form =
        findForm(
          this.words,
          name,
          nodes.map(() => undefined),
        ) ?? this.lacks(name, []);
      return filled(
        form,
        nodes.map((part) => this.asText(part)),
      );
    }
    if (name === 'greatest' || name === 'least') {
      // PostgreSQL passes over NULL.
      const isSure = (part: Node): boolean => part.kind === 'number' || part.kind === 'string';
      const filledIn = nodes.map((part, i) => (isSure(part) ? part : call('coalesce', part, ...nodes.toSpliced(i, 1))));
      return this.form(name, filledIn, this.typeOf(node));
    }
    if (name === 'coalesce' && first && !second) return this.value(first);
    if ((name === 'left' || name === 'right') && (second?.kind !== 'number' || second.value.startsWith('-'))) {
      refuse(`${name}() may count from the other end`);
    }
    return this.form(name, nodes, name === 'coalesce' || name === 'nullif' ? this.typeOf(node) : undefined);
  }

  private cast(node: OfKind<Node, 'cast'>): Printed {
    const { operand } = node;
    const type = this.typeOf(node);
    if (operand.kind === 'null' || operand.kind === 'string') return this.value(operand, type);
    if (type?.kind === 'boolean' && this.typeOf(operand)?.kind === 'integer')
      return condition(`${above(LEVEL.match, this.value(operand))} <> 0`);
    const converted = this.form(`cast to ${familiesOf(type)[0] ?? node.type.text}`, [operand]);
    if (type?.kind === 'decimal' && type.precision !== undefined)
      return filled(`ROUND($1, ${type.scale ?? 0})`, [converted]);
    const length = type?.kind === 'varchar' || type?.kind === 'char' ? type.length : undefined;
    return length === undefined ? converted : filled(`SUBSTRING($1, 1, ${length})`, [converted]);
  }

  private choice(node: OfKind<Node, 'case'>): Printed {
    const { subject, branches, otherwise } = node;
    const type = this.typeOf(node);
    const [compared, ...values] = subject ? this.compared([subject, ...branches.map(({ when }) => when)], false) : [];
    const parts = branches.map(
      ({ when, result }, i) => `WHEN ${values[i] ?? this.condition(when).text} THEN ${this.value(result, type).text}`,
    );
    return atom(
      ['CASE', compared, ...parts, otherwise && `ELSE ${this.value(otherwise, type).text}`, 'END']
        .filter(Boolean)
        .join(' '),
    );
  }
}
