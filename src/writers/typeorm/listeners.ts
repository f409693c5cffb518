// The values that the client makes. TypeORM has no option for them, so a method of the entity sets them.
import type { Assignment, Method } from '../../formats/typescript/declarations.js';
import { GENERATORS } from '../../formats/typescript/generators.js';
import { call, type Expression, literal } from '../../formats/typescript/syntax.js';
import type { Column } from '../../model/table.js';
import { type ColumnType, type Default, isTextual, type OfKind } from '../../model/types.js';
import type { EntityNames } from './names.js';

const code = (text: string): Expression => ({ kind: 'literal', code: text });

/** Undefined where the property cannot hold the value. */
export function clientValue(
  { generator, length }: Omit<OfKind<Default, 'client'>, 'kind'>,
  type: ColumnType,
): Expression | undefined {
  const isString = isTextual(type) || (type.kind === 'native' && type.name === 'citext');
  if (generator === 'now') {
    if (type.kind === 'timestamp') return code('new Date()');
    return isString || type.kind === 'date' ? code('new Date().toISOString()') : undefined;
  }
  const { name, alias = name } = GENERATORS[generator];
  const fits = isString || (type.kind === 'uuid' && generator.startsWith('uuid'));
  return fits ? call(alias, length === undefined ? undefined : literal(length)) : undefined;
}

/** `stamped` is the column that `@UpdateDateColumn` looks after. */
export function listenersOf(columns: readonly Column[], stamped: Column | undefined, names: EntityNames): Method[] {
  const [onInsert, onUpdate]: [Assignment[], Assignment[]] = [[], []];
  for (const column of columns) {
    const { default: value, type, notNull } = column;
    const property = names.property(column.name);
    const now = column.autoUpdate && column !== stamped ? clientValue({ generator: 'now' }, type) : undefined;
    const first = value?.kind === 'client' ? clientValue(value, type) : value ? undefined : now;
    if (first) onInsert.push({ property, value: first, only: notNull ? 'nullish' : 'undefined' });
    if (now) onUpdate.push({ property, value: now });
  }
  const method = (decorator: string, name: string, body: Assignment[]): Method[] =>
    body.length > 0 ? [{ name: names.fields.take(name), decorators: [call(decorator)], body }] : [];
  return [...method('BeforeInsert', 'setDefaults', onInsert), ...method('BeforeUpdate', 'touch', onUpdate)];
}
