// The class of a view, or of a table that TypeORM can only read.
import { documentationOf } from '../../derive/code-names.js';
import type { Class, Property } from '../../formats/typescript/declarations.js';
import { array, call, type Expression, literal, name, options, text } from '../../formats/typescript/syntax.js';
import type { View, ViewColumn } from '../../model/database.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { Column } from '../../model/table.js';
import { inSchema } from './driver.js';
import { indexDecorators } from './members.js';
import type { Plan, ReadOnly } from './plan.js';
import { queryText } from './sql.js';

function viewProperty(column: Column | ViewColumn, view: ReadOnly, { names, driver }: Plan): Property {
  const property = names.of(view).property(column.name);
  const receiver = { isRaw: true, enumNamed: names.enumNamed.bind(names) };
  return {
    name: property,
    comment: view.isManaged ? column.codeComment : documentationOf(column),
    decorators: [call('ViewColumn', options({ name: property === column.name ? undefined : column.name }))],
    type: driver.propertyTypeOf(column.type, !('notNull' in column && column.notNull), receiver),
  };
}

function definitionOf(view: View, { findView, names }: Plan): Record<string, Expression | boolean | undefined> {
  const others = view.dependsOn.filter((other) => findView(other) && !findView(other)?.external);
  return {
    materialized: view.materialized,
    dependsOn: others.length > 0 ? array(others.map((other) => name(names.typeOf(other)))) : undefined,
    expression: queryText(view.query),
  };
}

export function viewEntity(view: ReadOnly, plan: Plan): Class {
  const { item } = view;
  const definition = view.isManaged && 'query' in item ? definitionOf(item, plan) : undefined;
  const schema = view.schema === DEFAULT_SCHEMA ? undefined : view.schema;
  const given = options(
    { ...inSchema(schema, plan.driver), ...(definition ?? { synchronize: literal(false) }) },
    definition !== undefined,
  );
  const note =
    'query' in item ? 'TypeORM cannot create this view.' : 'Without a primary key, TypeORM can only read this table.';
  return {
    kind: 'class',
    name: plan.names.typeOf(view),
    comment: definition ? item.codeComment : [documentationOf(item), note].filter(Boolean).join('\n\n'),
    decorators: [call('ViewEntity', text(view.name), given), ...(definition ? indexDecorators(view, plan) : [])],
    members: item.columns.map((column) => viewProperty(column, view, plan)),
  };
}
