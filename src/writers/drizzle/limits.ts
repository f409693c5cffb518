// What Drizzle cannot say of the features that it has.

import type { DrizzleDialect } from '../../formats/drizzle/dialects.js';
import type { DrizzleVersion, Kit } from '../../formats/drizzle/implied-names.js';
import { keepFirstDomains } from '../../lower/passes/domains.js';
import { replaceEnums } from '../../lower/passes/enums.js';
import { globalSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { MEMBER_KINDS, mapColumns, mapExpressions, mapItems, mapMembers, mapSchemas } from '../../lower/traverse.js';
import { patch } from '../../model/lists.js';
import { allOf, finderOf, hasKeyConstraint, sameList, sameSet, uniqueColumnsOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey } from '../../model/names.js';
import type { Index, Unique } from '../../model/table.js';
import { baseType, type ColumnType, mapBaseType } from '../../model/types.js';
import { escapeInStrings, withoutComments } from '../../sql/fragments.js';
import { isCatalogTable } from '../../sql/postgres/catalog-tables.js';
import { printParameters, printPart } from '../../sql/postgres/constraints.js';
import type { MemberKind, MemberKinds } from '../../sql/postgres/implied-names.js';
import { dropBreakpoints } from './breakpoints.js';
import { fitClientValues } from './client-values.js';
import {
  customTypeText,
  isEnumReachable,
  isPrintedBare,
  isSayableColumn,
  isSayableKey,
  isSayableRelation,
  SEPARATORS,
  survivesAsType,
} from './kit.js';
import { fitPolicies } from './policies.js';
import { fitViews } from './view-limits.js';

const UNSAYABLE = 'drizzle-kit cannot write its name';

const dropUnsayableEnums =
  (version: DrizzleVersion): Pass =>
  (database, losses) =>
    replaceEnums(database, losses, (_, name) =>
      isSayableKey(name.schema) &&
      survivesAsType(name.name, version) &&
      (isEnumReachable(name, version) || customTypeText(name, version))
        ? undefined
        : UNSAYABLE,
    );

const dropUnsayableObjects =
  (kit: Kit): Pass =>
  (database, losses) => {
    const { dialect } = kit;
    let result = database;
    for (const list of ['tables', 'sequences'] as const) {
      result = mapItems(result, list, (item, at, { schema, name }) =>
        isSayableKey(schema) && isSayableRelation(name, kit)
          ? item
          : losses.drop('name', at, `%s is left out: ${UNSAYABLE}.`),
      );
    }
    result = mapItems(result, 'tables', (table, at, { schema, name }) =>
      dialect === 'pgsql' && schema === DEFAULT_SCHEMA && isCatalogTable(name)
        ? losses.drop('name', at, "%s is left out: Drizzle cannot tell it from PostgreSQL's own table of that name.")
        : table,
    );
    result = mapSchemas(result, (schema) =>
      isSayableKey(schema.name)
        ? schema
        : losses.drop('name', () => globalSite('schema', schema), `%s is left out: ${UNSAYABLE}.`),
    );
    return mapColumns(result, (column, at) => {
      if (!isSayableColumn(column.name, dialect)) {
        return losses.drop('name', at, `%s is left out: ${UNSAYABLE}.`);
      }
      if (isSayableKey(column.identity?.sequenceName ?? '')) return column;
      losses.approximate('name', at, `%s gets the usual sequence: ${UNSAYABLE}.`);
      return { ...column, identity: { ...column.identity, sequenceName: undefined } };
    });
  };

/** Kit 1 takes quotes at both ends of a label for the string's own. */
const dropMisquotedEnums: Pass = (database, losses) =>
  replaceEnums(database, losses, ({ values, external }) =>
    !external && values.some(({ name }) => name.startsWith("'") && name.endsWith("'"))
      ? 'drizzle-kit cannot write one of its labels'
      : undefined,
  );

function fitTypes(version: DrizzleVersion): Pass {
  return (database, losses) =>
    mapColumns(database, (column, at) => {
      const type = baseType(column.type);
      if (type.kind !== 'native' && type.kind !== 'domain' && type.kind !== 'composite') return column;
      const retyped = (base: ColumnType) => ({ ...column, type: mapBaseType(column.type, () => base) });
      const isHomeless = type.kind !== 'native' && !isSayableKey(type.schema);
      if (isHomeless || customTypeText(type, version) === undefined) {
        losses.approximate('native-type', at, '%s becomes text: drizzle-kit cannot write the name of its type.');
        return retyped({ kind: 'text' });
      }
      if (type.kind !== 'native' || !type.arguments) return column;
      if (isPrintedBare(customTypeText(type, version) ?? '', version)) return column;
      losses.approximate(
        'native-type',
        at,
        `%s becomes a plain ${type.name}: drizzle-kit cannot write the arguments of that type.`,
      );
      return retyped({ ...type, arguments: undefined });
    });
}

const fitTables: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, at) => {
    // JavaScript lists the keys that are array indexes first.
    const isIndex = (name: string): boolean => /^(?:0|[1-9]\d*)$/.test(name) && Number(name) < 2 ** 32 - 1;
    const moved = table.columns.filter(({ name }) => isIndex(name)).sort((a, b) => Number(a.name) - Number(b.name));
    const isMoved = moved.some((column, i) => column !== table.columns[i]);
    if (isMoved) {
      losses.approximate(
        'column-order',
        at,
        '%s has another column order: drizzle-kit puts the names that are numbers first.',
      );
    }
    if (table.rowSecurity === 'forced') {
      losses.approximate('row-security', at, "%s has row security, but Drizzle cannot force it on the table's owner.");
    }
    return patch(table, {
      columns: isMoved ? [...moved, ...table.columns.filter(({ name }) => !isIndex(name))] : table.columns,
      rowSecurity: table.rowSecurity && 'enabled',
    });
  });

