// TypeORM takes only the types on its list, and makes each enum in the schema of the table that uses it.
import { RETYPE_HINT } from '../../../formats/typeorm/support.js';
import { plainColumnsOf } from '../../../lower/dependents.js';
import type { At, Losses } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapColumns, mapExpressions, mapItems, mapMembers } from '../../../lower/traverse.js';
import type { Database } from '../../../model/database.js';
import { allOf, findColumn, finderOf } from '../../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../../model/names.js';
import type { Column, Table } from '../../../model/table.js';
import { baseType, type ColumnType, mapBaseType } from '../../../model/types.js';
import { namesIn } from '../../../plan/order.js';
import { columnsIn } from '../../../sql/expression/mentions.js';
import { indexSupport } from '../../../sql/postgres/index-methods.js';
import { extensionOfType } from '../../../sql/postgres/native-types.js';
import { canReference, printType } from '../../../sql/postgres/types.js';
import { hasNativeType } from '../column-types.js';
import { isOnSearchPath } from '../uuids.js';
import { underlyingTypes } from './views.js';

const TEXT: ColumnType = { kind: 'text' };

/** Why the column must be text, as a code and in words. */
function objectionTo({ name, type }: Column, schema: string, database: Database): [string, string] | undefined {
  const base = baseType(type);
  if (base.kind === 'enum' && base.schema !== schema) return ['enum', "TypeORM cannot use another schema's enum"];
  if (base.kind === 'native' && !(hasNativeType(base.name) && isOnSearchPath(base.schema, database))) {
    return ['native-type', `TypeORM has no type ${printType(base)}`];
  }
  // TypeORM looks such a column up by its name, in a string that it does not escape.
  const isLookedUp =
    type.kind === 'array' || type.kind === 'enum' || (type.kind === 'native' && extensionOfType(type.name));
  return isLookedUp && name.includes("'") ? ['name', 'TypeORM cannot write its name beside that type'] : undefined;
}

function fitColumnTypes(database: Database, losses: Losses): Database {
  return mapColumns(database, (column, at, table, { schema }) => {
    const [code, reason] = objectionTo(column, schema, database) ?? [];
    if (code) {
      if (!table.external) losses.approximate(code, at, `%s becomes text: ${reason}.`, RETYPE_HINT);
      return { ...column, type: code === 'name' ? TEXT : mapBaseType(column.type, () => TEXT) };
    }
    const base = baseType(column.type);
    if (base.kind !== 'interval' || !base.fields || table.external) return column;
    losses.approximate('type-range', at, `%s becomes a plain interval: TypeORM cannot limit it to ${base.fields}.`);
    return { ...column, type: mapBaseType(column.type, () => ({ ...base, fields: undefined })) };
  });
}

/** What was written for a column's own type need not work on text. */
function dropUsesOfRetyped(database: Database, original: Database, losses: Losses): Database {
  const [findOld, findNew] = [finderOf(original, 'tables'), finderOf(database, 'tables')];
  const typeOf = (table: Table | undefined, name: string | undefined): ColumnType | undefined =>
    table && findColumn(table, name)?.type;
  const underlying = underlyingTypes(original);
  const retyped = new Map(
    allOf(database, 'tables').map((table) => {
      const isRetyped = ({ name, type }: Column): boolean => {
        const old = baseType(type).kind === 'text' ? typeOf(findOld(table), name) : undefined;
        return old !== undefined && printType(underlying(old)) !== printType(type);
      };
      return [nameKey(table), table.item.columns.filter(isRetyped)];
    }),
  );
  const drop = (at: At, column: string): undefined =>
    losses.drop('dependent', at, `%s is left out, because the column ${column} becomes text.`);

  const result = mapExpressions(database, (sql, at, { schema, owner, role }) => {
    const columns = retyped.get(nameKey({ schema, name: owner.name })) ?? [];
    const [used] = columns.length > 0 && role !== 'default' ? columnsIn(sql, { columns }) : [];
    return used === undefined ? sql : drop(at, used);
  });
  return mapMembers(result, ['index', 'exclusion', 'foreignKey'], (member, at, { schema, owner, table }) => {
    if ('references' in member) {
      const broken = member.columns.find((name, i) => {
        const [from, to] = [typeOf(table, name), typeOf(findNew(member.references), member.references.columns[i])];
        return from && to && !member.logical && !canReference(from, to);
      });
      return broken === undefined ? member : drop(at, `${broken}, or the one that it points to,`);
    }
    const isUnfit = ({ name, type }: Column): boolean =>
      plainColumnsOf(member).includes(name) &&
      (member.parts.some((part) => 'operator' in part) || (!!member.method && !isBuiltInFor(member.method, type)));
    const unfit = retyped.get(nameKey({ schema, name: owner.name }))?.find(isUnfit);
    return unfit ? drop(at, unfit.name) : member;
  });
}

function isBuiltInFor(method: string, type: ColumnType): boolean {
  const support = indexSupport(method, type);
  return support !== undefined && support.extension === undefined;
}

export const fitTypes: Pass = (database, losses, original) =>
  dropUsesOfRetyped(fitColumnTypes(database, losses), original, losses);

const enumsOf = ({ columns }: Pick<Table, 'columns'>): QualifiedName[] =>
  columns.map(({ type }) => baseType(type)).flatMap((type) => (type.kind === 'enum' ? [type] : []));

/** TypeORM creates an enum together with the first table that has a column of it, and at no other time. */
export const referToLooseEnums: Pass = (database, losses) => {
  if (!database.schemas.some(({ enums }) => enums.length > 0)) return database;
  const tables = allOf(database, 'tables').filter(({ item }) => !item.external);
  const created = new Set(tables.flatMap(({ item }) => enumsOf(item).map(nameKey)));
  const [findTable, early] = [finderOf(database, 'tables'), new Set<string>()];
  mapExpressions(database, (sql, _, { schema, owner }) => {
    const own = enumsOf(findTable({ schema, name: owner.name }) ?? { columns: [] }).map(nameKey);
    for (const name of namesIn(sql).map(nameKey)) if (!own.includes(name)) early.add(name);
    return sql;
  });
  return mapItems(database, 'enums', (type, at, name) => {
    if (type.external || (created.has(nameKey(name)) && !early.has(nameKey(name)))) return type;
    losses.drop('enum', at, 'TypeORM creates an enum only along with a column of that type: %s is left out.');
    return { ...type, external: true };
  });
};
