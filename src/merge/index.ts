// Joins several models into one. It adds what any of them has, and where two disagree, one wins and that is reported.

import { build } from '../build/index.js';
import type { Reword } from '../compare/sides.js';
import type { Source } from '../diff/index.js';
import { dropDependents } from '../lower/dependents.js';
import { globalSite, Losses } from '../lower/sites.js';
import type { Database, Domain, Extension, Note, Schema } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import type { MergeOptions } from '../model/formats.js';
import { contentOf } from '../model/lookup.js';
import { nameKey } from '../model/names.js';
import { dropCasualties } from './casualties.js';
import { SideComparison } from './comparison.js';
import { settlePartitionBounds } from './partitions.js';
import { type Comparisons, Referee } from './referee.js';
import { defining, mergeSchema, objectsOf } from './schemas.js';
import {
  settleChildren,
  settleCounters,
  settlePartitionIndexes,
  settlePartitionKeys,
  settleTypes,
  userTypesIn,
  withKnownTypes,
} from './settle.js';
import { withoutSkipped } from './skip.js';
import { byName, matched, partsOf, ranked, type Side, type Versions } from './versions.js';

const pairKey = (ours: Side, theirs: Side): string => `${ours.position} ${theirs.position}`;

/** The differ is asked only about sides that have one object in two forms. */
async function compareSides(
  schemas: readonly Versions<Schema>[],
  reword: Reword,
  report: Report,
): Promise<Comparisons> {
  const comparisons = new Map<string, SideComparison>();
  for (const versions of schemas.flatMap(objectsOf).filter(({ length }) => length > 1)) {
    if (new Set(versions.map(({ item }) => contentOf(item))).size === 1) continue;
    for (const [i, { side: ours }] of versions.entries()) {
      for (const { side: theirs } of versions.slice(i + 1)) {
        const key = pairKey(ours, theirs);
        if (!comparisons.has(key)) comparisons.set(key, await SideComparison.of(ours, theirs, reword, report));
      }
    }
  }
  return (ours, theirs) => comparisons.get(pairKey(ours, theirs));
}

function mergeExtension(all: Versions<Extension>, referee: Referee): Extension {
  const versions = defining(all, (extension) => extension);
  const [first] = versions;
  const site = globalSite('extension', first.item);
  // A side that names no schema takes the extension wherever it is.
  const [placed, ...others] = versions.filter(({ item }) => item.schema !== undefined);
  for (const other of others) {
    if (placed && other.item.schema !== placed.item.schema) {
      referee.conflict(site, 'schema', [placed, other], [placed.item.schema, other.item.schema]);
    }
  }
  return { ...first.item, schema: placed?.item.schema, comment: referee.commentOf(versions, site) };
}

function mergeDomain(versions: Versions<Domain>, referee: Referee): Domain {
  const site = globalSite('Domain', versions[0].item);
  const { item } = referee.decide(versions, site, { kind: 'domain', aspects: [], hints: ['color', 'position'] });
  const tables = matched(
    partsOf(versions, (domain) => domain.tables),
    nameKey,
  );
  return { ...item, tables: tables.map(([first]) => first.item) };
}

function mergeNote([first, ...others]: Versions<Note>, referee: Referee): Note {
  for (const other of others.filter(({ item }) => item.text !== first.item.text)) {
    const texts = [JSON.stringify(first.item.text), JSON.stringify(other.item.text)] as const;
    referee.conflict(globalSite('note', first.item), 'text', [first, other], texts);
  }
  return first.item;
}

export async function mergeSources(
  sources: readonly Source[],
  options: MergeOptions,
  reword: Reword,
  report: Report,
): Promise<Database> {
  const originals = sources.map(({ database }) => database);
  const types = userTypesIn(originals);
  const wholes = sources.map((source, position) => {
    const database = withKnownTypes(position === 0 ? source.database : withoutSkipped(source.database, options), types);
    const rank = options.onConflict === 'last' ? -position : position;
    return { side: { ...source, database, position, rank }, item: database };
  });
  const all = <Item extends { readonly name: string }>(pick: (database: Database) => readonly Item[]) =>
    matched(partsOf(wholes, pick), byName);
  const schemas = all((database) => database.schemas);
  const referee = new Referee(await compareSides(schemas, reword, report), options.onConflict === 'fail', report);
  const databases = ranked(wholes);
  const joined: Database = {
    name: databases.find(({ item }) => item.name)?.item.name ?? '',
    comment: referee.commentOf(databases, { label: 'the database' }),
    dialect: databases.find(({ item }) => item.dialect)?.item.dialect,
    engineOptions: databases.find(({ item }) => item.engineOptions)?.item.engineOptions,
    extensions: all((database) => database.extensions).map((versions) => mergeExtension(versions, referee)),
    schemas: schemas.map((versions) => mergeSchema(versions, referee)),
    domains: all((database) => database.domains).map((versions) => mergeDomain(versions, referee)),
    notes: all((database) => database.notes).map((versions) => mergeNote(versions, referee)),
  };

  const losses = new Losses(report);
  const repairs: readonly ((database: Database) => Database)[] = [
    (database) => settleCounters(database, originals),
    (database) => dropCasualties(database, referee.displaced, losses),
    (database) =>
      settlePartitionBounds(
        database,
        databases.map(({ side }) => side),
        referee,
      ),
    (database) => settlePartitionKeys(database, originals, losses),
    settlePartitionIndexes,
    (database) => settleTypes(database, losses),
    (database) => settleChildren(database, losses),
  ];
  const sound = repairs.reduce((database, repair) => repair(database), joined);
  // What any side had and the result lacks is gone. Of a table that is there, the joined form counts.
  const everything = { ...joined, schemas: [...originals.flatMap((database) => database.schemas), ...joined.schemas] };
  return build(dropDependents(everything, sound, losses));
}
