// The class of a table.
import type { Class } from '../../formats/typescript/declarations.js';
import { call, literal, options, text } from '../../formats/typescript/syntax.js';
import type { Placed } from '../../model/lookup.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { Column, Member, Table, Unique } from '../../model/table.js';
import { columnProperty, stampsOf } from './columns.js';
import { inSchema } from './driver.js';
import { keysBuiltByRelations } from './foreign-keys.js';
import { listenersOf } from './listeners.js';
import { givenName, isMistakenForLonger, uniqueKind } from './member-names.js';
import { foreignKeyDecorator, indexDecorators, ruleDecorators, uniqueDecorator } from './members.js';
import type { Plan } from './plan.js';
import { relationProperties } from './relations.js';

export function tableEntity(table: Placed<Table>, plan: Plan): Class {
  const [{ names, driver }, { item }] = [plan, table];
  const stamps = stampsOf(item, driver);
  const built = keysBuiltByRelations(item, (key) => plan.findTable(key.references), driver);
  const isOwn = (member: Member): boolean => ![...built.values()].includes(member);
  const uniques = item.uniques.filter(isOwn);

  // Only @Column itself heeds the option unique.
  const special = [...(item.primaryKey?.columns ?? []), stamps.created?.name, stamps.updated?.name];
  const standsOnColumn = (unique: Unique): boolean =>
    unique.columns.length === 1 &&
    !special.includes(unique.columns[0]) &&
    !unique.deferrable &&
    !isMistakenForLonger(unique, item, driver) &&
    givenName(uniqueKind(driver), unique, table.name) === undefined;
  const roles = { ...stamps, unique: new Set(uniques.filter(standsOnColumn).flatMap(({ columns }) => columns)) };

  const isLeftToCode = (column: Column): boolean =>
    !(driver.hasMysqlOptions && column.autoUpdate === 'database') &&
    !driver.generationOf(column, plan.database).bringsDefault;
  const given = options({
    ...inSchema(table.schema === DEFAULT_SCHEMA ? undefined : table.schema, driver),
    ...driver.entityOptions(item),
    comment: item.comment || undefined,
    synchronize: item.external ? literal(false) : undefined,
  });
  return {
    kind: 'class',
    name: names.typeOf(table),
    comment: item.external ? "Someone else's table, as far as foreign keys need it." : item.codeComment,
    decorators: [
      call('Entity', text(table.name), given),
      ...uniques.filter((unique) => !standsOnColumn(unique)).map((unique) => uniqueDecorator(unique, table, plan)),
      ...indexDecorators({ ...table, item: { ...item, indexes: item.indexes.filter(isOwn) } }, plan),
      ...ruleDecorators(table),
      ...item.foreignKeys
        .filter((key) => !key.logical && !built.has(key))
        .map((key) => foreignKeyDecorator(key, table, names)),
    ],
    members: [
      ...item.columns.map((column) => columnProperty(column, table, roles, plan)),
      ...relationProperties(table, (key) => built.has(key), plan),
      ...listenersOf(item.columns.filter(isLeftToCode), stamps.updated, names.of(table)),
    ],
  };
}
