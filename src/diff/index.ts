// Compares two models as far as both of their formats can say, and plans the way from one to the other.

import { withBareNames } from '../compare/bare-names.js';
import type { Pair } from '../compare/compare.js';
import { differencesOf } from '../compare/differences.js';
import { POSTGRES_WORDING, type Wording } from '../compare/entities/wording.js';
import { lookAlikes, type Rename, resolveRenames, reversed, withRenames } from '../compare/renames.js';
import { type Compared, compare, type Reword } from '../compare/sides.js';
import { CATALOGUE } from '../lower/features/index.js';
import { lower } from '../lower/index.js';
import { withMemberNames } from '../lower/member-names.js';
import { POSTGRES_DIALECT } from '../lower/postgres/index.js';
import { POSTGRES_SCRIPT } from '../lower/postgres/script.js';
import { Losses } from '../lower/sites.js';
import type { Target } from '../lower/target.js';
import { prepareViews } from '../lower/views.js';
import { type Migration, planMigration } from '../migrate/alter/index.js';
import { printMigration, refuseHazards } from '../migrate/alter/script.js';
import { withSequences } from '../migrate/alter/serials.js';
import { withoutOutdated, withTriggers } from '../migrate/triggers/index.js';
import { withLogs } from '../migrate/triggers/logs.js';
import { checkPatterns } from '../migrate/triggers/watched.js';
import { type Database, SCHEMA_LISTS } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import { FEATURES } from '../model/features.js';
import type { DiffOptions } from '../model/formats.js';
import { allOf } from '../model/lookup.js';
import { nameKey, type QualifiedName } from '../model/names.js';
import { markExternal } from '../select/external.js';
import { impliedName } from '../sql/postgres/implied-names.js';
import { withChanges } from './keep.js';
import { refuseStaleSql, reportStaleBodies } from './knock-on.js';
import { DIFF_PRINTERS, type Differences } from './print.js';

export interface Source {
  readonly database: Database;
  readonly format: string;
  /** What stands between the engine and its format: nothing, for a format that can say all of it. */
  readonly limits: readonly Target[];
}

/** What a migration starts from, and what it is meant to give. */
export interface Journey {
  readonly start: Database;
  readonly end: Database;
  readonly migration: Migration;
}

type Outcome = Differences & { readonly text: string; readonly journey?: Journey };

export const POSTGRES = [POSTGRES_DIALECT, POSTGRES_SCRIPT];

/** The engine in whose terms two sides are compared. */
export interface Ground {
  readonly targets: readonly Target[];
  readonly wording: Wording;
}

export const POSTGRES_GROUND: Ground = { targets: POSTGRES, wording: POSTGRES_WORDING };

const unreported: Report = () => undefined;

/** What one side leaves to others is theirs on both. */
export function theirsIn(databases: readonly Database[]): (name: QualifiedName) => boolean {
  const schemas = new Set(
    databases.flatMap((database) => database.schemas.filter(({ external }) => external).map(({ name }) => name)),
  );
  const items = databases.flatMap((database) => SCHEMA_LISTS.flatMap((list) => allOf(database, list)));
  const names = new Set(items.filter(({ item }) => item.external && !('table' in item && item.table)).map(nameKey));
  return (name) => schemas.has(name.schema) || names.has(nameKey(name));
}

class Differ {
  private readonly notCompared = new Set<string>();
  private readonly extensionSchemas: ReadonlySet<string | undefined>;
  private readonly isTheirs: (name: QualifiedName) => boolean;

  constructor(
    private readonly sources: readonly [Source, Source],
    private readonly ground: Ground,
    private readonly reword: Reword,
    private readonly report: Report,
  ) {
    const extensions = sources.flatMap(({ database }) => database.extensions);
    this.extensionSchemas = new Set(extensions.map(({ schema }) => schema));
    this.isTheirs = theirsIn(sources.map(({ database }) => database));
  }

  async run(options: DiffOptions): Promise<Outcome> {
    const [{ format = 'text' }, [from, to]] = [options, this.sources];
    const way = [...this.ground.targets, ...from.limits, ...to.limits, ...POSTGRES];
    for (const { database } of this.sources) await prepareViews(database, way);
    const old = lower(from.database, this.ground.targets, unreported);
    const wanted = lower(to.database, this.ground.targets, format === 'sql' ? this.report : unreported);
    const renames = resolveRenames(options.rename ?? [], old, wanted);
    checkPatterns(wanted, options, this.report);
    // A rename leaves the implied names of keys as they were, so they are given first.
    if (format === 'sql') return this.migrate(withMemberNames(old, impliedName), wanted, renames, options);
    const limits = from.format === to.format ? to.limits : [...from.limits, ...to.limits];
    const compared = await this.compareWithTriggers(limits, withRenames(old, renames).database, wanted, options);
    const result = this.resultOf(compared.pairs, renames);
    if (format !== 'html') return { ...result, text: DIFF_PRINTERS[format](result) };
    const { printDiffPage } = await import('./picture/index.js');
    const models = { sides: [compared.old, compared.wanted], sources: [from.database, to.database] } as const;
    return {
      ...result,
      text: printDiffPage({ ...result, ...models, renames, layout: options.positions }, this.report),
    };
  }

