// The table that Prisma makes for an implicit many-to-many relation.
import { camelCase, pascalCase, singular, wordsOf } from '../../derive/words.js';
import { impliedRelationName, joinTableNames } from '../../formats/prisma/implied-names.js';
import { required } from '../../model/diagnostics.js';
import type { Draft } from '../../model/draft.js';
import type { Placed } from '../../model/lookup.js';
import type { Column, ForeignKey, Index, Table } from '../../model/table.js';
import type { End, Relation } from './relations.js';
import type { Scope } from './scope.js';
import { mappedName } from './syntax.js';
import { columnType } from './types.js';

/** What code should call the rows in A and in B: after their models, or else after the field that lists each. */
function rolesOf([a, b]: Relation['ends']): [string[], string[]] {
  const [first, second] =
    a.model === b.model
      ? [singular(wordsOf(b.field.name)), singular(wordsOf(a.field.name))]
      : [singular(wordsOf(a.model.name)), singular(wordsOf(b.model.name))];
  return camelCase(first) === camelCase(second)
    ? [
        [...first, 'a'],
        [...second, 'b'],
      ]
    : [first, second];
}

export function joinTableOf({ name, ends }: Relation, hasPrimaryKey: boolean, scope: Scope): Placed<Draft<Table>> {
  const { provider, datasource } = scope;
  const [a, b] = ends;
  const relation = name ?? impliedRelationName(a.model.name, b.model.name);
  const [names, roles, { source }] = [joinTableNames(relation, provider.maxNameBytes), rolesOf(ends), a.field];

  function sideOf({ model, field }: End, i: 0 | 1): { column: Column; key: ForeignKey } {
    const [id, column] = [required(scope.idOf(model), 'an id'), i === 0 ? 'A' : 'B'];
    return {
      column: {
        name: column,
        type: columnType(id, scope),
        notNull: true,
        codeName: camelCase([...roles[i], 'id']),
        source,
      },
      key: {
        name: datasource.hasLogicalKeys ? undefined : names.foreignKeys[i],
        columns: [column],
        references: { ...scope.nameOf(model), columns: [mappedName(id)] },
        // SQL Server refuses two ways to cascade from one table.
        ...(!(provider.limitsCascades && a.model === b.model) && { onDelete: 'cascade', onUpdate: 'cascade' }),
        logical: datasource.hasLogicalKeys,
        codeName: camelCase(roles[i]),
        acrossCodeName: field.name,
        relationName: name,
        source: field.source,
      },
    };
  }

  const sides = [sideOf(a, 0), sideOf(b, 1)];
  const pair = { columns: ['A', 'B'], source };
  const unique: Index = { name: names.unique, unique: true, parts: pair.columns.map((column) => ({ column })), source };
  const { hasUniqueConstraints } = provider;
  return {
    schema: scope.nameOf(a.model).schema,
    name: names.table,
    item: {
      name: names.table,
      columns: sides.map(({ column }) => column),
      primaryKey: hasPrimaryKey ? { name: names.primaryKey, ...pair } : undefined,
      uniques: hasUniqueConstraints ? [{ name: names.unique, ...pair }] : [],
      foreignKeys: sides.map(({ key }) => key),
      indexes: [
        ...(hasPrimaryKey || hasUniqueConstraints ? [] : [unique]),
        { name: names.index, parts: [{ column: 'B' }], source },
      ],
      engineOptions: provider.tableOptions,
      codeName: pascalCase(wordsOf(relation)),
      source,
    },
  };
}
