// The property of a table's column.

import { wordsOf } from '../../derive/words.js';
import { typeormEnumName } from '../../formats/typeorm/implied-names.js';
import type { Property } from '../../formats/typescript/declarations.js';
import { call, type Expression, name, options, text } from '../../formats/typescript/syntax.js';
import type { Placed } from '../../model/lookup.js';
import type { Column, Table } from '../../model/table.js';
import { baseType } from '../../model/types.js';
import { withoutComments } from '../../sql/fragments.js';
import type { TypeOptions } from './column-types.js';
import type { CodeDriver } from './driver.js';
import { givenName } from './member-names.js';
import type { Plan } from './plan.js';
import { BY_DEFAULT } from './shared.js';
import { sqlText } from './sql.js';

/** The columns that get a decorator of their own, and those that say `unique: true`. */
export interface Roles {
  readonly created?: Column;
  readonly updated?: Column;
  readonly unique: ReadonlySet<string>;
}

const CREATION = /^(?:(?:created?|creation|inserted)(?: (?:at|on|date|time))?|date created)$/;

/** Both decorators bring the default `now()`, and an entity has at most one of each. */
export function stampsOf({ columns, primaryKey }: Table, driver: CodeDriver): Omit<Roles, 'unique'> {
  const stamps = columns
    .filter(
      ({ name, type, default: value }) =>
        type.kind === 'timestamp' && value?.kind === 'now' && !primaryKey?.columns.includes(name),
    )
    .filter(driver.isStamp);
  return {
    created: stamps.find(({ name, autoUpdate }) => !autoUpdate && CREATION.test(wordsOf(name).join(' ').toLowerCase())),
    updated: stamps.find(({ autoUpdate }) => autoUpdate),
  };
}

const currentTimestamp = ({ precision }: TypeOptions): string =>
  `CURRENT_TIMESTAMP${precision ? `(${precision})` : ''}`;

function decoratorOf(column: Column, table: Placed<Table>, roles: Roles, plan: Plan): Expression {
  const { names, database, driver } = plan;
  const { primaryKey } = table.item;
  const key = primaryKey?.columns.includes(column.name) ? primaryKey : undefined;
  const [base, types] = [baseType(column.type), driver.typeOptionsOf(column.type)];
  const { strategy, bringsDefault } = driver.generationOf(column, database);
  const ownName = names.of(table).property(column.name) === column.name ? undefined : column.name;
  const generatedIdentity = strategy === 'identity' && column.identity?.always ? 'ALWAYS' : undefined;
  const last = {
    comment: column.comment || undefined,
    primaryKeyConstraintName: key && givenName('primaryKey', key, table.name),
  };
  const particular = driver.columnOptions(column);
  // This decorator takes no sizes.
  const isPlain = (strategy === 'uuid' || types.precision === undefined) && !options(particular);
  if (key && bringsDefault && isPlain) {
    const type = strategy === 'uuid' || types.type === driver.constructors.Number ? undefined : types.type;
    const first = strategy === 'increment' ? undefined : text(strategy ?? '');
    return call(
      'PrimaryGeneratedColumn',
      first,
      options({ name: ownName, type, unsigned: types.unsigned, generatedIdentity, ...last }),
    );
  }
  const stamp = column === roles.created ? 'CreateDateColumn' : column === roles.updated && 'UpdateDateColumn';
  const isNamedEnum =
    base.kind === 'enum' && driver.dialect === 'pgsql' && base.name !== typeormEnumName(table.name, column.name);
  return call(
    stamp || (key ? 'PrimaryColumn' : 'Column'),
    options({
      name: ownName,
      ...types,
      enum: base.kind === 'enum' ? name(names.typeOf(base)) : undefined,
      enumName: isNamedEnum ? base.name : undefined,
      array: column.type.kind === 'array',
      ...particular,
      generated: strategy === BY_DEFAULT ? name(strategy) : strategy,
      generatedIdentity,
      generatedType: column.generated && (column.generated.virtual ? 'VIRTUAL' : 'STORED'),
      asExpression: column.generated && sqlText(withoutComments(column.generated.expression)),
      nullable: !column.notNull,
      unique: roles.unique.has(column.name),
      default: stamp || bringsDefault ? undefined : driver.defaultOption(column, names),
      onUpdate: !stamp && driver.hasMysqlOptions && column.autoUpdate === 'database' && currentTimestamp(types),
      ...last,
    }),
  );
}

export function columnProperty(column: Column, table: Placed<Table>, roles: Roles, plan: Plan): Property {
  const { names, driver } = plan;
  return {
    name: names.of(table).property(column.name),
    comment: column.codeComment,
    decorators: [decoratorOf(column, table, roles, plan)],
    type: driver.propertyTypeOf(column.type, !column.notNull, names),
  };
}