  /** The triggers that the options ask for are compared even where the new side's format has none. */
  private async compareWithTriggers(
    limits: readonly Target[],
    old: Database,
    wanted: Database,
    options: DiffOptions,
  ): Promise<Compared> {
    if (limits.length === 0) return this.compareWithin([], old, withTriggers(wanted, options));
    const plain = withoutOutdated(old, wanted, options);
    const compared = await this.compareWithin(limits, plain, withLogs(wanted, options));
    if (this.sources[0].limits.length > 0 || (plain === old && !options.audit && !options.notify)) return compared;
    const { pairs } = await this.compareWithin([], withLogs(old, options), withTriggers(plain, options));
    const isOfTriggers = ({ before, after }: Pair): boolean =>
      ['function', 'trigger', 'grant'].includes((before ?? after)?.kind ?? '');
    return { ...compared, pairs: [...compared.pairs, ...pairs.filter(isOfTriggers)] };
  }

  private async migrate(
    old: Database,
    wanted: Database,
    renames: readonly Rename[],
    options: DiffOptions,
  ): Promise<Outcome> {
    const { limits } = this.sources[1];
    let kept = withMemberNames(wanted, impliedName);
    if (limits.length > 0) {
      // With the logs on both sides, they stay as they are, whatever the format could say of them.
      const plain = withoutOutdated(withRenames(old, renames).database, wanted, options);
      const database = withMemberNames(withLogs(plain, options), impliedName);
      const seen = await this.compareWithin(limits, database, withLogs(wanted, options));
      kept = withChanges(database, seen, new Losses(this.report));
    }
    const target = withMemberNames(withTriggers(kept, options), impliedName);
    const [start, end, names] = options.down ? [target, old, reversed(renames)] : [old, target, renames];
    const { database, steps } = withRenames(start, names);
    const compared = await this.compareWithin(
      [],
      withSequences(database, end),
      withSequences(end, database),
      limits.length > 0 && !options.audit && !options.notify,
    );
    const migration = planMigration(compared, steps, options.concurrently === true, this.report);
    if (limits.length > 0 && !options.down) {
      refuseStaleSql(migration.transaction, old, kept, renames);
      reportStaleBodies(old, kept, this.report);
    }
    // A rename is always given from the old side to the new.
    const forward = compared.pairs.map((pair) =>
      options.down ? { ...pair, before: pair.after, after: pair.before } : pair,
    );
    refuseHazards(migration, options.allow, lookAlikes(forward));
    const journey = { start: markExternal(start, this.isTheirs), end: markExternal(end, this.isTheirs), migration };
    return { ...this.resultOf(forward, renames), text: printMigration(migration), journey };
  }

  private resultOf(pairs: readonly Pair[], renames: readonly Rename[]): Differences {
    for (const hint of lookAlikes(pairs)) this.report(hint);
    return {
      differences: [...renames.map(renameDifference), ...differencesOf(pairs)],
      notCompared: [...this.notCompared],
    };
  }

  private compareWithin(
    limits: readonly Target[],
    old: Database,
    wanted: Database,
    isDerived = false,
  ): Promise<Compared> {
    const { targets, wording } = this.ground;
    const note: Report = ({ code }) => {
      const feature = FEATURES.find((name) => name === code);
      if (feature && targets.every(({ support }) => ['full', 'partial'].includes(String(support[feature] ?? 'full'))))
        this.notCompared.add(CATALOGUE[feature].title);
    };
    // Both sides are the ground's by now, and an engine treats what is its own in another way.
    const onGround = (database: Database): Database =>
      database.dialect ? { ...database, dialect: targets[0]?.dialect } : database;
    const within = (database: Database): Database =>
      markExternal(
        limits.length === 0
          ? database
          : withBareNames(lower(lower(onGround(database), limits, note), targets, unreported), this.extensionSchemas),
        this.isTheirs,
      );
    // Another engine's SQL is the same if its translations are.
    const reword: Reword = (models, report) =>
      this.reword(targets === POSTGRES ? models : models.map((model) => lower(model, POSTGRES, unreported)), report);
    return compare(within(old), within(wanted), isDerived ? undefined : reword, this.report, wording);
  }
}

function renameDifference({ table, column, to }: Rename): Differences['differences'][number] {
  const properties = [{ name: 'name', from: column ?? table.name, to }];
  return {
    change: 'changed',
    kind: column === undefined ? 'table' : 'column',
    object: { ...table, member: column },
    properties,
  };
}

export function diffSources(
  old: Source,
  wanted: Source,
  ground: Ground,
  options: DiffOptions,
  reword: Reword,
  report: Report,
): Promise<Outcome> {
  return new Differ([old, wanted], ground, reword, report).run(options);
}