function fitExpressions({ dialect, version }: Kit): Pass {
  return (database) =>
    mapExpressions(database, (sql, _, { role, owner }) => {
      if ('external' in owner && owner.external) return sql;
      const plain = patch(sql, { text: withoutComments(sql) });
      if (version === 1 || dialect !== 'pgsql' || role === 'default' || role === 'generated') return plain;
      return patch(plain, { text: escapeInStrings(plain, role === 'part' ? SEPARATORS.parts : SEPARATORS.fields) });
    });
}

function isSplitByKit(
  kind: MemberKind,
  member: MemberKinds[MemberKind],
  table: string,
  dialect: DrizzleDialect,
): boolean {
  const holds = (separator: RegExp, ...texts: (string | undefined)[]): boolean =>
    texts.some((text) => text && text.search(separator) >= 0);
  if ('expression' in member) return holds(SEPARATORS.fields, member.expression.text);
  if ('parts' in member) {
    if (dialect !== 'pgsql') {
      const texts = member.parts.map(({ column, expression }) => column ?? expression?.text);
      return holds(SEPARATORS.columns, ...texts) || holds(SEPARATORS.fields, member.where?.text);
    }
    const parts = member.parts.flatMap((part) => [part.column, printPart(part)]);
    const parameters = member.storage?.parameters && printParameters(member.storage.parameters);
    return holds(SEPARATORS.parts, ...parts) || holds(SEPARATORS.fields, member.where?.text, member.method, parameters);
  }
  if ('references' in member) {
    const { name, columns } = member.references;
    return holds(SEPARATORS.columns, ...member.columns, ...columns) || holds(SEPARATORS.fields, table, name);
  }
  const standsOnColumn =
    dialect !== 'mysql' && kind === 'primaryKey' && member.columns.length === 1 && !member.name && !member.comment;
  return !standsOnColumn && holds(SEPARATORS.columns, ...member.columns);
}

const fitMembers =
  ({ dialect, version }: Kit): Pass =>
  (database, losses) =>
    mapMembers(database, MEMBER_KINDS, (member, at, { kind, owner, table }) => {
      if (!table) return member;
      if (version === 0 && isSplitByKit(kind, member, owner.name, dialect)) {
        return losses.drop('name', at, '%s is left out: drizzle-kit would split it at a comma, semicolon or dash.');
      }
      // MySQL builds both.
      const twin =
        kind === 'unique' &&
        dialect !== 'mysql' &&
        [table.primaryKey, ...table.uniques].find(
          (key) => key && 'columns' in member && sameList(key.columns, member.columns),
        );
      if (twin && twin !== member) {
        return losses.drop('repeated-key', at, '%s is left out: another key has the same columns.');
      }
      if (member.name === undefined || isSayableKey(member.name, dialect)) return member;
      losses.approximate('name', at, `%s gets the usual name: ${UNSAYABLE}.`);
      return { ...member, name: undefined };
    });

/** Kit 0 adds foreign keys before indexes, so what they point to has to be a constraint. */
const promoteReferencedIndexes: Pass = (database, losses) => {
  const findTable = finderOf(database, 'tables');
  const needs = allOf(database, 'tables')
    .flatMap(({ item }) => item.foreignKeys.filter((key) => !key.logical).map((key) => key.references))
    .filter((target) => {
      const table = findTable(target);
      return table && !table.external && !hasKeyConstraint(table, target.columns);
    });
  const promoted = new Map<string, Unique[]>();
  const result = mapMembers(database, ['index'], (index: Index, at, { schema, owner }) => {
    const [columns, key] = [uniqueColumnsOf(index), nameKey({ schema, name: owner.name })];
    const earlier = promoted.get(key) ?? [];
    const isNeeded = columns && needs.some((target) => nameKey(target) === key && sameSet(target.columns, columns));
    if (!isNeeded || earlier.some((unique) => sameSet(unique.columns, columns))) return index;
    losses.approximate(
      'unique-index',
      at,
      '%s becomes a unique constraint: drizzle-kit adds foreign keys before indexes.',
      'In a database that has the index, run ALTER TABLE ... ADD CONSTRAINT ... UNIQUE USING INDEX once.',
    );
    promoted.set(key, [...earlier, { name: index.name, columns, comment: index.comment, source: index.source }]);
    return undefined;
  });
  return mapItems(result, 'tables', (table, _, name) => {
    const added = promoted.get(nameKey(name));
    return added ? { ...table, uniques: [...table.uniques, ...added] } : table;
  });
};

export function drizzleLimits(dialect: DrizzleDialect, version: DrizzleVersion): Pass[] {
  const kit = { dialect, version };
  const inPostgres = (...passes: (Pass | false)[]): Pass[] =>
    passes.flatMap((pass) => (dialect === 'pgsql' && pass) || []);
  return [
    fitViews(kit),
    dropBreakpoints,
    ...inPostgres(dropUnsayableEnums(version)),
    dropUnsayableObjects(kit),
    ...inPostgres(version === 1 && dropMisquotedEnums, fitTypes(version)),
    fitTables,
    fitClientValues(dialect),
    fitExpressions(kit),
    ...inPostgres(version === 0 && promoteReferencedIndexes),
    fitMembers(kit),
    ...inPostgres(fitPolicies(version)),
    keepFirstDomains,
  ];
}
