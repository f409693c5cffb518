// mysql-core.
import { PACKAGES, presentFor } from '../../../formats/drizzle/dialects.js';
import type { DrizzleVersion } from '../../../formats/drizzle/implied-names.js';
import { type Expression, method, options } from '../../../formats/typescript/syntax.js';
import { MYSQL_TYPES } from '../../../lower/mysql/types.js';
import type { Column } from '../../../model/table.js';
import { MAX_NAME_LENGTH, PRIMARY_KEY_NAME } from '../../../sql/mysql/implied-names.js';
import { isLarge } from '../../../sql/mysql/types.js';
import type { Builder } from '../column-types.js';
import type { Core } from '../core.js';
import { rawSql } from '../sql.js';
import { defaultSql, plainValue } from './defaults.js';
import { withEngineNames } from './member-names.js';
import { mysqlLimits } from './mysql-limits.js';
import { BLOBS, BUILDERS, hasClockMethods, mysqlBuilder, serialKeyOf, withPlainSpelling } from './mysql-types.js';
import { engineTargets } from './target.js';

/** Kit 0 calls the key of a column after it, and MySQL checks the length of that name before it ignores it. */
const isUsable = (name: string): boolean => name.length <= MAX_NAME_LENGTH && !name.includes(';');

function defaultOf(column: Column, builder: Builder, version: DrizzleVersion): Expression | undefined {
  const { default: value, type } = column;
  const sql = defaultSql(column, PACKAGES.mysql);
  // Kit 0 gives only a plain text or JSON the brackets that the default of a large type needs.
  const needsBrackets = isLarge(type) && sql !== undefined && !sql.startsWith('(');
  const lacksBrackets = needsBrackets && version === 0 && type.spelling !== undefined;
  const plain = value && !lacksBrackets ? plainValue(column, builder) : undefined;
  return plain ?? (sql === undefined ? undefined : rawSql(needsBrackets ? `(${sql})` : sql));
}

function withValue(start: Expression, column: Column, builder: Builder, version: DrizzleVersion): Expression {
  const { default: value, type, autoUpdate } = column;
  const fsp = (type.kind === 'timestamp' && type.precision) || undefined;
  const hasMethods = hasClockMethods(type, version);
  if (autoUpdate === 'database' && (!hasMethods || (fsp && version === 0))) {
    const sql = `${defaultSql(column, PACKAGES.mysql) ?? 'NULL'} ON UPDATE ${presentFor(type, 'mysql')}`;
    return method(start, 'default', rawSql(sql));
  }
  const isNow = value?.kind === 'now' && value.spelling?.dialect !== 'mysql' && hasMethods && !fsp;
  const given = defaultOf(column, builder, version);
  const chain = isNow ? method(start, 'defaultNow') : given ? method(start, 'default', given) : start;
  return autoUpdate === 'database' ? method(chain, 'onUpdateNow', options({ fsp })) : chain;
}

export const MYSQL_CORE: Core = {
  ...PACKAGES.mysql,
  exports: (version) => ['mysqlEnum serial', ...BUILDERS, ...(version === 1 ? BLOBS : [])].join(' '),
  targets: (settings) => engineTargets(mysqlLimits(settings.drizzleVersion ?? 0), settings),
  withNames: (database, version) => withEngineNames(database, { dialect: 'mysql', version }),
  builderOf: mysqlBuilder,
  viewType: (type) => (type.spelling ? withPlainSpelling(type) : MYSQL_TYPES.nearest(type, 'mysql').type),
  isKeyOnColumn: ({ columns }, { name }, version) => version === 1 || isUsable(`${name}_${columns}`),
  keyName: ({ columns }, { name }, version) =>
    version === 1 || isUsable([name, ...columns, 'pk'].join('_')) ? undefined : PRIMARY_KEY_NAME,
  withValue(chain, column, builder, table, version) {
    if (!column.identity) return withValue(chain, column, builder, version);
    return serialKeyOf(column, table) ? chain : method(chain, 'autoincrement');
  },
  impliedKeys: (table) => table.columns.flatMap((column) => serialKeyOf(column, table) ?? []),
};
