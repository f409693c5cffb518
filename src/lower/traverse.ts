// Copies of a model with some of its parts changed. A part that becomes undefined is taken out.

import type { Database, Schema, SchemaItem, SchemaList } from '../model/database.js';
import { patch, revise } from '../model/lists.js';
import type { QualifiedName } from '../model/names.js';
import type { Coded, Column, Described, IndexPart, Named, Table } from '../model/table.js';
import { type ColumnType, mapBaseType, type Sql } from '../model/types.js';
import type { MemberKind, MemberKinds, MemberOwner } from '../sql/postgres/implied-names.js';
import { type At, defaultSite, memberSite, objectSite, partSite } from './sites.js';

export function mapSchemas(database: Database, change: (schema: Schema) => Schema | undefined): Database {
  return patch(database, { schemas: revise(database.schemas, change) });
}

export function mapItems<List extends SchemaList>(
  database: Database,
  list: List,
  change: (item: SchemaItem<List>, at: At, name: QualifiedName) => SchemaItem<List> | undefined,
): Database {
  return mapSchemas(database, (schema) => {
    const items = revise<SchemaItem<List>>(schema[list], (item) => {
      const name = { schema: schema.name, name: item.name };
      const table = 'table' in item ? item.table : undefined;
      const at: At = () => (table === undefined ? objectSite(name, item) : partSite({ ...name, name: table }, item));
      return change(item, at, name);
    });
    return items === schema[list] ? schema : { ...schema, [list]: items };
  });
}

export function mapColumns(
  database: Database,
  change: (column: Column, at: At, table: Table, name: QualifiedName) => Column | undefined,
): Database {
  return mapItems(database, 'tables', (table, _, name) =>
    patch(table, {
      columns: revise(table.columns, (column) => change(column, () => partSite(name, column), table, name)),
    }),
  );
}

/** Changes each table, view and enum, and their columns and values. */
export function mapCoded(
  database: Database,
  change: <Holder extends Coded & Described>(holder: Holder, at: At) => Holder,
): Database {
  const parts = <Part extends Coded & Named>(all: readonly Part[], owner: QualifiedName): readonly Part[] =>
    revise(all, (part) => change(part, () => partSite(owner, part)));
  const tables = mapColumns(mapItems(database, 'tables', change), change);
  const views = mapItems(tables, 'views', (view, at, name) =>
    patch(change(view, at), { columns: parts(view.columns, name) }),
  );
  return mapItems(views, 'enums', (type, at, name) => patch(change(type, at), { values: parts(type.values, name) }));
}

export type Owner = MemberOwner & Described & Partial<Pick<Table, 'partitionBy'>>;

export interface MemberPlace<Kind extends MemberKind = MemberKind> {
  readonly kind: Kind;
  readonly schema: string;
  /** The table, view or domain type. */
  readonly owner: Owner;
  /** The owner, if it is a table. */
  readonly table?: Table;
}

export const MEMBER_KINDS: readonly MemberKind[] = [
  'primaryKey',
  'unique',
  'check',
  'foreignKey',
  'exclusion',
  'index',
];

/** Changes the constraints and indexes of these kinds. */
export function mapMembers<Kind extends MemberKind>(
  database: Database,
  kinds: readonly Kind[],
  change: (member: MemberKinds[Kind], at: At, place: MemberPlace<Kind>) => MemberKinds[Kind] | undefined,
): Database {
  function each<Own extends MemberKind>(
    own: Own,
    members: readonly MemberKinds[Own][],
    place: Omit<MemberPlace, 'kind'>,
  ): readonly MemberKinds[Own][] {
    if (members.length === 0 || !(kinds as readonly MemberKind[]).includes(own)) return members;
    // The test above shows that Own is among Kind, and a change keeps a member's kind.
    const changeOwn = change as unknown as (
      member: MemberKinds[Own],
      at: At,
      place: MemberPlace,
    ) => MemberKinds[Own] | undefined;
    const placed = { kind: own, schema: place.schema, owner: place.owner, table: place.table };
    return revise(members, (member) =>
      changeOwn(member, () => memberSite(place.schema, place.owner, own, member), placed),
    );
  }

  const tables = mapItems(database, 'tables', (table, _, { schema }) => {
    const place = { schema, owner: table, table };
    return patch(table, {
      primaryKey: table.primaryKey && each('primaryKey', [table.primaryKey], place)[0],
      uniques: each('unique', table.uniques, place),
      checks: each('check', table.checks, place),
      foreignKeys: each('foreignKey', table.foreignKeys, place),
      exclusions: each('exclusion', table.exclusions, place),
      indexes: each('index', table.indexes, place),
    });
  });
  const views = mapItems(tables, 'views', (view, _, { schema }) =>
    patch(view, { indexes: each('index', view.indexes, { schema, owner: view }) }),
  );
  return mapItems(views, 'domainTypes', (type, _, { schema }) =>
    patch(type, { checks: each('check', type.checks, { schema, owner: { ...type, columns: [] } }) }),
  );
}

