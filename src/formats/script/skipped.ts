import type { Report, SourceLocation } from '../../model/diagnostics.js';
import { countOf } from '../../model/lists.js';

/** What is no part of a schema. Each kind gets one line in the report. */
const SKIPPED = {
  rows: ['statement about rows', 'statements about rows'],
  owners: ['owner', 'owners'],
  definers: ['DEFINER', 'DEFINER clauses'],
  settings: ['setting', 'settings'],
  server: ['statement about roles, databases or the server', 'statements about roles, databases or the server'],
  psql: ['psql command', 'psql commands'],
  client: ['command of the client', 'commands of the client'],
  files: ['file that is no step of the migration up', 'files that are no steps of the migration up'],
  earlyDrops: ['drop of something that does not exist yet', 'drops of things that do not exist yet'],
  notNullNames: ['name of a NOT NULL constraint', 'names of NOT NULL constraints'],
  internals: ['table that the engine keeps for itself', 'tables that the engine keeps for itself'],
  designer: ["setting of Management Studio's designers", "settings of Management Studio's designers"],
} as const;

export type SkippedKind = keyof typeof SKIPPED;

export class SkipTally {
  private readonly tallies = new Map<SkippedKind, { count: number; source: SourceLocation }>();

  add(kind: SkippedKind, source: SourceLocation, count = 1): void {
    const tally = this.tallies.get(kind) ?? { count: 0, source };
    tally.count += count;
    this.tallies.set(kind, tally);
  }

  report(report: Report): void {
    for (const [kind, { count, source }] of this.tallies) {
      const [one, many] = SKIPPED[kind];
      report({ code: 'not-schema', effect: 'skipped', message: `Skipped ${countOf(count, one, many)}.`, source });
    }
  }
}
