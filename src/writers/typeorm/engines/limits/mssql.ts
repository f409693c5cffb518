// The quirks of TypeORM's driver for SQL Server.
import type { Pass } from '../../../../lower/target.js';
import { mapMembers } from '../../../../lower/traverse.js';

/** TypeORM takes a check with such a name for a part of its column, and would try to create it again. */
export const renameEnumChecks: Pass = (database, losses) =>
  mapMembers(database, ['check'], (check, at) => {
    if (!/^CHK_.*_ENUM$/s.test(check.name ?? '')) return check;
    losses.approximate('name', at, '%s gets the usual name: TypeORM keeps that one for the check of an enum.');
    return { ...check, name: undefined };
  });
