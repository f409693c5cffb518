// Losses that a team has seen and lives with.
import { type Diagnostic, isLoss, type ObjectName, type Report, type SourceLocation } from '../model/diagnostics.js';
import { groupBy } from '../model/lists.js';
import { displayName } from '../model/names.js';
import { objectMatcherOf } from '../model/patterns.js';

export interface Acceptance {
  readonly code: string;
  /** Patterns. Without them, every loss of this code is accepted. */
  readonly objects?: readonly string[];
  readonly source: SourceLocation;
}

interface Entry {
  readonly pattern?: string;
  readonly acceptance: Acceptance;
  readonly matches: (object: ObjectName | undefined) => boolean;
  isUsed?: boolean;
}

function entriesOf(acceptance: Acceptance): Entry[] {
  const entries = acceptance.objects?.map((pattern): Entry => {
    const matches = objectMatcherOf(pattern);
    return { pattern, acceptance, matches: (object) => object !== undefined && matches(object) };
  });
  return entries ?? [{ acceptance, matches: () => true }];
}

export class AcceptedLosses {
  private readonly entries: ReadonlyMap<string, Entry[]>;

  constructor(acceptances: readonly Acceptance[]) {
    this.entries = groupBy(acceptances.flatMap(entriesOf), ({ acceptance }) => acceptance.code);
  }

  includes(diagnostic: Diagnostic): boolean {
    if (!isLoss(diagnostic)) return false;
    const found = this.entries.get(diagnostic.code)?.filter(({ matches }) => matches(diagnostic.object)) ?? [];
    for (const entry of found) entry.isUsed = true;
    return found.length > 0;
  }

  /** An entry that outlives its loss would let the same loss back in unseen. */
  reportUnused(report: Report): void {
    for (const { pattern, acceptance, isUsed } of [...this.entries.values()].flat()) {
      if (isUsed) continue;
      const message = `There is no loss ${acceptance.code}${pattern ? ` of ${pattern}` : ''} to accept.`;
      report({ code: 'no-match', effect: 'assumed', message, source: acceptance.source });
    }
  }
}

const patternOf = (object: ObjectName): string =>
  object.member === undefined ? displayName(object) : `${displayName(object)}.${object.member}`;

/** The entries that would accept these losses and, where they have objects, no others. */
export function acceptancesFor(losses: readonly Diagnostic[]): Omit<Acceptance, 'source'>[] {
  return [...groupBy(losses, ({ code }) => code)].map(([code, group]) => {
    const objects = group.flatMap(({ object }) => (object ? [patternOf(object)] : []));
    return objects.length < group.length ? { code } : { code, objects: [...new Set(objects)] };
  });
}
