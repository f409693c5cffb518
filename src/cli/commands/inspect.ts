import { extname } from 'node:path';
import { inspectSubject, settingsFor } from '../../inspect/index.js';
import type { InspectOptions } from '../../inspect/options.js';
import { isPrintedInspection } from '../../inspect/print/index.js';
import type { Setting } from '../../inspect/settings.js';
import { visible } from '../../inspect/wording.js';
import { fail } from '../../model/diagnostics.js';
import { currentText } from '../../node/outputs.js';
import { exists } from '../../node/paths.js';
import { type Flags, requestOf, type SourceFlags, selectionOf, single } from '../flags.js';
import { readSource } from '../input/read-source.js';
import { type Outcome, Run, type RunFlags } from '../run.js';
import { paint } from '../terminal/print.js';

export interface InspectFlags
  extends RunFlags,
    SourceFlags,
    Pick<Flags, 'from' | 'fromPath' | 'fromConn' | 'fromList'> {
  readonly rules?: string;
  readonly listRules?: boolean;
  readonly format?: string;
  readonly outputFormat?: string;
  readonly output?: string;
  readonly all?: boolean;
}

const RULES_FILES = ['.relspec-rules.yaml', '.relspec-rules.yml'];

const FORMAT_OF_EXTENSION = new Map([
  ['.json', 'json'],
  ['.md', 'markdown'],
  ['.sarif', 'sarif'],
]);

function optionsOf(flags: InspectFlags, { inputs }: Run): InspectOptions {
  const extension = extname((flags.output ?? '').toLowerCase().replace(/\.sarif\.json$/, '.sarif'));
  const format = single('format', flags.format, flags.outputFormat) ?? FORMAT_OF_EXTENSION.get(extension);
  const rules = single('rules file', flags.rules) ?? RULES_FILES.find(exists);
  return {
    ...selectionOf(flags),
    format: format as InspectOptions['format'],
    rules: rules === undefined ? undefined : inputs.read(rules),
    // Only a terminal or a log needs sparing.
    all: flags.all || (format === undefined && extension !== ''),
    textOf: (path) => inputs.textOf(path),
  };
}

function listOfRules(settings: readonly Setting[]): string {
  const width = Math.max(...settings.map(({ name }) => name.length));
  const lines = settings.map(({ name, level, rule }) => {
    const keys = Object.keys(rule.parameters ?? {}).join(', ');
    return `${visible(name).padEnd(width)}  ${level.padEnd('warning'.length)}  ${rule.summary}${keys && ` (${keys})`}\n`;
  });
  return lines.join('');
}

function colored(text: string): string {
  if (!process.stdout.isTTY) return text;
  return text.replace(/^(?:error|warning) .*/gm, (line) => paint(line.startsWith('error') ? 'red' : 'yellow', line));
}

function checkOutput(path: string, isForced: boolean | undefined, run: Run): void {
  if (run.inputs.includes(path)) fail('output-is-input', `${path} is an input, so it cannot be the output.`);
  const old = currentText(path);
  if (!isForced && old?.trim() && !isPrintedInspection(old)) {
    fail('not-generated', `${path} is not an earlier report.`, { hint: 'Use --force to replace it.' });
  }
}

async function plan(inputs: readonly string[], flags: InspectFlags, run: Run): Promise<Outcome> {
  const options = optionsOf(flags, run);
  const settings = await settingsFor(options);
  if (flags.listRules) return { exitCode: 0, standardOutput: listOfRules(settings) };
  const path = single('output path', flags.output);
  // The whole schema is read, so that a key which leads out of the chosen part is checked too.
  const whole = { ...flags, schema: undefined, table: undefined, exclude: undefined, output: undefined };
  const source = await readSource(requestOf(inputs, whole), whole, run);
  run.progress('Inspecting');
  const { text, summary, findings } = run.collect(inspectSubject(source, settings, options));
  const exitCode = findings.some(({ level }) => flags.strict || level === 'error') ? 2 : 0;
  if (path === undefined || path === '-') return { exitCode, standardOutput: colored(text) };
  checkOutput(path, flags.force, run);
  return { exitCode, files: [{ path, text }], notes: [`Wrote ${path}. ${summary}`] };
}

export async function runInspect(inputs: readonly string[], flags: InspectFlags): Promise<number> {
  // Here --strict is about findings, and not about losses.
  const run = new Run({ ...flags, strict: false });
  return run.complete(() => plan(inputs, flags, run));
}
