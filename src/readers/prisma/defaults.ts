// What `@default()` means for the column, or for the client.
import { ID_FUNCTIONS, type IdGenerator } from '../../formats/prisma/vocabulary.js';
import type { Column, Identity } from '../../model/table.js';
import { baseType, type ColumnType, type Default, isNumeric, type OfKind } from '../../model/types.js';
import { CURRENT_TIMESTAMP, defaultFromSql } from '../../sql/defaults.js';
import { unbracketed } from '../../sql/fragments.js';
import { printDefault } from '../../sql/postgres/columns.js';
import { NUMBER } from '../../sql/postgres/literals.js';
import { printType } from '../../sql/postgres/types.js';
import type { Scope } from './scope.js';
import {
  attributeOf,
  type Block,
  type Call,
  type Field,
  mainArgument,
  mappedName,
  namedArgument,
  textOf,
  type Value,
} from './syntax.js';

type Constant = OfKind<Default, 'string' | 'boolean'>;

/** As much of an RFC 3339 text as the column holds. */
function moment(text: string, type: ColumnType): string {
  const [, day, time, zone = ''] = /^(.{10}).([\d:.]+)(.*)$/s.exec(text) ?? [];
  if (!day || !time) return text;
  if (type.kind === 'date') return day;
  const offset = 'zoned' in type && type.zoned ? zone.replace(/z/i, '+00:00') : '';
  return type.kind === 'time' ? time + offset : `${day} ${time}${offset}`;
}

function constantOf(value: Value, field: Field, type: ColumnType, scope: Scope): Constant {
  const text = textOf(value) ?? '';
  const label = scope.typeOf(field)?.values.find(({ name }) => name === text);
  if (label) return { kind: 'string', value: mappedName(label) };
  switch (field.type.name) {
    case 'Boolean':
      return { kind: 'boolean', value: text === 'true' };
    case 'DateTime':
      return { kind: 'string', value: moment(text, type) };
    case 'Bytes':
      return { kind: 'string', value: `\\x${Buffer.from(text, 'base64').toString('hex')}` };
    default:
      return {
        kind: (value.kind === 'number' || isNumeric(type)) && NUMBER.test(text) ? 'number' : 'string',
        value: text,
      };
  }
}

function clientDefault(call: Call): Default | undefined {
  const given = Number(textOf(mainArgument(call))) || undefined;
  const versions = (Object.keys(ID_FUNCTIONS) as IdGenerator[]).filter((id) => ID_FUNCTIONS[id].name === call.name);
  const generator = versions.find((id) => ID_FUNCTIONS[id].version === given) ?? versions[0];
  return generator && { kind: 'client', generator, length: generator === 'nanoid' ? given : undefined };
}

/** CockroachDB's `sequence()`. */
function identityOf(call: Call): Identity {
  const [start, increment, min, max, cache] = ['start', 'increment', 'minValue', 'maxValue', 'cache'].map((name) =>
    textOf(namedArgument(call, name)),
  );
  return { start, increment, min, max, cache };
}

function generatedDefault(call: Call, field: Field, type: ColumnType, block: Block, scope: Scope): Default | undefined {
  const text = textOf(mainArgument(call));
  if (text === undefined) {
    const part = { name: mappedName(field), source: field.source };
    scope.tell(
      'dropped',
      'not-read',
      block,
      part,
      'has no default: dbgenerated() does not say what the database makes',
    );
    return undefined;
  }
  const expression = { dialect: scope.provider.dialect, text };
  // PostgreSQL's are made plain later, as those of a script are.
  return expression.dialect === 'pgsql'
    ? { kind: 'expression', expression }
    : defaultFromSql(unbracketed(expression), type);
}

export function defaultOf(
  field: Field,
  type: ColumnType,
  block: Block,
  scope: Scope,
): Pick<Column, 'default' | 'identity'> {
  const value = mainArgument(attributeOf(field, 'default'), 'value');
  if (!value) return {};
  if (value.kind === 'list') {
    const items = value.items.map((item) => printDefault(constantOf(item, field, baseType(type), scope)));
    const text = `ARRAY[${items.join(', ')}]::${printType(type)}`;
    return { default: { kind: 'expression', expression: { dialect: 'pgsql', text } } };
  }
  // An enum's value can have the name of a function.
  const isCall = value.kind === 'call' && !scope.typeOf(field)?.values.some(({ name }) => name === value.name);
  if (!isCall) return { default: constantOf(value, field, type, scope) };
  switch (value.name) {
    case 'autoincrement':
      return scope.provider.dialect === 'pgsql'
        ? { default: { kind: 'serial' } }
        : { identity: { always: scope.provider.dialect === 'mssql' } };
    case 'sequence':
      return { identity: identityOf(value) };
    case 'now':
      return { default: { kind: 'now', spelling: CURRENT_TIMESTAMP } };
    case 'dbgenerated':
      return { default: generatedDefault(value, field, type, block, scope) };
    default:
      return { default: clientDefault(value) ?? constantOf(value, field, type, scope) };
  }
}
