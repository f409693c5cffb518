import type { At, Losses } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapColumns } from '../../../lower/traverse.js';
import { countOf, patch } from '../../../model/lists.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';
import type { Column } from '../../../model/table.js';
import { baseType } from '../../../model/types.js';
import { printSequenceOptions } from '../../../sql/postgres/columns.js';
import { clauses } from '../../../sql/postgres/quote.js';
import { printType } from '../../../sql/postgres/types.js';
import { withoutCast } from '../defaults.js';
import { clientValue } from '../listeners.js';
import { POSTGRES } from '../postgres.js';
import { isSayable } from './names.js';

export function fitIdentity(column: Column, at: At, losses: Losses): Column {
  const { always, sequenceName, ...counting } = column.identity ?? {};
  const options = clauses(sequenceName && `SEQUENCE NAME ${sequenceName}`, printSequenceOptions(counting));
  if (!options) return column;
  losses.approximate('identity-options', at, `TypeORM has no options for an identity's sequence: %s loses ${options}.`);
  return { ...column, identity: { always } };
}

function fitCollation(column: Column, at: At, losses: Losses): Column {
  const { schema = DEFAULT_SCHEMA, name = '' } = column.collation ?? {};
  if (isSayable(name, POSTGRES) && [DEFAULT_SCHEMA, 'pg_catalog'].includes(schema)) return column;
  losses.drop('collation', at, "TypeORM cannot write the name of its collation: %s sorts by the database's default.");
  return { ...column, collation: undefined };
}

/** Without its cast, such a constant is stored with the column's type. It is the same value, so this is no loss. */
function fitDefault(column: Column): Column {
  const isRespelled = ['varchar', 'decimal', 'float'].includes(baseType(column.type).kind);
  return isRespelled ? patch(column, { default: withoutCast(column.default, column.type) }) : column;
}

export const fitColumns: Pass = (database, losses) =>
  mapColumns(database, (column, at, table) =>
    table.external ? column : fitCollation(fitIdentity(fitDefault(column), at, losses), at, losses),
  );

/** A listener can set only a value of the property's type. */
export const fitClientValues: Pass = (database, losses) =>
  mapColumns(database, (column, at, table) => {
    const { default: value, type } = column;
    if (table.external || value?.kind !== 'client' || clientValue(value, type)) return column;
    const message = `%s has no default: what ${value.generator}() gives is not a value of the type ${printType(type)}.`;
    return { ...column, default: losses.drop('default-type', at, message) };
  });

/** No code can keep TypeORM from respelling these, since it lowers the case of only one side before it compares. */
export const reportSpellings: Pass = (database, losses) => {
  const sites: At[] = [];
  const result = mapColumns(database, (column, at, table) => {
    if (column.default?.kind !== 'now' || !column.default.spelling) return column;
    if (!table.external) sites.push(at);
    return { ...column, default: { kind: 'now' } };
  });
  const [first] = sites;
  if (!first) return result;
  const others = sites.length > 1 ? ` and ${countOf(sites.length - 1, 'other column')}` : '';
  const hint = 'On a database that exists, set those defaults to now() before the first migration:generate.';
  losses.add('assumed', 'default-spelling', first, `CURRENT_TIMESTAMP is written as now(), for %s${others}.`, { hint });
  return result;
};
