// What a GraphQL schema cannot say.

import type { Naming } from '../../derive/code-names.js';
import { singular, wordsOf } from '../../derive/words.js';
import { sqlTypeOf } from '../../formats/api/types.js';
import { SCALARS, scalarFor } from '../../formats/graphql/scalars.js';
import { replaceEnums } from '../../lower/passes/enums.js';
import { type At, globalSite, objectSite, partSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapColumns, mapItems, mapMembers } from '../../lower/traverse.js';
import type { ObjectName } from '../../model/diagnostics.js';
import { countOf, patch } from '../../model/lists.js';
import { allOf, sameList } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, lettersOf } from '../../model/names.js';
import { baseType } from '../../model/types.js';
import { idTestOf } from './ids.js';
import { Names } from './names.js';

export const dropEmptyTypes: Pass = (database, losses) =>
  mapItems(
    replaceEnums(database, losses, ({ values }) => (values.length > 0 ? undefined : 'a GraphQL enum needs a value')),
    'tables',
    (table, at) =>
      table.columns.length > 0 ? table : losses.drop('empty', at, '%s is left out: a GraphQL type needs a field.'),
  );

/** An `ID` of a table's own stands for a key that counts up. */
export const tellUncountedIds: Pass = (database, losses) =>
  mapColumns(database, (column, at, { primaryKey, foreignKeys }) => {
    const isId = column.type.kind === 'integer' && sameList(primaryKey?.columns ?? [], [column.name]);
    const isFilled =
      column.default || column.identity || foreignKeys.some(({ columns }) => columns.includes(column.name));
    if (isId && !isFilled) losses.approximate('identity', at, '%s is an ID, which reads back as counted up.');
    return column;
  });

/** Runs before sequences and functions go, so that a default which needs one has one report. */
export const dropDefaults: Pass = (database, losses) => {
  const isId = idTestOf(database);
  return mapColumns(database, (column, at, table, name) => {
    const { default: value, identity } = column;
    const isCounted = identity !== undefined || value?.kind === 'serial';
    if (!value && !identity) return column;
    if (isCounted && isId(name, column) && sameList(table.primaryKey?.columns ?? [], [column.name])) return column;
    if (isCounted) losses.drop('identity', at, '%s is not counted up: GraphQL cannot say that.');
    else losses.drop('default', at, '%s has no default: in GraphQL only arguments have one.');
    return { ...column, default: undefined, identity: undefined };
  });
};

export const dropRules: Pass = (database, losses) => {
  const unchecked = mapMembers(database, ['check'], (_, at) =>
    losses.drop('check-constraint', at, '%s is left out: GraphQL has no checks.'),
  );
  return mapMembers(unchecked, ['foreignKey'], (key, at) => {
    const actions = [key.onDelete && `on delete ${key.onDelete}`, key.onUpdate && `on update ${key.onUpdate}`];
    const lost = actions.filter(Boolean).join(' ').toUpperCase();
    if (lost) losses.approximate('foreign-key-action', at, `%s loses ${lost}: GraphQL has no actions.`);
    if (key.logical)
      losses.approximate('logical-key', at, '%s is only in code, but becomes a relation like any other.');
    return patch(key, { onDelete: undefined, onUpdate: undefined, logical: undefined });
  });
};

/** The lengths, precisions and widths that no scalar says. */
export const tellTypes: Pass = (database, losses) => {
  const isId = idTestOf(database);
  return mapColumns(database, (column, at, _, table) => {
    const type = baseType(column.type);
    const scalar = isId(table, column) ? 'ID' : scalarFor(type);
    if (type.kind !== 'enum' && sqlTypeOf(type) !== sqlTypeOf(SCALARS[scalar].type)) {
      losses.approximate('scalar', at, `%s has the scalar ${scalar}, which says less than ${sqlTypeOf(type)}.`);
    }
    return column;
  });
};

export const tellSchemas: Pass = (database, losses) => {
  for (const schema of database.schemas.filter(({ name }) => name !== DEFAULT_SCHEMA)) {
    const message = 'GraphQL has no schemas: what %s holds stands beside all else.';
    losses.approximate('schema', () => globalSite('schema', schema), message);
  }
  const keys = allOf(database, 'tables').flatMap(({ item }) => item.foreignKeys);
  const named = keys.filter(({ relationName }) => relationName).length;
  if (named > 0) {
    const message = `GraphQL names only the two fields of a relation: ${countOf(named, 'name is', 'names are')} left out.`;
    losses.report({ code: 'code-name', effect: 'skipped', message });
  }
  return database;
};

/** Another case, or the singular, is still the same name. */
export const tellNames =
  (naming: Naming): Pass =>
  (database, losses) => {
    const names = new Names(database, naming);
    function tell(at: At, old: string, renamedTo: ObjectName): void {
      const name = renamedTo.member ?? renamedTo.name;
      const forms = [old, singular(wordsOf(old)).join('')].map(lettersOf);
      if (forms.includes(lettersOf(name))) return;
      losses.add('approximated', 'renamed', at, `%s is called ${name} in GraphQL.`, { renamedTo });
    }
    for (const source of names.sources) {
      const name = names.type(source);
      tell(() => objectSite(source, source.item), source.name, { name });
      for (const column of source.item.columns) {
        tell(() => partSite(source, column), column.name, { name, member: names.field(source, column.name) });
      }
    }
    return mapItems(database, 'enums', (type, at, name) => {
      tell(at, type.name, { name: names.enum(name) });
      const written = names.values(type);
      const changed = type.values.flatMap(({ name }, i) => (name === written[i] ? [] : `'${name}' as ${written[i]}`));
      const hint =
        naming === 'preserve'
          ? undefined
          : 'With --naming set to preserve, values keep their spelling where GraphQL allows it.';
      if (changed.length > 0) losses.approximate('enum-value', at, `%s writes ${changed.join(', ')}.`, hint);
      return type;
    });
  };
