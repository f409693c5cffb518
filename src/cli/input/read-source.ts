import type { ReadableFormat } from '../../formats/index.js';
import { type ReadOptions, read } from '../../index.js';
import type { Database } from '../../model/database.js';
import { findConfig } from '../../node/config/find.js';
import { dialectOf, type Request, readOptionsOf, type SourceFlags, selectionOf } from '../flags.js';
import type { Run } from '../run.js';
import { SourceFinder } from './finder.js';
import { readingStepOf, type Sources, withInput } from './sources.js';

export interface Source {
  readonly database: Database;
  readonly format: ReadableFormat;
}

/** The run keeps the diagnostics. */
export async function readSources(sources: Sources, given: Omit<ReadOptions, 'from'>, run: Run): Promise<Source> {
  const { format } = sources;
  const options = { ...given, from: format, loadImport: run.inputs.loadImport, listFolder: run.inputs.listFolder };
  run.progress(...readingStepOf(sources));
  const { database } = run.collect(await withInput(sources, (input) => read(input, options)));
  return { database, format };
}

async function readConfigured(path: string, flags: SourceFlags, run: Run): Promise<Source> {
  const { readConfig } = await import('../../node/config/index.js');
  const { ConfiguredSchema } = await import('./configured.js');
  const stated = readConfig(run.inputs.read(path));
  const { inferRelations, prismaDbml, casing, namingStrategy } = flags;
  const flagged = given({ inferRelations, prismaDbml, casing, namingStrategy });
  // Where the config names the source's engine, the flag is for the output.
  const settings = { dialect: dialectOf(flags), ...given(stated.source.settings), ...flagged };
  const filter = { ...stated.filter, ...given(selectionOf(flags)) };
  const config = { ...stated, filter, source: { ...stated.source, settings } };
  const schema = await ConfiguredSchema.read(config, run);
  return { ...schema.source, database: await schema.databaseFor() };
}

const given = <Options extends object>(options: Options): Partial<Options> =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as Partial<Options>;

/** Finds and reads the schema that a command is about. Where the command names none, it is the config's. */
export async function readSource(request: Request, flags: SourceFlags, run: Run): Promise<Source> {
  const isNamed = request.paths.length > 0 || (request.connection ?? request.from) !== undefined;
  const finder = new SourceFinder(request, run.inputs, [[]]);
  const config = isNamed ? undefined : findConfig();
  if (config && !(await finder.piped())) return readConfigured(config, flags, run);
  const sources = await finder.find();
  return readSources(sources, readOptionsOf(flags, sources.format), run);
}
