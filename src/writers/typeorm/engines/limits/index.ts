// What TypeORM cannot say on MySQL, SQLite and SQL Server.
import { fitStoredComments } from '../../../../lower/mysql/comments.js';
import { reportClientPackages } from '../../../../lower/passes/client-packages.js';
import type { Pass, Target } from '../../../../lower/target.js';
import type { Dialect } from '../../../../model/types.js';
import type { CodeDriver } from '../../driver.js';
import { fitClientValues } from '../../limits/columns.js';
import { dropComments, keepAsDocumentation } from '../../limits/comments.js';
import { dropIndexOrder, dropUnsayableIndexes } from '../../limits/indexes.js';
import { dropKeylessTables, fitKeys, reportLostRelations } from '../../limits/keys.js';
import { dropUnsayableNames, referToSchemas } from '../../limits/names.js';
import { noteUnmanaged } from '../../limits/unmanaged.js';
import { fitViews } from '../../limits/views.js';
import { fitClauses, fitComments, fitIdentities } from './clauses.js';
import { renameEnumChecks } from './mssql.js';
import { dropChecks, fitForColumnSyntax, leaveKeyIndexes, reportMisreadColumns, reportUuids } from './mysql.js';
import { fitRowIds, onSingleLines, orderUniques, reportAsText, reportMisreadKeys } from './sqlite.js';
import { fitTypes } from './types.js';

const OWN_LIMITS: Partial<Record<Dialect, readonly Pass[]>> = {
  mysql: [fitStoredComments, dropChecks, fitForColumnSyntax, leaveKeyIndexes, reportUuids],
  sqlite: [fitRowIds, reportAsText, orderUniques, onSingleLines],
  mssql: [renameEnumChecks],
};

const MISREADINGS: Partial<Record<Dialect, readonly Pass[]>> = {
  mysql: [reportMisreadColumns],
  sqlite: [reportMisreadKeys],
};

export function passesFor(driver: CodeDriver): Omit<Target, 'label' | 'support'> {
  return {
    rewrites: [keepAsDocumentation, fitViews, dropUnsayableIndexes(driver)],
    limits: [
      dropUnsayableNames(driver),
      dropKeylessTables(driver),
      fitTypes(driver),
      fitIdentities,
      fitKeys(driver),
      dropIndexOrder,
      fitComments(driver),
      dropComments,
      fitClauses(driver),
      ...(OWN_LIMITS[driver.dialect] ?? []),
    ],
    names: [
      referToSchemas,
      fitClientValues,
      reportClientPackages,
      reportLostRelations(driver),
      ...(MISREADINGS[driver.dialect] ?? []),
      noteUnmanaged(driver),
    ],
  };
}
