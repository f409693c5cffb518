// What every command does around its own work: collect diagnostics, write the report, then the files, then talk.
import { resolve } from 'node:path';
import { type Diagnostic, fail, isLoss, RelspecError } from '../model/diagnostics.js';
import type { TextFile } from '../model/formats.js';
import { Inputs } from '../node/inputs.js';
import { currentText, replaceFiles } from '../node/outputs.js';
import { isReport, printDiagnostics, reportText } from './terminal/diagnostics.js';
import { printNote } from './terminal/print.js';
import { Progress } from './terminal/progress.js';

export interface RunFlags {
  readonly report?: string;
  readonly force?: boolean;
  readonly quiet?: boolean;
  readonly strict?: boolean;
}

/** What a command comes to. Nothing has been written yet. */
export interface Outcome {
  readonly exitCode: 0 | 1 | 2;
  readonly files?: readonly TextFile[];
  readonly stale?: readonly string[];
  readonly standardOutput?: string;
  readonly notes?: readonly string[];
  /** Losses fail this run, whatever the flags say. */
  readonly isStrict?: boolean;
}

export class Run {
  readonly diagnostics: Diagnostic[] = [];
  /** Losses that the user knows of. Only the report has them. */
  readonly accepted = new Set<Diagnostic>();
  readonly inputs: Inputs;
  /** Puts a hint into the terms of the command, for the terminal. */
  rewordHint = (hint: string): string => hint;
  private readonly line: Progress;
  private isReportRefused = false;

  /** `beforeReading` hears of each file that the run asks for. */
  constructor(
    private readonly flags: RunFlags,
    beforeReading?: (path: string) => void,
  ) {
    this.inputs = new Inputs((diagnostic) => this.diagnostics.push(diagnostic), beforeReading);
    this.line = new Progress(!flags.quiet);
  }

  /** Names the step that starts now. A terminal shows it once the run has taken a second, or at once if `isLong`. */
  progress(label: string, isLong = false): void {
    this.line.step(label, isLong);
  }

  /** Keeps the diagnostics of a result. */
  collect<Result extends { readonly diagnostics: readonly Diagnostic[] }>(result: Result): Result {
    for (const diagnostic of result.diagnostics) this.diagnostics.push(diagnostic);
    return result;
  }

  /** For a plan that changes a database: a report that cannot be written must stop it before it starts. */
  async claimReport(): Promise<void> {
    try {
      await this.writeReport({ exitCode: 0 });
    } catch (error) {
      this.isReportRefused = true;
      throw error;
    }
  }

  /** Carries out what `plan` comes to, and returns the exit code. */
  async complete(plan: () => Promise<Outcome>): Promise<number> {
    const planned = await this.guarded(plan);
    // The report comes first: if it cannot be written, the run fails, and so must leave the output as it was.
    let outcome = await this.guarded(() => this.writeReport(planned));
    if (outcome === planned) {
      outcome = await this.guarded(async () => {
        await replaceFiles(planned.files ?? [], planned.stale);
        return planned;
      });
      if (outcome !== planned) await this.guarded(() => this.writeReport(outcome));
    }
    this.tell(outcome);
    return outcome.exitCode;
  }

  private async guarded(step: () => Outcome | Promise<Outcome>): Promise<Outcome> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof RelspecError)) throw error;
      this.collect(error);
      return { exitCode: 1 };
    } finally {
      this.line.end();
    }
  }

  private async writeReport(outcome: Outcome): Promise<Outcome> {
    const { report: path, force } = this.flags;
    if (path === undefined || this.isReportRefused) return outcome;
    if (path === '-' || path === '') fail('usage', '--report needs a file.');
    if (this.inputs.includes(path)) fail('output-is-input', `${path} is an input, so it cannot be the report.`);
    if (outcome.files?.some((file) => resolve(file.path) === resolve(path))) {
      fail('usage', 'The report and the output cannot be the same file.');
    }
    // After an error, the file may be an input that was never reached, so not even --force replaces it then.
    const old = currentText(path);
    if (old?.trim() && !isReport(old) && !(force && outcome.exitCode === 0)) {
      fail('not-generated', `${path} is not an earlier report, so the report does not replace it.`);
    }
    await replaceFiles([{ path, text: reportText(this.diagnostics, this.accepted) }]);
    return outcome;
  }

  private tell({ exitCode, standardOutput, notes = [], isStrict = this.flags.strict }: Outcome): void {
    const { quiet } = this.flags;
    if (standardOutput !== undefined) process.stdout.write(standardOutput);
    const isShown = (diagnostic: Diagnostic): boolean =>
      exitCode === 1
        ? diagnostic.effect === 'error'
        : !this.accepted.has(diagnostic) && (!quiet || (isStrict === true && isLoss(diagnostic)));
    const shown = this.diagnostics
      .filter(isShown)
      .map((each) => ({ ...each, hint: each.hint && this.rewordHint(each.hint) }));
    printDiagnostics(shown, (path) => this.inputs.textOf(path));
    if (!quiet || exitCode !== 0) for (const note of notes) printNote(note);
  }
}
