import { withMemberNames } from '../lower/member-names.js';
import { MEMBER_KINDS, mapMembers } from '../lower/traverse.js';
import type { Database } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import { allOf, membersOf } from '../model/lookup.js';
import { impliedName } from '../sql/postgres/implied-names.js';
import { Comparison, type Pair, type Side } from './compare.js';
import { keyOf, MEMBER_NOUNS } from './entities/entity.js';
import { entitiesOf } from './entities/index.js';
import { POSTGRES_WORDING, type Wording } from './entities/wording.js';

/** Loads each model into PostgreSQL and reads it back. */
export type Reword = (databases: readonly Database[], report: Report) => Promise<Database[]>;

export interface Compared {
  /** The two models, in which every constraint and index has a name. */
  readonly old: Database;
  readonly wanted: Database;
  readonly pairs: readonly Pair[];
}

function sideOf(stated: Database, wording: Wording): Side & { readonly database: Database } {
  const model = wording.canonical(stated);
  const database = withMemberNames(model, impliedName);
  const members = (of: Database) => [...allOf(of, 'tables').flatMap(({ item }) => membersOf(item))];
  const given = new Set<object>(members(model));
  const unnamed = new Set<string>();
  // Naming a member copies it.
  mapMembers(database, MEMBER_KINDS, (member, _, { kind, schema, owner, table }) => {
    if (table && !given.has(member)) {
      unnamed.add(keyOf(MEMBER_NOUNS[kind], { schema, name: owner.name, member: member.name }));
    }
    return member;
  });
  return { database, entities: entitiesOf(database, wording), unnamed };
}

/**
 * Compares two models that have been lowered for one engine. It asks `reword` only where their texts cannot decide.
 * Without one, the new model was made from the old, and so is in the same words.
 */
export async function compare(
  oldModel: Database,
  wantedModel: Database,
  reword: Reword | undefined,
  report: Report,
  wording = POSTGRES_WORDING,
): Promise<Compared> {
  const [old, wanted] = [sideOf(oldModel, wording), sideOf(wantedModel, wording)];
  let comparison = new Comparison(old, wanted, !reword);
  if (reword && comparison.isInDoubt) {
    const loaded = await reword([old.database, wanted.database], report);
    const [before, after] = loaded.map(
      (database) => new Map(entitiesOf(database).map((entity) => [entity.key, entity])),
    );
    comparison = new Comparison({ ...old, reworded: before }, { ...wanted, reworded: after });
  }
  return { old: old.database, wanted: wanted.database, pairs: comparison.pairs };
}
