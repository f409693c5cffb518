import type { Report, SourceLocation } from '../model/diagnostics.js';

/** What the pattern matches gets the value: a type, a name or a Domain. */
export interface Rule {
  readonly pattern: string;
  readonly value: string;
  readonly source: SourceLocation;
}

export const RULE_KINDS = [
  'types',
  'columnTypes',
  'domains',
  'schemaNames',
  'tableNames',
  'typeNames',
  'columnNames',
] as const;

/** Every pattern uses the names of the source. */
export type Reshaping = { readonly [Kind in (typeof RULE_KINDS)[number]]: readonly Rule[] };

/** Remembers which rules have matched, because one that never does is most often a slip. */
export class RuleBook {
  private readonly used = new Set<Rule>();

  /** Returns a function that gives the rules that match a subject, in their order. */
  matcher<Subject>(
    rules: readonly Rule[],
    testOf: (rule: Rule) => (subject: Subject) => boolean,
  ): (subject: Subject) => Rule[] {
    const tests = rules.map((rule) => ({ rule, matches: testOf(rule) }));
    return (subject) => {
      const found = tests.filter(({ matches }) => matches(subject)).map(({ rule }) => rule);
      for (const rule of found) this.used.add(rule);
      return found;
    };
  }

  reportUnused(reshaping: Reshaping, report: Report): void {
    for (const { pattern, source } of RULE_KINDS.flatMap((kind) => reshaping[kind]).filter(
      (rule) => !this.used.has(rule),
    )) {
      report({ code: 'no-match', effect: 'assumed', message: `The pattern ${pattern} matches nothing.`, source });
    }
  }
}