/** Changes the base type of each column, attribute and domain type. */
export function mapTypes(database: Database, change: (type: ColumnType, at: At) => ColumnType): Database {
  function retyped<Holder extends { readonly type?: ColumnType }>(holder: Holder, at: At): Holder {
    const type = holder.type && mapBaseType(holder.type, (base) => change(base, at));
    return type === holder.type ? holder : { ...holder, type };
  }
  let result = mapColumns(database, retyped);
  result = mapItems(result, 'domainTypes', retyped);
  result = mapItems(result, 'views', (view, _, name) =>
    patch(view, { columns: revise(view.columns, (column) => retyped(column, () => partSite(name, column))) }),
  );
  return mapItems(result, 'compositeTypes', (type, _, name) =>
    patch(type, { attributes: revise(type.attributes, (part) => retyped(part, () => partSite(name, part))) }),
  );
}

export interface ExpressionPlace {
  readonly role: 'default' | 'generated' | 'check' | 'part' | 'condition';
  readonly schema: string;
  readonly owner: Owner;
  /** The columns that the expression can use. */
  readonly columns: Table['columns'];
  /** The type of the column that the expression fills. */
  readonly type?: ColumnType;
}

type ExpressionChange = (sql: Sql, at: At, place: ExpressionPlace) => Sql | undefined;

function mapColumnExpressions(database: Database, change: ExpressionChange): Database {
  function withDefault<Holder extends Pick<Column, 'type' | 'default'>>(
    holder: Holder,
    at: At,
    schema: string,
    owner: Owner,
  ): Holder {
    if (holder.default?.kind !== 'expression') return holder;
    const site: At = () => defaultSite(at());
    const expression = change(holder.default.expression, site, {
      role: 'default',
      schema,
      owner,
      columns: [],
      type: holder.type,
    });
    if (expression === holder.default.expression) return holder;
    return { ...holder, default: expression && { kind: 'expression', expression } };
  }
  const columns = mapColumns(database, (column, at, table, { schema }) => {
    const { generated, type } = column;
    if (!generated) return withDefault(column, at, schema, table);
    const site: At = () => ({ ...at(), label: `the generated value of ${at().label}` });
    const expression = change(generated.expression, site, {
      role: 'generated',
      schema,
      owner: table,
      columns: table.columns,
      type,
    });
    return patch(column, { generated: expression && patch(generated, { expression }) });
  });
  return mapItems(columns, 'domainTypes', (type, at, { schema }) =>
    withDefault(type, at, schema, { ...type, columns: [] }),
  );
}

/** Changes each default, generated value, check and index expression. A check or index goes with its expression. */
export function mapExpressions(database: Database, change: ExpressionChange): Database {
  return mapMembers(
    mapColumnExpressions(database, change),
    ['check', 'index', 'exclusion'],
    (member, at, { schema, owner, table }) => {
      const changed = (sql: Sql, role: ExpressionPlace['role']): Sql | undefined =>
        change(sql, at, { role, schema, owner, columns: table?.columns ?? [] });
      if ('expression' in member) {
        const expression = changed(member.expression, 'check');
        return expression && patch(member, { expression });
      }
      let isLost = false;
      const parts = revise<IndexPart>(member.parts, (part) => {
        const expression = part.expression && !isLost ? changed(part.expression, 'part') : part.expression;
        isLost ||= part.expression !== undefined && !expression;
        return patch(part, { expression });
      });
      const where = member.where && !isLost ? changed(member.where, 'condition') : undefined;
      if (isLost || (member.where && !where)) return undefined;
      return patch(member, { parts, where });
    },
  );
}
