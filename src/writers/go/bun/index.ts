import { goWriter } from '../index.js';
import type { Code, Plan } from '../plan.js';
import { func, structTag } from '../syntax.js';
import { isJoinTable, keyColumnsIn } from './keys.js';
import { BUN_TARGET } from './limits.js';
import { belongsTo, columnTags, has, manyToMany, tableTag } from './tags.js';

const imports = ['github.com/uptrace/bun'];

function joinTableRegistration(plan: Plan): Code | undefined {
  const items = plan.manyToMany.map(({ through }) => `\t(*${plan.modelOf(through).struct})(nil),`);
  if (items.length === 0) return undefined;
  const about = '// RegisterJoinTables must run before any other use of the models, or Bun panics at an m2m relation.';
  return { text: `${about}\n${func('RegisterJoinTables(db *bun.DB)', 'db.RegisterModel(', ...items, ')')}`, imports };
}

export const bunWriter = goWriter({
  name: 'bun',
  target: BUN_TARGET,
  // Bun leaves to PostgreSQL all that the tags do not name.
  withNames: (lowered) => lowered,
  reservedIn: () => ['BaseModel'],
  baseOf: (model, plan) => ({ cells: ['bun.BaseModel', structTag({ bun: tableTag(model, plan) })], imports }),
  columnTags,
  // From any other has-one, Bun would create a foreign key that points the wrong way.
  canHaveOne: (_, { references }, to) => keyColumnsIn(to, references.columns) !== 'none' && !isJoinTable(to),
  isJoinTable,
  belongsTo,
  has,
  manyToMany,
  creation: 'for db.NewCreateTable().Model(model).WithForeignKeys()',
  setup: joinTableRegistration,
});
