// Prints columns, and their defaults.
import type { Column, Identity, SequenceOptions } from '../../model/table.js';
import type { Default, Sql } from '../../model/types.js';
import { treeOf } from '../expression/parse.js';
import { LEVEL, levelOfOperator, type Node } from '../expression/tree.js';
import { withoutComments } from '../fragments.js';
import { clauses, quoteName, quoteQualified, quoteString } from './quote.js';
import { printType, serialName } from './types.js';

/** `DEFAULT` takes operators, but no keyword such as `AND` or `AT TIME ZONE` outside brackets. */
function isPlain(node: Node): boolean {
  if (node.kind === 'prefix') return node.operator !== 'not' && isPlain(node.operand);
  if (node.kind !== 'binary') return !['postfix', 'in', 'between'].includes(node.kind);
  const level = levelOfOperator(node.operator);
  return level >= LEVEL.other && level < LEVEL.zone && isPlain(node.left) && isPlain(node.right);
}

function printDefaultExpression(expression: Sql): string {
  const [tree, text] = [treeOf(expression), withoutComments(expression)];
  return tree && isPlain(tree) ? text : `(${text})`;
}

/** What follows `DEFAULT`. Undefined for the defaults that are not written that way. */
export function printDefault(value: Default | undefined): string | undefined {
  switch (value?.kind) {
    case 'string':
      return quoteString(value.value);
    case 'number':
    case 'boolean':
      return String(value.value);
    case 'now':
      return 'now()';
    case 'randomUuid':
      return 'gen_random_uuid()';
    case 'nextValue':
      return `nextval(${quoteString(quoteQualified(value.sequence))})`;
    case 'expression':
      return printDefaultExpression(value.expression);
    default:
      return undefined;
  }
}

export function printSequenceOptions({ start, increment, min, max, cache, cycle }: SequenceOptions): string {
  return clauses(
    start && `START WITH ${start}`,
    increment && `INCREMENT BY ${increment}`,
    min && `MINVALUE ${min}`,
    max && `MAXVALUE ${max}`,
    cache && `CACHE ${cache}`,
    cycle && 'CYCLE',
  );
}

export function printCollation({ collation }: Pick<Column, 'collation'>): string | undefined {
  return collation && `COLLATE ${quoteQualified(collation)}`;
}

function printValueSource({ default: value, identity, generated }: Column, schema: string): string | undefined {
  if (generated) {
    return `GENERATED ALWAYS AS (${withoutComments(generated.expression)}) ${generated.virtual ? 'VIRTUAL' : 'STORED'}`;
  }
  return identity ? printIdentity(identity, schema) : printDefault(value) && `DEFAULT ${printDefault(value)}`;
}

export function printIdentity(identity: Identity, schema: string): string {
  const name = identity.sequenceName && `SEQUENCE NAME ${quoteQualified({ schema, name: identity.sequenceName })}`;
  const options = clauses(name, printSequenceOptions(identity));
  return clauses(`GENERATED ${identity.always ? 'ALWAYS' : 'BY DEFAULT'} AS IDENTITY`, options && `(${options})`);
}

/** `isKey` says that `PRIMARY KEY` will follow, which implies `NOT NULL`. */
export function printColumn(column: Column, schema: string, isKey = false): string {
  const { name, type, identity } = column;
  const isSerial = column.default?.kind === 'serial' && type.kind === 'integer';
  return clauses(
    quoteName(name),
    isSerial ? serialName(type.bits) : printType(type),
    printCollation(column),
    column.notNull && !isKey && !isSerial && !identity && 'NOT NULL',
    printValueSource(column, schema),
  );
}
