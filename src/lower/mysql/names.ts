// The names that MySQL gives by itself, where they would not do.
import { patch } from '../../model/lists.js';
import type { ForeignKey, Table } from '../../model/table.js';
import {
  impliedCheckName,
  impliedForeignKeyName,
  MAX_NAME_LENGTH,
  PRIMARY_KEY_NAME,
} from '../../sql/mysql/implied-names.js';
import { impliedName } from '../../sql/postgres/implied-names.js';
import { freeName, namesInUse } from '../engines/names.js';
import type { NameRules } from '../engines/rules.js';
import type { Pass } from '../target.js';
import { mapMembers } from '../traverse.js';

export const MYSQL_NAMES: NameRules = {
  maxLength: MAX_NAME_LENGTH,
  // The command-line client drops a carriage return or a backslash that ends a line.
  forbidden: /[\u{10000}-\u{10ffff}\r]|\\(?=\n)|\s$/gu,
  reserved: { object: /^#mysql50#/, member: /^(?:primary|gen_clust_index)$/i },
  spaces: { unique: ['table'], index: ['table'], check: ['checks'], foreignKey: ['foreign keys'] },
  // A schema is a database here, and only a script of MySQL's own means to make several.
  keepsSchemas: ({ dialect }) => dialect === 'mysql',
};

export const unnamePrimaryKeys: Pass = (database, losses) =>
  mapMembers(database, ['primaryKey'], (key, at, { owner }) => {
    const isUsual = [undefined, PRIMARY_KEY_NAME, impliedName('primaryKey', key, owner)].includes(key.name);
    if (!isUsual && database.dialect !== 'mysql') {
      losses.approximate('renamed', at, `%s is renamed to ${PRIMARY_KEY_NAME}, as each one is in MySQL.`);
    }
    return patch(key, { name: undefined });
  });

function hasIndexFor({ columns }: ForeignKey, { primaryKey, uniques, indexes }: Table): boolean {
  const plain = indexes.map(({ parts, method }) =>
    parts.map((part) => (part.length || method ? undefined : part.column)),
  );
  return [primaryKey?.columns ?? [], ...uniques.map((key) => key.columns), ...plain].some((indexed) =>
    columns.every((name, i) => indexed[i] === name),
  );
}

/** A foreign key without an index gets one of its name, and in MariaDB a check shares no name with a key. */
export const separateConstraintNames: Pass = (database, losses) => {
  if (database.dialect === 'mysql') return database;
  const taken = namesInUse(database);
  return mapMembers(database, ['check', 'foreignKey'], (member, at, { table }) => {
    const old = member.name?.toLowerCase();
    if (!table || old === undefined) return member;
    const isRival = 'expression' in member || !hasIndexFor(member, table);
    const keys = [...table.uniques, ...table.indexes];
    // MariaDB checks a JSON column under that column's name.
    const checked = table.columns.filter(({ type }) => type.kind === 'json');
    const rivals = ('expression' in member ? [...keys, ...table.foreignKeys, ...checked] : keys).map(
      ({ name }) => name,
    );
    // The index of a foreign key without a name takes that of its first column.
    rivals.push(...table.foreignKeys.map((key) => (key.name === undefined ? key.columns[0] : undefined)));
    if (!isRival || !rivals.some((name) => name?.toLowerCase() === old)) return member;
    const name = freeName(taken, `${table.name}_${member.name}`, MYSQL_NAMES);
    losses.approximate('renamed', at, `%s is renamed to ${name}: in MySQL, that name is taken.`);
    return { ...member, name };
  });
};

/** MySQL refuses a table where the name that it makes for a constraint is too long. */
export const nameWhereTooLong: Pass = (database) => {
  const taken = namesInUse(database);
  return mapMembers(database, ['check', 'foreignKey'], (member, _, { kind, table }) => {
    const implied =
      table &&
      (kind === 'check'
        ? impliedCheckName(table.name, table.checks.length)
        : impliedForeignKeyName(table.name, table.foreignKeys.length));
    if (member.name !== undefined || !implied || implied.length < MAX_NAME_LENGTH) return member;
    return { ...member, name: freeName(taken, impliedName(kind, member, table), MYSQL_NAMES) };
  });
};
