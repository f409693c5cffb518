// Runs statements in embedded PostgreSQL, goes on after those that fail, and keeps account of them.
import type { EmbeddedServer } from '../compare/embedded/server.js';
import { isGuess, type Missing, StandIns } from '../compare/embedded/stand-ins.js';
import type { Objection } from '../compare/embedded/thread.js';
import type { Database, Extension } from '../model/database.js';
import { printStep } from '../plan/print.js';
import type { Step } from '../plan/steps.js';
import { causeOf, excuseFor, excuseFrom, type Failure, type Gap } from './blame.js';
import { outsiderTest, providerFinder } from './outsiders.js';
import { wordsIn } from './statements.js';
import { subjectOf } from './subjects.js';

export class Trial {
  readonly failures: Failure[] = [];
  /** The statements that passed only with a stand-in for a part of an extension. */
  readonly doubts: Gap[] = [];
  readonly standIns: StandIns;
  private readonly isOutsider: (missing: Missing) => boolean;
  private readonly providerOf: (missing: Missing) => Extension | undefined;
  private isInTransaction = false;

  /** `databases` are the models that the statements come from. The first is the one to point to. */
  constructor(
    readonly server: EmbeddedServer,
    readonly databases: readonly Database[],
  ) {
    this.isOutsider = outsiderTest(databases);
    this.providerOf = providerFinder(databases);
    this.standIns = new StandIns((sql) => this.execute(sql), this.isOutsider);
  }

  /** In a transaction, a savepoint keeps one failure from ending the trial. */
  private async execute(sql: string): Promise<Objection | undefined> {
    if (sql === 'BEGIN' || sql === 'COMMIT') this.isInTransaction = sql === 'BEGIN';
    if (!this.isInTransaction || sql === 'BEGIN') return this.server.run(sql);
    await this.server.run('SAVEPOINT trial');
    const objection = await this.server.run(sql);
    if (objection) await this.server.run('ROLLBACK TO trial');
    await this.server.run('RELEASE trial');
    return objection;
  }

  /** Returns the failure, if there is one, without noting it. */
  async attempt(statement: string, step?: Step): Promise<Failure | undefined> {
    const objection = await this.standIns.run(statement);
    if (!objection) {
      if (step) this.noteDoubt(statement, step);
      return undefined;
    }
    const { databases, isOutsider } = this;
    const failure = { statement, step, objection, subject: step && subjectOf(step, databases) };
    const cause = causeOf(objection, this.failures);
    if (cause) return { ...failure, isKnockOn: true, excuse: excuseFrom(cause) };
    return { ...failure, excuse: excuseFor(failure, { databases, isOutsider, standIns: this.standIns.made }) };
  }

  private noteDoubt(statement: string, step: Step): void {
    const guesses = this.standIns.made.filter((missing) => isGuess(missing) && this.providerOf(missing));
    const used = guesses.length > 0 ? wordsIn(statement) : [];
    const guess = guesses.find(({ name }) => used.includes(name));
    if (!guess) return;
    const excuse = `it loads, but with a stand-in for the ${guess.kind} ${guess.name} from the extension ${this.providerOf(guess)?.name}`;
    this.doubts.push({ statement, step, subject: subjectOf(step, this.databases), excuse });
  }

  /** Returns whether it passed. */
  async run(step: Step | undefined, statement = step ? printStep(step, false) : ''): Promise<boolean> {
    const failure = await this.attempt(statement, step);
    if (failure) this.failures.push(failure);
    return !failure;
  }

  /** Takes the failures so far as gaps in the trial, for this reason. */
  excuseAll(reason: string, isMeant: (failure: Failure) => boolean = () => true): void {
    this.failures.forEach((failure, i) => {
      if (failure.excuse || !isMeant(failure)) return;
      this.failures[i] = { ...failure, excuse: `${reason} (${failure.objection.message})` };
    });
  }
}
