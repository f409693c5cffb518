// The plan from what an ORM's migration has just built to the whole schema.

import { keyOf, MEMBER_NOUNS } from '../../compare/entities/entity.js';
import { type Compared, compare } from '../../compare/sides.js';
import { dropDependents } from '../../lower/dependents.js';
import { withMemberNames } from '../../lower/member-names.js';
import { Losses } from '../../lower/sites.js';
import { MEMBER_KINDS, mapItems, mapMembers } from '../../lower/traverse.js';
import type { Database } from '../../model/database.js';
import type { Report } from '../../model/diagnostics.js';
import { allOf, finderOf } from '../../model/lookup.js';
import type { Step } from '../../plan/steps.js';
import { impliedName } from '../../sql/postgres/implied-names.js';
import { type Migration, planMigration } from '../alter/index.js';
import { withSequences } from '../alter/serials.js';

const unreported: Report = () => undefined;

/** What the source leaves unnamed keeps the name that the ORM gave it. */
async function compareKeepingNames(old: Database, wanted: Database): Promise<Compared> {
  const compared = await compare(withSequences(old, wanted), withSequences(wanted, old), undefined, unreported);
  const names = new Map(
    compared.pairs.flatMap(({ before, after, changed }) =>
      before && after && before.key !== after.key && !changed.includes('name')
        ? [[after.key, before.object.member]]
        : [],
    ),
  );
  if (names.size === 0) return compared;
  const renamed = mapMembers(compared.wanted, MEMBER_KINDS, (member, _, { kind, schema, owner }) => {
    const name = names.get(keyOf(MEMBER_NOUNS[kind], { schema, name: owner.name, member: member.name }));
    return name === undefined ? member : { ...member, name };
  });
  return compare(compared.old, renamed, undefined, unreported);
}

/** A counter that has given out no number yet begins at its new start. */
function fromTheStart(step: Step): Step {
  if (step.kind === 'catchUp') return { ...step, counter: undefined };
  if (step.kind === 'alterTable' && step.alteration.kind === 'setIdentity') {
    return { ...step, alteration: { ...step.alteration, restart: true } };
  }
  return step.kind === 'alterObject' && step.change.kind === 'setSequence'
    ? { ...step, change: { ...step.change, restart: true } }
    : step;
}

/** The tables are new, so there are no hazards to tell of, and no owners or counters to carry over. */
function onNewTables(steps: readonly Step[]): Step[] {
  return steps
    .filter(({ kind }) => !['noteOwners', 'restoreOwners', 'noteCounter'].includes(kind))
    .map((step) => ({ ...fromTheStart(step), hazards: undefined }));
}

export async function planRest(built: Database, whole: Database): Promise<Migration> {
  const start = withMemberNames(built, impliedName);
  // No ALTER makes a plain table a partitioned one, so that goes first, and comes again with the rest.
  const findWhole = finderOf(whole, 'tables');
  const remade = allOf(start, 'tables').filter((table) => !table.item.external && findWhole(table)?.partitionBy);
  const without = mapItems(start, 'tables', (table) => (remade.some(({ item }) => item === table) ? undefined : table));
  const cleared = dropDependents(start, without, new Losses(unreported));
  const plan = async (old: Database, wanted: Database): Promise<Migration> =>
    planMigration(await compareKeepingNames(old, wanted), [], false, unreported);
  const guards = remade.map((table): Step => ({ kind: 'requireEmpty', table }));
  const clearing = remade.length > 0 ? [[...guards, ...(await plan(start, cleared)).transaction.flat()]] : [];
  const rest = await plan(cleared, whole);
  return { ...rest, transaction: [...clearing, ...rest.transaction].map(onNewTables) };
}
