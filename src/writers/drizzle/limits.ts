// What Drizzle cannot say of the features that it has.

import type { DrizzleDialect } from '../../formats/drizzle/dialects.js';
import type { DrizzleVersion, Kit } from '../../formats/drizzle/implied-names.js';
import { keepFirstDomains } from '../../lower/passes/domains.js';
import { replaceEnums } from '../../lower/passes/enums.js';
import type { Pass } from '../../lower/target.js';
import { mapColumns, mapExpressions, mapItems } from '../../lower/traverse.js';
import { patch } from '../../model/lists.js';
import { baseType, type ColumnType, mapBaseType } from '../../model/types.js';
import { escapeInStrings, withoutComments } from '../../sql/fragments.js';
import { dropBreakpoints } from './breakpoints.js';
import { fitClientValues } from './client-values.js';
import { customTypeText, isPrintedBare, isSayableKey, SEPARATORS } from './kit.js';
import { fitMembers, promoteReferencedIndexes } from './member-limits.js';
import { dropUnsayableEnums, dropUnsayableObjects } from './name-limits.js';
import { fitPolicies } from './policies.js';
import { fitViews } from './view-limits.js';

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
