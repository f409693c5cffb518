// Tells the losses that the config accepts from the new ones.
import { dump } from 'js-yaml';
import { type Diagnostic, isLoss } from '../../../model/diagnostics.js';
import { countOf } from '../../../model/lists.js';
import type { Adjustments, Config } from '../../../node/config/index.js';
import { AcceptedLosses, acceptancesFor } from '../../../reshape/accept.js';
import type { Run } from '../../run.js';

/** Past this many, a list to paste is no longer one to read. */
const MOST_SUGGESTED = 40;

export class Ledger {
  private readonly shared: AcceptedLosses;
  private readonly own: AcceptedLosses[] = [];
  private readonly seen = new Map<string, Diagnostic>();

  constructor(
    private readonly config: Config,
    private readonly run: Run,
  ) {
    this.shared = new AcceptedLosses(config.accepted);
  }

  /** What several targets say alike is said once, and is accepted only if it is for all of them. */
  add(diagnostics: readonly Diagnostic[], target: Adjustments): void {
    const own = new AcceptedLosses(target.accepted);
    this.own.push(own);
    const keyed = diagnostics.map((each) => ({ key: JSON.stringify([each.code, each.message, each.object]), each }));
    for (const { key, each } of keyed) {
      const [earlier, isAccepted] = [this.seen.get(key), own.includes(each)];
      if (!earlier) this.run.diagnostics.push(each);
      if (!earlier && isAccepted) this.run.accepted.add(each);
      if (earlier && !isAccepted) this.run.accepted.delete(earlier);
    }
    for (const { key, each } of keyed) if (!this.seen.has(key)) this.seen.set(key, each);
  }

  /** Returns the losses that nobody has accepted. */
  close(): Diagnostic[] {
    const { diagnostics, accepted } = this.run;
    for (const diagnostic of diagnostics) if (this.shared.includes(diagnostic)) accepted.add(diagnostic);
    for (const losses of [this.shared, ...this.own]) losses.reportUnused((said) => diagnostics.push(said));
    return diagnostics.filter((diagnostic) => isLoss(diagnostic) && !accepted.has(diagnostic));
  }

  get summary(): string[] {
    const { size } = this.run.accepted;
    return size > 0 ? [`${countOf(size, 'loss is', 'losses are')} accepted in ${this.config.path}.`] : [];
  }

  /** How to let these pass. */
  adviceFor(losses: readonly Diagnostic[]): string {
    const opening = `To accept ${losses.length === 1 ? 'it' : 'them'}, add to ${this.config.path}`;
    const exact = acceptancesFor(losses);
    const isLong = losses.length > MOST_SUGGESTED;
    const entries = isLong ? exact.map(({ code }) => ({ code })) : exact;
    const narrower = isLong ? ', or name the objects that --report lists' : '';
    return `${opening}${narrower}:\n\n${dump({ accept: entries }, { flowLevel: 3, lineWidth: -1 })}`;
  }
}
