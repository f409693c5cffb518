import type { Relation } from '../../../derive/relations.js';
import type { Column, ForeignKey, Table } from '../../../model/table.js';
import { escapeInStrings } from '../../../sql/fragments.js';
import { printDefault } from '../../../sql/postgres/columns.js';
import { printType, serialName } from '../../../sql/postgres/types.js';
import { type Orm, tablePath } from '../orm.js';
import { keyColumnsIn } from './keys.js';

/** Bun undoes escapes only in a value whose first double quote follows a backslash. */
function quoted(value: string): string {
  return `"${/"|\\$/.test(value) ? value.replace(/["\\]/g, '\\$&') : value}"`;
}

/** Commas are safe between brackets. */
export function option(key: string, value: string | undefined): string | undefined {
  if (value === undefined) return undefined;
  const isBare = !value.includes('"') && !/[(),]/.test(value.replace(/\([^()]*\)/g, ''));
  return `${key}:${isBare ? value : quoted(value)}`;
}

const options = (...items: readonly (string | false | undefined)[]): string => items.filter(Boolean).join(',');

function typeOf({ type, default: value }: Column): string {
  if (value?.kind === 'serial' && type.kind === 'integer') return serialName(type.bits);
  const text = printType(type);
  // In lower case, Bun would want a slice for it.
  return type.kind === 'native' && /^\w+multirange$/.test(text) ? text.toUpperCase() : text;
}

/** Bun leaves the primary key out of a statement that has those words anywhere. */
function defaultOf(column: Column): string | undefined {
  const text = printDefault(column.default);
  return text?.includes('PRIMARY KEY') ? escapeInStrings({ dialect: 'pgsql', text }, /P(?=RIMARY KEY)/g) : text;
}

function uniquesOn({ uniques }: Table, column: string): (string | undefined)[] {
  return uniques
    .filter(({ columns }) => columns.includes(column))
    .map(({ name }) => option('unique', name) ?? 'unique');
}

export const columnTags: Orm['columnTags'] =
  ({ item: table }) =>
  (column, type) => {
    const { name, notNull, identity, generated } = column;
    const [isKey, value] = [table.primaryKey?.columns.includes(name), defaultOf(column)];
    return options(
      /^[\p{L}\p{N}_]+$/u.test(name) ? name : quoted(name),
      option('type', typeOf(column)),
      column.type.kind === 'array' && 'array',
      isKey && 'pk',
      (identity || column.default?.kind === 'serial') && 'autoincrement',
      identity && 'identity',
      notNull && !isKey && 'notnull',
      (!notNull || generated || value !== undefined) && !type.text.startsWith('*') && 'nullzero',
      generated && 'skipupdate',
      ...uniquesOn(table, name),
      option('default', value),
    );
  };

function joins(own: readonly string[], other: readonly string[]): (string | undefined)[] {
  return own.map((column, i) => option('join', `${column}=${other[i]}`));
}

function actionsOf({ onDelete, onUpdate }: ForeignKey): (string | undefined)[] {
  return [option('on_delete', onDelete?.toUpperCase()), option('on_update', onUpdate?.toUpperCase())];
}

/** A key that the database must not get has only its other end, if Bun would create it from this one. */
export function belongsTo({ from, key }: Relation): string | undefined {
  if (key.logical && keyColumnsIn(from.item, key.columns) === 'none') return undefined;
  return options('rel:belongs-to', ...joins(key.columns, key.references.columns), ...actionsOf(key));
}

export function has({ key, isSingle }: Relation): string {
  return options(isSingle ? 'rel:has-one' : 'rel:has-many', ...joins(key.references.columns, key.columns));
}

export const manyToMany: Orm['manyToMany'] = (through, near, far, plan) => {
  const fields = [near, far].map((side) => plan.relationsFrom(through).find(({ key }) => key === side.key)?.field);
  return options(option('m2m', tablePath(through)), `join:${fields.join('=')}`);
};
