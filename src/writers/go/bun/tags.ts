import type { Relation } from '../../../derive/relations.js';
import { bunSnakeCase } from '../../../formats/go/names.js';
import { claim } from '../../../model/lists.js';
import type { Column, ForeignKey, Table } from '../../../model/table.js';
import { escapeInStrings } from '../../../sql/fragments.js';
import { printDefault } from '../../../sql/postgres/columns.js';
import { serialName } from '../../../sql/postgres/types.js';
import { type Orm, tablePath } from '../orm.js';
import type { Model, Plan } from '../plan.js';
import { isNested, tagType } from '../sql-types.js';
import { keyColumnsIn } from './keys.js';

/** Bun undoes escapes only in a value whose first double quote follows a backslash. */
function quoted(value: string): string {
  return `"${/"|\\$/.test(value) ? value.replace(/["\\]/g, '\\$&') : value}"`;
}

/** Commas are safe between brackets. */
function option(key: string, value: string | undefined): string | undefined {
  if (value === undefined) return undefined;
  const isBare = !value.includes('"') && !/[(),]/.test(value.replace(/\([^()]*\)/g, ''));
  return `${key}:${isBare ? value : quoted(value)}`;
}

const options = (...items: readonly (string | false | undefined)[]): string => items.filter(Boolean).join(',');

/** In a query, the table goes by its struct's name and a joined one by its field's. The two must differ. */
export function tableTag(model: Model, plan: Plan): string {
  const singles = plan.relationsTo(model).flatMap(({ isSingle, backField }) => (isSingle ? backField : []));
  const joined = new Set([...plan.relationsFrom(model).map(({ field }) => field), ...singles].map(bunSnakeCase));
  const usual = bunSnakeCase(model.struct);
  const alias = claim(joined, (attempt) => (attempt === 1 ? usual : `${usual}_${attempt - 1}`));
  return options(option('table', tablePath(model)), alias !== usual && option('alias', alias));
}

function typeOf({ type, default: value }: Column): string {
  if (value?.kind === 'serial' && type.kind === 'integer') return serialName(type.bits);
  const text = tagType(type);
  // Bun wants a slice for a type that ends in [], and cannot read rows of several dimensions into one.
  if (isNested(type)) return `${text} `;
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
      column.type.kind === 'array' && !isNested(column.type) && 'array',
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
