// A column as a property: its values, and who fills it.
import { documentationOf } from '../../derive/code-names.js';
import { displayName } from '../../model/names.js';
import type { Column, Table } from '../../model/table.js';
import { type ColumnType, type Default, isNumeric, isTextual } from '../../model/types.js';
import type { Rule } from './checks.js';
import { code, exactNumber, type Json, paragraphs } from './json.js';
import { type TypeContext, typeSchema, withNull } from './types.js';

/** Each bound, with the one that says the same of the same end. */
const TWINS = {
  minimum: 'exclusiveMinimum',
  exclusiveMinimum: 'minimum',
  maximum: 'exclusiveMaximum',
  exclusiveMaximum: 'maximum',
  minLength: 'minLength',
  maxLength: 'maxLength',
};

/** Of two bounds on one end, only the tighter is kept. */
function narrowed(schema: Json, rule: Rule): Json {
  if ('values' in rule) {
    const earlier: readonly unknown[] = Array.isArray(schema.enum) ? schema.enum : rule.values;
    return { ...schema, enum: [...new Set(rule.values)].filter((value) => earlier.includes(value)) };
  }
  const { bound, value } = rule;
  const old = schema[bound] ?? schema[TWINS[bound]];
  const gain = typeof old === 'number' ? (/min/i.test(bound) ? value - old : old - value) : 1;
  const isTighter = gain > 0 || (gain === 0 && bound.startsWith('exclusive'));
  return isTighter ? { ...schema, [TWINS[bound]]: undefined, [bound]: value } : schema;
}

export function valueSchema(column: Column, rules: readonly Rule[], context: TypeContext): Json {
  const own = rules.filter((rule) => rule.column === column.name);
  return withNull(own.reduce(narrowed, typeSchema(column.type, context)), !column.notNull);
}

/** The default as a JSON value, where it is one of the column's type. */
export function literalOf({ default: value, type }: Column): unknown {
  if (value?.kind === 'boolean') return type.kind === 'boolean' ? value.value : undefined;
  if (value?.kind === 'number') return isNumeric(type) ? exactNumber(value.value) : undefined;
  return value?.kind === 'string' && (isTextual(type) || type.kind === 'enum') ? value.value : undefined;
}

function inWords(value: Default, type: ColumnType): string {
  switch (value.kind) {
    case 'now':
      return 'the current time';
    case 'randomUuid':
      return 'a random UUID';
    case 'serial':
      return 'the next number';
    case 'nextValue':
      return `the next number of ${code(displayName(value.sequence))}`;
    case 'expression':
      return code(value.expression.text);
    case 'client':
      return value.generator === 'now'
        ? 'the time of the request'
        : `a new ${code(`${value.generator}(${value.length ?? ''})`)}`;
    default: {
      const isQuoted = value.kind === 'string' && type.kind !== 'json' && type.kind !== 'array';
      return code(isQuoted ? JSON.stringify(value.value) : String(value.value));
    }
  }
}

function originOf({ default: value, type, identity, generated }: Column): string | undefined {
  if (generated) return `Computed ${generated.virtual ? 'when read ' : ''}as ${code(generated.expression.text)}.`;
  if (identity) return identity.always ? 'Numbered by the database.' : 'Defaults to the next number.';
  return value && `Defaults to ${inWords(value, type)}.`;
}

export function describeColumn(column: Column): string | undefined {
  const updater = column.autoUpdate === 'client' ? 'application' : column.autoUpdate;
  return paragraphs(documentationOf(column), originOf(column), updater && `The ${updater} sets it on each update.`);
}

export const isReadOnly = ({ generated, identity }: Column): boolean => Boolean(generated || identity?.always);

const fillsItself = ({ default: value, identity, autoUpdate }: Column): boolean =>
  Boolean(value || identity || autoUpdate === 'client');

export const isRequiredAtFirst = (column: Column): boolean => Boolean(column.notNull) && !fillsItself(column);

/** A key that the database made up is not for a client to change. */
export function isChangeable(column: Column, { primaryKey }: Table): boolean {
  const isMadeUp = primaryKey?.columns.length === 1 && primaryKey.columns[0] === column.name && fillsItself(column);
  return !isReadOnly(column) && !isMadeUp;
}
