import { extname, join } from 'node:path';
import { BANNER, FOLDER_BANNER } from '../formats/banner.js';
import type { WritableFormat } from '../formats/index.js';
import { writeBuilt } from '../library/write.js';
import { fail } from '../model/diagnostics.js';
import type { TextFile } from '../model/formats.js';
import { stemGiver } from '../select/file-names.js';
import { type Part, type SplitOptions, split } from '../select/split.js';
import { type Destination, outcomeOf, type Target, targetOptionsOf } from './delivery.js';
import { changesAt, companionAt, layoutOf } from './destination.js';
import { type Flags, listOf, type Request, requestOf } from './flags.js';
import { checkDatabaseName, deliver, targetOf } from './one-output.js';
import { readSource } from './read-source.js';
import { type Outcome, Run } from './run.js';

export type SplitFlags = Flags &
  Pick<SplitOptions, 'by' | 'withRelated'> & {
    readonly [Flag in 'domain' | 'schemas' | 'tables' | 'excludeTables']?: readonly string[];
  };

function optionsOf(flags: SplitFlags): SplitOptions {
  const either = (a: readonly string[] = [], b: readonly string[] = []): string[] | undefined => listOf([...a, ...b]);
  return {
    schemas: either(flags.schema, flags.schemas),
    tables: either(flags.table, flags.tables),
    exclude: either(flags.exclude, flags.excludeTables),
    domains: listOf(flags.domain),
    by: flags.by,
    withRelated: flags.withRelated,
  };
}

/** Marks the file as one that goes when its part does. */
function asPartOfFolder(text: string, format: WritableFormat): string {
  if (format === 'json') return text;
  return format === 'yaml' ? `# ${FOLDER_BANNER}\n${text}` : text.replace(BANNER, FOLDER_BANNER);
}

async function deliverEach(
  parts: readonly Part[],
  target: Required<Pick<Target, 'path'>> & Target,
  flags: Flags,
  run: Run,
): Promise<Outcome> {
  const { path, format, companion } = target;
  const options = { ...targetOptionsOf(target, flags, run.inputs), layout: 'file' } as const;
  const [files, companions, stemOf]: [TextFile[], Destination[], (name: string) => string] = [[], [], stemGiver()];
  for (const { name, database } of parts) {
    checkDatabaseName(database, flags);
    run.progress(`Writing ${name}`);
    const [stem, written] = [stemOf(name), run.collect(await writeBuilt(database, options))];
    for (const file of written.files)
      files.push({ path: stem + extname(file.path), text: asPartOfFolder(file.text, format) });
    if (companion && written.companion)
      companions.push(companionAt(join(companion, stem), written.companion, run.inputs));
  }
  return outcomeOf([{ path, format, ...changesAt(path, files, run.inputs) }, ...companions], flags, run.diagnostics);
}

function withConnection(request: Request): Request {
  const [only = '', another] = request.paths;
  const isUrl = another === undefined && request.connection === undefined && /^postgres(?:ql)?:\/\//.test(only);
  return isUrl ? { ...request, paths: [], connection: only } : request;
}

async function plan(paths: readonly string[], flags: SplitFlags, run: Run): Promise<Outcome> {
  const request = withConnection(requestOf(paths, flags));
  if (flags.by && layoutOf(request.output) !== 'folder') {
    fail('usage', '--by writes several files, so it needs a folder.', { hint: 'Name it with -o, as in -o parts/.' });
  }
  const target = targetOf(request, flags);
  const { database } = await readSource(
    request,
    { ...flags, schema: undefined, table: undefined, exclude: undefined },
    run,
  );
  const parts = split(database, optionsOf(flags), (diagnostic) => run.diagnostics.push(diagnostic));
  return flags.by && target.path !== undefined
    ? deliverEach(parts, { ...target, path: target.path }, flags, run)
    : deliver(parts[0]?.database ?? database, target, flags, run);
}

export async function runSplit(paths: readonly string[], flags: SplitFlags): Promise<number> {
  const run = new Run(flags);
  return run.complete(() => plan(paths, flags, run));
}
