import type { ReadableFormat } from '../formats/index.js';
import { read } from '../index.js';
import type { Database } from '../model/database.js';
import { type Request, readerSettingsOf, type SourceFlags, selectionOf } from './flags.js';
import type { Run } from './run.js';
import { SourceFinder, withInput } from './sources.js';

export interface Source {
  readonly database: Database;
  readonly format: ReadableFormat;
}

/** Finds and reads the schema that a command is about. The run keeps the diagnostics. */
export async function readSource(request: Request, flags: SourceFlags, run: Run): Promise<Source> {
  const sources = await new SourceFinder(request, run.inputs, [[]]).find();
  const { format } = sources;
  const options = {
    ...selectionOf(flags),
    ...readerSettingsOf(flags, [format]),
    inferRelations: flags.inferRelations,
    from: format,
    loadImport: run.inputs.loadImport,
  };
  const { database } = run.collect(await withInput(sources, (input) => read(input, options)));
  return { database, format };
}
