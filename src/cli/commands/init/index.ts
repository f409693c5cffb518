import { readableFormat, writableFormat } from '../../../formats/choose.js';
import { FORMATS, type WritableFormat } from '../../../formats/index.js';
import { fail } from '../../../model/diagnostics.js';
import type { TextFile } from '../../../model/formats.js';
import { CONFIG_NAME, findConfig } from '../../../node/config/find.js';
import { exists, isFolder } from '../../../node/paths.js';
import { failWithChoices } from '../../choices.js';
import { listOf } from '../../flags.js';
import { SourceFinder } from '../../input/finder.js';
import { readSources } from '../../input/read-source.js';
import { type Outcome, Run } from '../../run.js';
import { Survey } from './survey.js';
import { awaitedOrms, targetFor } from './targets.js';
import { configText, type NewSource, STARTER } from './text.js';

export interface InitFlags {
  readonly from?: string;
  readonly to?: readonly string[];
  readonly force?: boolean;
}

interface Start {
  readonly source: NewSource;
  readonly note: string;
  readonly files?: readonly TextFile[];
}

const VARIABLE = 'DATABASE_URL';
const STARTER_PATH = 'schema.dbml';

/** The source is read, so that the config is known to work. */
async function startFrom(paths: readonly string[], from: string | undefined, run: Run): Promise<Start> {
  const sources = await new SourceFinder({ paths, from }, run.inputs, [[]]).find();
  const { format } = await readSources(sources, {}, run);
  // What the source loses is for `generate` to say.
  run.diagnostics.length = 0;
  const isPlain = !paths.some(isFolder) && ['dbml', 'prisma'].includes(format);
  return { source: { paths, format: isPlain ? undefined : format }, note: `The source is ${paths.join(', ')}.` };
}

async function startOf(given: readonly string[], { from }: InitFlags, survey: Survey, run: Run): Promise<Start> {
  if (given.some((text) => text.includes('://'))) {
    return { source: { variable: VARIABLE }, note: `The config holds no password: put the URL in ${VARIABLE}.` };
  }
  if (given.includes('-')) fail('usage', 'The source of a config is a file, a folder or a database.');
  if (given.length > 0) return startFrom(given, from, run);
  const candidates = survey.candidates(from === undefined ? undefined : readableFormat(from));
  const [found, another] = candidates;
  if (another) {
    failWithChoices(
      'This folder has several schemas that could be the source.',
      candidates.map(({ paths }) => paths),
    );
  }
  if (found) return startFrom(found.paths, FORMATS[found.format].isSql ? from : found.format, run);
  if (from !== undefined || exists(STARTER_PATH)) {
    fail('no-input', `This folder has no ${from ?? 'schema'} file that relspec knows for one.`, {
      hint: 'Name the source: relspec init PATH',
    });
  }
  return {
    source: { paths: [STARTER_PATH] },
    note: `This folder had no schema, so ${STARTER_PATH} starts one.`,
    files: [{ path: STARTER_PATH, text: STARTER }],
  };
}

async function plan(given: readonly string[], flags: InitFlags, run: Run): Promise<Outcome> {
  const old = findConfig();
  if (old && !flags.force) fail('not-generated', `${old} is there already.`, { hint: 'Use --force to replace it.' });
  const wanted = listOf(flags.to)?.map(writableFormat);
  const survey = new Survey();
  const { source, note, files = [] } = await startOf(given, flags, survey, run);
  const found = wanted ?? awaitedOrms(survey);
  const formats: readonly WritableFormat[] = found.length > 0 ? [...new Set(found)] : ['pgsql'];
  const targets = formats.map((format) => targetFor(format, 'paths' in source ? source.paths : []));
  const path = old ?? CONFIG_NAME;
  return {
    exitCode: 0,
    files: [...files, { path, text: configText(source, targets) }],
    notes: [`Wrote ${path}. ${note}`, `relspec generate writes ${targets.map((target) => target.path).join(', ')}.`],
  };
}

export function runInit(given: readonly string[], flags: InitFlags): Promise<number> {
  const run = new Run(flags);
  return run.complete(() => plan(given, flags, run));
}
