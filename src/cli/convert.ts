import { basename, extname, resolve } from 'node:path';
import { WRITABLE_FORMATS } from '../formats/index.js';
import { convert, read, write } from '../index.js';
import { type Diagnostic, fail, isLoss, RelspecError } from '../model/diagnostics.js';
import type { TextFile } from '../model/formats.js';
import { countOf } from '../model/lists.js';
import { fileIdentity, hasPipe, Inputs, STANDARD_INPUT } from '../node/inputs.js';
import { removeFiles, replaceFiles } from '../node/outputs.js';
import { failWithChoices } from './choices.js';
import { type Changes, changesAt, layoutOf, outputFormatOf, refuseOwnWork } from './destination.js';
import { printDiagnostics, reportText } from './diagnostics.js';
import { type Flags, type Request, requestOf, writeOptionsOf } from './flags.js';
import { SourceFinder } from './sources.js';
import { printNote } from './terminal.js';

/** What a run comes to. Nothing has been written yet. */
interface Outcome {
  readonly exitCode: 0 | 1 | 2;
  readonly notes?: readonly string[];
  readonly changes?: Changes;
  readonly output?: string;
}

function stemOf([first]: readonly TextFile[]): string | undefined {
  return !first || first.path === STANDARD_INPUT ? undefined : basename(first.path, extname(first.path));
}

function staleNotes({ changed, stale }: Changes): string[] {
  return [
    ...changed.map(({ path, old }) => `${path} is ${old === undefined ? 'missing' : 'out of date'}.`),
    ...stale.map((path) => `${path} is no longer needed.`),
  ];
}

class Conversion {
  readonly diagnostics: Diagnostic[] = [];
  readonly inputs = new Inputs((diagnostic) => this.diagnostics.push(diagnostic));

  constructor(private readonly flags: Flags) {}

  async plan(request: Request): Promise<Outcome> {
    const { flags, inputs } = this;
    const { output } = request;
    const to = outputFormatOf(request);
    if (flags.check && output === undefined) {
      fail('usage', '--check needs the output to compare with.', { hint: 'Name it with -o.' });
    }
    if (flags.report !== undefined && output !== undefined && resolve(flags.report) === resolve(output)) {
      fail('usage', 'The report and the output cannot be the same file.');
    }

    const stillMissing = to ? [[]] : WRITABLE_FORMATS.map((format) => ['--to', format]);
    const { format: from, files: sources } = await new SourceFinder(request, inputs, stillMissing).find();
    if (!to) {
      failWithChoices(
        output === undefined ? 'There is no output format.' : `The format of ${output} is not clear from its name.`,
        stillMissing,
      );
    }

    const { prismaDbml } = flags;
    if (prismaDbml && from !== 'dbml') fail('usage', `--prisma-dbml is an option for dbml, not for ${from}.`);
    const options = {
      ...writeOptionsOf(flags, to),
      prismaDbml,
      from,
      to,
      layout: layoutOf(output),
      loadImport: inputs.loadImport,
    };
    const files = await this.translate(sources, options);
    const changes = output === undefined ? undefined : changesAt(output, files, inputs);
    const losses = flags.strict ? this.diagnostics.filter(isLoss).length : 0;
    const notes = [
      ...(losses > 0 ? [`--strict: ${countOf(losses, 'loss', 'losses')}, so nothing is written.`] : []),
      ...(flags.check && changes ? staleNotes(changes) : []),
    ];
    if (notes.length > 0) return { exitCode: 2, notes };
    if (!changes) return { exitCode: 0, output: files[0]?.text };
    if (!flags.force) refuseOwnWork(changes, to);
    const summary = staleNotes(changes).length === 0 ? `${output} is up to date.` : `Wrote ${output}.`;
    return { exitCode: 0, changes, notes: [...changes.stale.map((path) => `Removed ${path}.`), summary] };
  }

  private async translate(
    sources: readonly TextFile[],
    options: Parameters<typeof convert>[1],
  ): Promise<readonly TextFile[]> {
    const collect = <Result extends { readonly diagnostics: readonly Diagnostic[] }>(result: Result): Result => {
      for (const diagnostic of result.diagnostics) this.diagnostics.push(diagnostic);
      return result;
    };
    if (!options.createDatabase) return collect(await convert(sources, options)).files;
    const { database } = collect(await read(sources, options));
    const name =
      database.name ||
      stemOf(sources) ||
      fail('database-name', 'The database has no name.', {
        hint: 'Give it one in the source, as with a DBML Project.',
      });
    return collect(await write(database, { ...options, createDatabase: name })).files;
  }

  /** Runs a step. If it fails on bad input, that becomes the outcome. */
  async guarded(step: () => Outcome | Promise<Outcome>): Promise<Outcome> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof RelspecError)) throw error;
      for (const diagnostic of error.diagnostics) this.diagnostics.push(diagnostic);
      return { exitCode: 1 };
    }
  }

  /** `named` are the paths that were given as inputs, which an error may have kept from being read. */
  writeReport(named: readonly string[]): void {
    const path = this.flags.report;
    if (path === undefined) return;
    const identity = fileIdentity(path);
    if (this.inputs.includes(path) || (identity && named.some((input) => fileIdentity(input) === identity))) {
      fail('output-is-input', `${path} is an input, so it cannot be the report.`);
    }
    replaceFiles([{ path, text: reportText(this.diagnostics) }]);
  }
}

export async function runConvert(paths: readonly string[], flags: Flags, help: () => string): Promise<number> {
  if (process.argv.length <= 2 && !hasPipe()) {
    printNote(help());
    return 1;
  }
  const run = new Conversion(flags);
  let request: Request = { paths };
  const planned = await run.guarded(() => {
    request = requestOf(paths, flags);
    return run.plan(request);
  });
  const isReportSafe =
    flags.report === undefined || request.output === undefined || resolve(flags.report) !== resolve(request.output);
  const report = (outcome: Outcome): Promise<Outcome> =>
    run.guarded(() => {
      if (isReportSafe) run.writeReport(request.paths);
      return outcome;
    });

  // The report comes first: if it cannot be written, the run fails, and so must leave the output as it was.
  let outcome = await report(planned);
  const { changes } = outcome;
  if (changes) {
    outcome = await run.guarded(() => {
      replaceFiles(changes.changed);
      removeFiles(changes.stale);
      return planned;
    });
    if (outcome !== planned) await report(outcome);
  }

  if (outcome.output !== undefined) process.stdout.write(outcome.output);
  const isShown = (diagnostic: Diagnostic): boolean => {
    if (outcome.exitCode === 1) return diagnostic.effect === 'error';
    return !flags.quiet || (flags.strict === true && isLoss(diagnostic));
  };
  printDiagnostics(run.diagnostics.filter(isShown), (path) => run.inputs.textOf(path));
  if (!flags.quiet || outcome.exitCode !== 0) for (const note of outcome.notes ?? []) printNote(note);
  return outcome.exitCode;
}
