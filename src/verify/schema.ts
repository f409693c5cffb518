// Proves a schema: PostgreSQL takes its script, and then holds what the source says.

import { type Difference, differencesOf } from '../compare/differences.js';
import type { EmbeddedServer } from '../compare/embedded/server.js';
import { compare } from '../compare/sides.js';
import { POSTGRES, theirsIn } from '../diff/index.js';
import { isHistoryTable } from '../formats/pgsql/history-tables.js';
import { lower } from '../lower/index.js';
import { withMemberNames } from '../lower/member-names.js';
import { prepareViews } from '../lower/views.js';
import type { Database } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import { markExternal } from '../select/external.js';
import { impliedName } from '../sql/postgres/implied-names.js';
import { gapsOf, isArtefact, mismatchOf, refusalsOf, standInsOf } from './findings.js';
import { load } from './load.js';
import { isOfSpelling } from './spellings.js';
import { wordsIn } from './statements.js';
import { Trial } from './trial.js';

export interface Verified {
  /** The model whose script was loaded. */
  readonly database: Database;
  /** PostgreSQL's major version. */
  readonly version: string;
}

/** A stand-in for a type comes back as a domain type, without the real one's arguments. */
function isOfStandInType({ change, properties }: Difference, { standIns }: Trial): boolean {
  const types = standIns.made.filter(({ kind }) => kind === 'type').map(({ name }) => name);
  return (
    change === 'changed' &&
    properties.every(({ to = '' }) => types.length > 0 && wordsIn(to).some((word) => types.includes(word)))
  );
}

/** What the reader of live databases says in another way than a source does. */
function isOfReaders({ kind, change, object, properties }: Difference, { extensions }: Database): boolean {
  // A source need not list the schema of an extension.
  if (kind === 'schema') return change === 'added' && extensions.some(({ schema }) => schema === object.name);
  // The reader leaves out the comment that an extension comes with, and the tables of migration tools.
  if (kind === 'extension')
    return change === 'changed' && properties.every(({ name, to }) => name === 'comment' && !to);
  // Each reader has its own names for what the model knows only as SQL.
  return kind === 'other' || isHistoryTable(object.name);
}

async function differencesIn(trial: Trial, meant: Database, report: Report): Promise<Difference[]> {
  const found = markExternal(
    lower(await trial.server.readBack(), POSTGRES, () => undefined),
    theirsIn([meant]),
  );
  // What came back is PostgreSQL's wording of both sides, so nothing needs loading again.
  const { pairs } = await compare(meant, found, async () => [found, found], report);
  return differencesOf(pairs).filter(
    (difference) =>
      !isArtefact(difference, [trial]) &&
      !isOfStandInType(difference, trial) &&
      !isOfReaders(difference, meant) &&
      !isOfSpelling(difference, meant),
  );
}

/** Each fault is reported as an error. `progress` hears of each step. */
export async function verifySchema(
  server: EmbeddedServer,
  source: Database,
  report: Report,
  progress: (label: string) => void = () => undefined,
): Promise<Verified> {
  await prepareViews(source, POSTGRES);
  const database = withMemberNames(lower(source, POSTGRES, report), impliedName);
  const trial = new Trial(server, [database]);
  progress('Loading the schema into embedded PostgreSQL');
  await load(trial, database);
  const version = await server.version();
  const refusals = refusalsOf(trial, version);
  for (const finding of [...standInsOf([trial], [database]), ...gapsOf([trial]), ...refusals]) report(finding);
  if (refusals.length === 0) {
    progress('Reading it back');
    for (const difference of await differencesIn(trial, database, report)) {
      report(mismatchOf(difference, `Read back from PostgreSQL ${version}`, [database]));
    }
  }
  return { database, version };
}
