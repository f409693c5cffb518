// The property of a table's column.
import { wordsOf } from '../../derive/words.js';
import { typeormEnumName } from '../../formats/typeorm/implied-names.js';
import type { Property } from '../../formats/typescript/declarations.js';
import { call, type Expression, name, options, text } from '../../formats/typescript/syntax.js';
import type { Placed } from '../../model/lookup.js';
import type { Column, Table } from '../../model/table.js';
import { baseType } from '../../model/types.js';
import { withoutComments } from '../../sql/fragments.js';
import { propertyTypeOf, typeOptionsOf } from './column-types.js';
import { defaultOption } from './defaults.js';
import { givenName } from './member-names.js';
import type { Plan } from './plan.js';
import { BY_DEFAULT } from './shared.js';
import { sqlText } from './sql.js';
import { uuidFunctionOf, uuidStrategyOf } from './uuids.js';

/** The columns that get a decorator of their own, and those that say `unique: true`. */
export interface Roles {
  readonly created?: Column;
  readonly updated?: Column;
  readonly unique: ReadonlySet<string>;
}

const CREATION = /^(?:(?:created?|creation|inserted)(?: (?:at|on|date|time))?|date created)$/;

/** Both decorators bring the default `now()`, and an entity has at most one of each. */
export function stampsOf({ columns, primaryKey }: Table): Omit<Roles, 'unique'> {
  const stamps = columns.filter(
    ({ name, type, default: value }) =>
      type.kind === 'timestamp' && value?.kind === 'now' && !primaryKey?.columns.includes(name),
  );
  return {
    created: stamps.find(({ name, autoUpdate }) => !autoUpdate && CREATION.test(wordsOf(name).join(' ').toLowerCase())),
    updated: stamps.find(({ autoUpdate }) => autoUpdate),
  };
}

function strategyOf(column: Column, { database }: Plan): string | undefined {
  if (column.identity) return 'identity';
  if (column.default?.kind === 'serial') return 'increment';
  const strategy = uuidStrategyOf(column, database);
  return strategy && (strategy === 'uuid-ossp' ? 'uuid' : BY_DEFAULT);
}

function decoratorOf(column: Column, table: Placed<Table>, roles: Roles, plan: Plan): Expression {
  const { names, database } = plan;
  const { primaryKey } = table.item;
  const key = primaryKey?.columns.includes(column.name) ? primaryKey : undefined;
  const [base, strategy, types] = [baseType(column.type), strategyOf(column, plan), typeOptionsOf(column.type)];
  const own = { name: names.of(table).property(column.name) === column.name ? undefined : column.name };
  const generatedIdentity = column.identity?.always ? 'ALWAYS' : undefined;
  const last = {
    comment: column.comment || undefined,
    primaryKeyConstraintName: key && givenName('primaryKey', key, table.name),
  };
  const hasOwnDefault = strategy !== 'uuid' || uuidFunctionOf(column, database) !== 'uuid_generate_v4';
  if (key && (strategy === 'identity' || strategy === 'increment' || !hasOwnDefault)) {
    const type = ['integer', 'uuid'].includes(types.type) ? undefined : types.type;
    const first = strategy === 'increment' ? undefined : text(strategy ?? '');
    return call('PrimaryGeneratedColumn', first, options({ ...own, type, generatedIdentity, ...last }));
  }
  const stamp = column === roles.created ? 'CreateDateColumn' : column === roles.updated && 'UpdateDateColumn';
  const isUsualEnum = base.kind === 'enum' && base.name === typeormEnumName(table.name, column.name);
  return call(
    stamp || (key ? 'PrimaryColumn' : 'Column'),
    options({
      ...own,
      ...types,
      enum: base.kind === 'enum' ? name(names.typeOf(base)) : undefined,
      enumName: base.kind === 'enum' && !isUsualEnum ? base.name : undefined,
      array: column.type.kind === 'array',
      collation: column.collation?.name,
      generated: strategy === BY_DEFAULT ? name(strategy) : strategy,
      generatedIdentity,
      generatedType: column.generated && 'STORED',
      asExpression: column.generated && sqlText(withoutComments(column.generated.expression)),
      nullable: !column.notNull,
      unique: roles.unique.has(column.name),
      default: stamp || !hasOwnDefault ? undefined : defaultOption(column, names),
      ...last,
    }),
  );
}

export function columnProperty(column: Column, table: Placed<Table>, roles: Roles, plan: Plan): Property {
  const { names } = plan;
  return {
    name: names.of(table).property(column.name),
    comment: column.codeComment,
    decorators: [decoratorOf(column, table, roles, plan)],
    type: propertyTypeOf(column.type, !column.notNull, names),
  };
}
