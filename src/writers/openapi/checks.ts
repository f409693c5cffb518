// The checks that JSON Schema can say: bounds on one column's value or length, and lists of its values.
import type { Check, Column, Table } from '../../model/table.js';
import { isNumeric, isTextual } from '../../model/types.js';
import { resolveColumn } from '../../sql/expression/mentions.js';
import { treeOf } from '../../sql/expression/parse.js';
import type { Node } from '../../sql/expression/tree.js';
import { exactNumber } from './json.js';

type Bound = 'minimum' | 'exclusiveMinimum' | 'maximum' | 'exclusiveMaximum' | 'minLength' | 'maxLength';

export type Rule = { readonly column: string } & (
  | { readonly bound: Bound; readonly value: number }
  | { readonly values: readonly (string | number)[] }
);

const BOUNDS = new Map<string, Bound>([
  ['>=', 'minimum'],
  ['>', 'exclusiveMinimum'],
  ['<=', 'maximum'],
  ['<', 'exclusiveMaximum'],
]);

const MIRRORED = new Map([
  ['>=', '<='],
  ['>', '<'],
  ['<=', '>='],
  ['<', '>'],
]);

/** The casts that pg_dump adds. With these, a text or a number stays what it is. */
const HARMLESS_CASTS = ['text', 'varchar', 'character varying', 'numeric', 'double precision'];

function bare(node: Node): Node {
  const isHarmless =
    node.kind === 'cast' && HARMLESS_CASTS.includes(node.type.name) && node.type.arguments.length === 0;
  return isHarmless ? bare(node.operand) : node;
}

function numberIn(given: Node): number | undefined {
  const node = bare(given);
  if (node.kind === 'number') return exactNumber(node.value);
  const negated = node.kind === 'prefix' && node.operator === '-' ? numberIn(node.operand) : undefined;
  return negated === undefined ? undefined : 0 - negated;
}

function every<Item>(items: readonly (Item | undefined)[]): Item[] | undefined {
  const known = items.filter((item) => item !== undefined);
  return known.length === items.length ? known : undefined;
}

/** The rules that together say all that the check does. Undefined where there are none. */
export function rulesOf({ expression }: Check, table: Table): Rule[] | undefined {
  // MySQL's LENGTH counts bytes, and SQL Server's LEN leaves out trailing blanks.
  const lengths = ['char_length', 'character_length', ...(expression.dialect === 'mysql' ? [] : ['length'])];

  function columnIn(given: Node | undefined, fits: typeof isTextual): Column | undefined {
    const node = given && bare(given);
    const name = node?.kind === 'column' ? resolveColumn(node, expression, table) : undefined;
    return table.columns.find((column) => column.name === name && fits(column.type));
  }

  function among(operand: Node, items: readonly Node[]): Rule[] | undefined {
    const [text, number] = [columnIn(operand, isTextual), columnIn(operand, isNumeric)];
    const strings = items.map(bare).map((item) => (item.kind === 'string' ? item.value : undefined));
    const values = text ? every(strings) : every(items.map(numberIn));
    const column = (text ?? number)?.name;
    return column !== undefined && values?.length ? [{ column, values }] : undefined;
  }

  function compared(left: Node, operator: string, right: Node): Rule[] | undefined {
    const [value, bound, other] = [numberIn(right), BOUNDS.get(operator), bare(right)];
    const [number, text] = [columnIn(left, isNumeric), columnIn(left, isTextual)];
    if (number && bound && value !== undefined) return [{ column: number.name, bound, value }];
    if (text && operator === '<>' && other.kind === 'string' && other.value === '') {
      return [{ column: text.name, bound: 'minLength', value: 1 }];
    }
    const measured = left.kind === 'call' && lengths.includes(left.name) && columnIn(left.arguments[0], isTextual);
    if (!measured || value === undefined || !Number.isInteger(value) || value < Number(operator === '<'))
      return undefined;
    const atLeast: Rule = { column: measured.name, bound: 'minLength', value: value + Number(operator === '>') };
    const atMost: Rule = { column: measured.name, bound: 'maxLength', value: value - Number(operator === '<') };
    if (operator === '=') return [atLeast, atMost];
    return bound && [operator.startsWith('>') ? atLeast : atMost];
  }

  function rulesIn(node: Node): Rule[] | undefined {
    if (node.kind === 'in') return node.negated ? undefined : among(node.operand, node.items);
    if (node.kind === 'between' && !node.negated) {
      return every(node.items.map((item, i) => compared(node.operand, i === 0 ? '>=' : '<=', item)))?.flat();
    }
    if (node.kind !== 'binary') return undefined;
    const { left, operator, right } = node;
    if (operator === 'and') return every([rulesIn(left), rulesIn(right)])?.flat();
    const list = operator === '=' && right.kind === 'quantified' && right.quantifier === 'any' && bare(right.operand);
    if (list) return list.kind === 'array' ? among(left, list.items) : undefined;
    return compared(left, operator, right) ?? compared(right, MIRRORED.get(operator) ?? operator, left);
  }

  const tree = treeOf(expression);
  return tree && rulesIn(tree);
}
