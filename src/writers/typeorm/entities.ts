// The class of a table.
import type { Class } from '../../formats/typescript/declarations.js';
import { call, literal, options, text } from '../../formats/typescript/syntax.js';
import type { Placed } from '../../model/lookup.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { Table, Unique } from '../../model/table.js';
import { columnProperty, stampsOf } from './columns.js';
import { keysBuiltByRelations } from './foreign-keys.js';
import { listenersOf } from './listeners.js';
import { givenName } from './member-names.js';
import { foreignKeyDecorator, indexDecorators, ruleDecorators, uniqueDecorator } from './members.js';
import type { Plan } from './plan.js';
import { relationProperties } from './relations.js';

export function tableEntity(table: Placed<Table>, plan: Plan): Class {
  const [{ names }, { item }] = [plan, table];
  const stamps = stampsOf(item);
  const built = keysBuiltByRelations(item, (key) => plan.findTable(key.references));
  const uniques = item.uniques.filter((unique) => ![...built.values()].includes(unique));

  // Only @Column itself heeds the option unique.
  const special = [...(item.primaryKey?.columns ?? []), stamps.created?.name, stamps.updated?.name];
  const standsOnColumn = (unique: Unique): boolean =>
    unique.columns.length === 1 &&
    !special.includes(unique.columns[0]) &&
    !unique.deferrable &&
    givenName('unique', unique, table.name) === undefined;
  const roles = { ...stamps, unique: new Set(uniques.filter(standsOnColumn).flatMap(({ columns }) => columns)) };

  const given = options({
    schema: table.schema === DEFAULT_SCHEMA ? undefined : table.schema,
    comment: item.comment || undefined,
    synchronize: item.external ? literal(false) : undefined,
  });
  return {
    kind: 'class',
    name: names.typeOf(table),
    comment: item.external ? "Someone else's table, as far as foreign keys need it." : item.codeComment,
    decorators: [
      call('Entity', text(table.name), given),
      ...uniques.filter((unique) => !standsOnColumn(unique)).map((unique) => uniqueDecorator(unique, table, names)),
      ...indexDecorators(table, plan),
      ...ruleDecorators(table),
      ...item.foreignKeys
        .filter((key) => !key.logical && !built.has(key))
        .map((key) => foreignKeyDecorator(key, table, names)),
    ],
    members: [
      ...item.columns.map((column) => columnProperty(column, table, roles, plan)),
      ...relationProperties(table, (key) => built.has(key), plan),
      ...listenersOf(item.columns, stamps.updated, names.of(table)),
    ],
  };
}
