import type { Database } from '../../model/database.js';
import { patch, remembered } from '../../model/lists.js';
import { domainResolver, findColumn, finderOf, sameList, sameSet, uniqueColumnsOf } from '../../model/lookup.js';
import { displayName, nameKey, type QualifiedName } from '../../model/names.js';
import type { Action, Column, ForeignKey, Table } from '../../model/table.js';
import { type ColumnType, isTextual } from '../../model/types.js';
import type { At, Losses } from '../sites.js';
import { mapColumns, mapMembers } from '../traverse.js';
import { allLinks, joinedFinder, linksOf } from './links.js';
import { isOwn, type Rules, type Step } from './rules.js';

/** Types of one family have values in common. */
function familyOf(type: ColumnType): string {
  if (isTextual(type)) return 'text';
  if (type.kind === 'integer' || type.kind === 'decimal') return 'number';
  return type.kind === 'enum' ? nameKey(type) : type.kind === 'native' ? `native ${type.name}` : type.kind;
}

function widthOf(type: ColumnType): number {
  if (type.kind === 'integer') return (type.bits + (type.unsigned ? 1 : 0)) * Math.log10(2);
  return ('length' in type ? type.length : 'precision' in type ? type.precision : undefined) ?? Number.MAX_VALUE;
}

/** A column takes the type of the key that it points to, which has all the values that it can have. */
export const matchKeyTypes: Step = (rules) => (database, losses) => {
  const { canJoin } = rules.types;
  if (!canJoin) return database;
  const [findTable, findEnum, resolve] = [
    finderOf(database, 'tables'),
    finderOf(database, 'enums'),
    domainResolver(database),
  ];
  const print = ({ type }: Pick<Column, 'type'>): string => rules.syntax.printType(type, findEnum);
  const fits = (from: ColumnType, to: ColumnType): boolean => canJoin(resolve(from), resolve(to), findEnum);

  const related = mapMembers(database, ['foreignKey'], (key, at, { table }) => {
    const links = table && !key.logical ? linksOf(key, table, findTable(key.references)) : [];
    const odd = links.find(
      ({ from, to }) => !fits(from.type, to.type) && familyOf(resolve(from.type)) !== familyOf(resolve(to.type)),
    );
    if (!odd) return key;
    const clash = `${odd.from.name} is ${print(odd.from)}, but ${displayName(key.references)}.${odd.to.name} is ${print(odd.to)}`;
    return losses.drop('foreign-key-type', at, `%s is left out: ${clash}.`, 'Give both columns the same type.');
  });

  const links = allLinks(related);
  const [joinedTo, pointing] = [joinedFinder(links), new Set(links.map(({ from }) => from))];
  const uneven = new Set(links.filter(({ from, to }) => !fits(from.type, to.type)).map(({ to }) => joinedTo(to)));
  const types = new Map<readonly Column[], ColumnType>();
  function commonType(group: readonly Column[]): ColumnType {
    const [counters, keys] = [
      group.filter(({ identity }) => identity),
      group.filter((column) => !pointing.has(column)),
    ];
    const candidates = keys.length > 0 ? [...keys, ...counters] : group;
    const able =
      counters.length > 0 ? candidates.filter(({ type, identity }) => identity || type.kind === 'integer') : candidates;
    return able
      .map(({ type }) => type)
      .reduce((widest, type) => (widthOf(resolve(type)) > widthOf(resolve(widest)) ? type : widest));
  }
  return mapColumns(related, (column, at) => {
    const group = joinedTo(column);
    const type = uneven.has(group) ? remembered(types, group, () => commonType(group)) : column.type;
    if (fits(column.type, type)) return column;
    losses.approximate(
      'foreign-key-type',
      at,
      `%s becomes ${print({ type })}: in ${rules.label}, both ends of a foreign key have one type.`,
    );
    return { ...column, type };
  });
};

function keysOf({ primaryKey, uniques, indexes }: Table): (readonly string[])[] {
  const indexed = indexes.flatMap((index) =>
    index.parts.some(({ length }) => length) ? [] : [uniqueColumnsOf(index) ?? []],
  );
  return [...[primaryKey, ...uniques].map((key) => key?.columns ?? []), ...indexed];
}

/** The key with its pairs of columns in the order of the key that it points to. Undefined where there is none. */
function inTargetOrder(key: ForeignKey, target: Table): ForeignKey | undefined {
  const { references } = key;
  const candidates = keysOf(target).filter((columns) => sameSet(columns, references.columns));
  const [order] = candidates;
  if (!order || candidates.some((columns) => sameList(columns, references.columns))) return order && key;
  const columns = order.flatMap((name) => key.columns[references.columns.indexOf(name)] ?? []);
  return { ...key, columns, references: { ...references, columns: order } };
}

/** The key without the actions that `objection` has a reason against. */
export function withoutActions(
  key: ForeignKey,
  at: At,
  losses: Losses,
  objection: (action: Action, event: 'onDelete' | 'onUpdate') => string | undefined,
): ForeignKey {
  function kept(event: 'onDelete' | 'onUpdate'): Action | undefined {
    const action = key[event];
    const reason = action && objection(action, event);
    if (!action || !reason) return action;
    const clause = `ON ${event === 'onDelete' ? 'DELETE' : 'UPDATE'} ${action.toUpperCase()}`;
    losses.approximate('foreign-key-action', at, `%s loses ${clause}, and refuses the change: ${reason}.`);
    return undefined;
  }
  return patch(key, { onDelete: kept('onDelete'), onUpdate: kept('onUpdate') });
}

function withUsableActions(key: ForeignKey, table: Table, rules: Rules, at: At, losses: Losses): ForeignKey {
  const columns = key.columns.flatMap((name) => findColumn(table, name) ?? []);
  return withoutActions(key, at, losses, (action, event) => rules.actionObjection?.(action, event, columns));
}

/** Takes out the foreign keys, and the actions, that the engine would refuse. */
export const fitForeignKeys: Step = (rules) => (database, losses) => {
  const findTable = finderOf(database, 'tables');
  const own = isOwn(database, rules);
  return mapMembers(database, ['foreignKey'], (key, at, { table }) => {
    const { references } = key;
    const target = findTable(references);
    if (!table || !target || key.logical) return key;
    // The engine's own keys stay as they are: MySQL's may point to any index, and SQLite's to anything.
    const ordered = own || target.external ? key : inTargetOrder(key, target);
    if (ordered && new Set(key.columns).size === key.columns.length) {
      return own ? ordered : withUsableActions(ordered, table, rules, at, losses);
    }
    const message = `%s is left out: ${displayName(references)} (${references.columns.join(', ')}) is not unique.`;
    const hint = 'Make the referenced columns a primary or unique key, or check the direction of the key.';
    losses.drop('foreign-key-target', at, message, hint);
    // An ORM can still join the two tables.
    const { columns, codeName, backCodeName, source } = key;
    return { columns, references, logical: true, codeName, backCodeName, source };
  });
};

/** Whether any foreign key points to exactly these columns of the table. */
export function referenceTester(database: Database): (table: QualifiedName, columns: readonly string[]) => boolean {
  const spot = (table: QualifiedName, columns: readonly string[]): string =>
    [nameKey(table), ...[...columns].sort()].join('\0');
  const keys = database.schemas.flatMap(({ tables }) => tables.flatMap(({ foreignKeys }) => foreignKeys));
  const spots = new Set(
    keys.flatMap(({ logical, references }) => (logical ? [] : [spot(references, references.columns)])),
  );
  return (table, columns) => spots.has(spot(table, columns));
}
