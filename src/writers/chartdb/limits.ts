// What ChartDB cannot say of the features that it has.
import { isBareValue } from '../../formats/chartdb/values.js';
import { printLooseDefault } from '../../formats/loose/names.js';
import { dropDatabaseComment } from '../../lower/passes/bare.js';
import {
  dropImpliedNames,
  fitColumns,
  fitExpressions,
  fitLogicalKeys,
  fitSequences,
  fitUniques,
} from '../../lower/passes/loose.js';
import { partSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapColumns, mapItems, mapMembers, mapTypes } from '../../lower/traverse.js';
import type { Schema } from '../../model/database.js';
import { claim, patch, remembered } from '../../model/lists.js';
import { DEFAULT_SCHEMA, nameKey } from '../../model/names.js';
import { impliedName } from '../../sql/postgres/implied-names.js';
import { printType } from '../../sql/postgres/types.js';
import { TypeNames } from './types.js';

const INDEX_METHODS = ['hash', 'gist', 'gin', 'spgist', 'brin', 'xml', 'fulltext', 'spatial'];

/** ChartDB offers schemas and custom types only in a diagram for an engine that has them. */
export const chooseEngine: Pass = (database) => {
  const isRich = ({ name, enums, compositeTypes }: Schema): boolean =>
    name !== DEFAULT_SCHEMA || enums.length + compositeTypes.length > 0;
  return !database.dialect && database.schemas.some(isRich) ? { ...database, dialect: 'pgsql' } : database;
};

/** Those of views and composite types: `fitColumns` has seen to the tables'. */
const fitOtherTypes: Pass = (database, losses) => {
  const types = new TypeNames(database);
  return mapTypes(database, (type, at) => {
    const back = types.readBack(type);
    if (back !== type)
      losses.approximate('native-type', at, `%s has the type ${printType(type)}, which ChartDB does not know.`);
    return back;
  });
};

const fitValues: Pass = (database, losses) => {
  const types = new TypeNames(database);
  return mapColumns(database, (column, at) => {
    const { type, default: value } = column;
    if (value?.kind === 'serial' && !types.builtIn.serial(type)) {
      losses.approximate('identity', at, '%s becomes an identity column: ChartDB has no serial of its type.');
      return { ...column, default: undefined, identity: {} };
    }
    const text = value && printLooseDefault(value);
    if (!text || !isBareValue(text, type)) return column;
    if (value.kind !== 'expression') return { ...column, default: { kind: 'string', value: text } };
    // ChartDB would put it between quotes.
    return { ...column, default: { ...value, expression: { ...value.expression, text: `(${text})` } } };
  });
};

const fitCollations: Pass = (database, losses) =>
  mapColumns(database, (column, at) => {
    if (column.collation?.schema === undefined) return column;
    const { schema, name } = column.collation;
    losses.approximate('collation', at, `%s has a collation of the schema ${schema}: ChartDB keeps only its name.`);
    return { ...column, collation: { name } };
  });

const fitAttributes: Pass = (database, losses) =>
  mapItems(database, 'compositeTypes', (type, _, owner) => ({
    ...type,
    attributes: type.attributes.map(({ comment, collation, ...attribute }) => {
      const at = () => partSite(owner, attribute);
      if (comment) losses.drop('type-comment', at, 'The comment on %s is left out: ChartDB has no place for it.');
      if (collation) losses.drop('collation', at, '%s loses its collation: ChartDB has no place for it.');
      return attribute;
    }),
  }));

const fitIndexes: Pass = (database, losses) =>
  mapMembers(database, ['index'], (index, at) => {
    const { parts, method } = index;
    if (parts.some((part) => part.expression)) {
      return losses.drop('index-part', at, '%s is left out: ChartDB has no indexes on expressions.');
    }
    if (method && !INDEX_METHODS.includes(method)) {
      return losses.drop('index-method', at, `%s is left out: ChartDB has no ${method} indexes.`);
    }
    if (!parts.some((part) => part.descending)) return index;
    losses.approximate('index-order', at, '%s becomes ascending: ChartDB has no descending indexes.');
    return { ...index, parts: parts.map(({ column }) => ({ column })) };
  });

/** ChartDB's importer blanks the name of a primary key. */
const dropNames: Pass = (database, losses) =>
  mapMembers(database, ['primaryKey', 'check'], (member, at) => {
    if (member.name) losses.approximate('name', at, '%s loses its name: ChartDB does not keep it.');
    return patch(member, { name: undefined });
  });

/** Relationships of one name between the same two tables are read as one key. */
const fitForeignKeys: Pass = (database, losses) => {
  const taken = new Map<string, Set<string>>();
  return mapMembers(database, ['foreignKey'], (key, at, { schema, owner }) => {
    const { onDelete, onUpdate, comment, ...kept } = key;
    const actions = [onDelete && `on delete ${onDelete}`, onUpdate && `on update ${onUpdate}`]
      .filter(Boolean)
      .join(' ');
    if (actions)
      losses.approximate('foreign-key-action', at, `%s loses ${actions.toUpperCase()}: ChartDB has no actions.`);
    if (comment) losses.drop('comment', at, 'The comment on %s is left out: ChartDB has no place for it.');
    const names = remembered(taken, `${schema}\0${owner.name}\0${nameKey(key.references)}`, () => new Set<string>());
    const name = claim(names, (attempt) =>
      key.name ? key.name + (attempt === 1 ? '' : attempt - 1) : impliedName('foreignKey', key, owner, attempt),
    );
    if (key.name && name !== key.name) losses.approximate('renamed', at, `%s becomes ${name}: another has its name.`);
    return { ...kept, name };
  });
};

/** The file lists tables and views before types, and a schema exists by what it holds. */
export const orderSchemas: Pass = (database) => {
  const rankOf = ({ tables, views, enums, compositeTypes }: Schema): number =>
    tables.length + views.length > 0 ? 0 : 2 - Math.sign(enums.length + compositeTypes.length);
  return { ...database, schemas: database.schemas.toSorted((a, b) => rankOf(a) - rankOf(b)) };
};

export const CHARTDB_LIMITS: readonly Pass[] = [
  fitColumns('ChartDB', (database) => new TypeNames(database)),
  fitOtherTypes,
  fitValues,
  fitCollations,
  fitAttributes,
  fitSequences('ChartDB'),
  fitIndexes,
  fitExpressions,
  dropImpliedNames,
  dropNames,
  fitUniques('ChartDB', true),
  fitLogicalKeys('relationship'),
  fitForeignKeys,
  dropImpliedNames,
  dropDatabaseComment('ChartDB'),
];
