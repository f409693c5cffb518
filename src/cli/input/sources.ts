import type { ReadableFormat } from '../../formats/index.js';
import type { Input } from '../../index.js';
import type { TextFile } from '../../model/formats.js';
import { type LiveDatabase, withConnection } from '../../node/connections.js';
import { tuneForFiles, tuneForMuchInput } from '../tuning.js';

export interface Sources {
  readonly format: ReadableFormat;
  readonly files: readonly TextFile[];
  /** It stands in for the files. */
  readonly connection?: LiveDatabase;
}

/** Runs a job on the files, or on a connection that is open for as long as the job takes. */
export async function withInput<Result>(
  { format, files, connection }: Sources,
  job: (input: Input) => Promise<Result>,
): Promise<Result> {
  if (connection !== undefined) {
    // By the time that it is open, the driver has loaded Node's modules.
    return withConnection(connection, async (open) => {
      await tuneForMuchInput();
      return job(open);
    });
  }
  await tuneForFiles(format, files);
  return job(files);
}

/** Past this many characters, reading takes over a second. */
const LONG_INPUT = 500_000;

/** What a terminal shows while the sources are read. */
export function readingStepOf({ files, connection }: Sources): [label: string, isLong: boolean] {
  if (connection !== undefined) return ['Reading the database', false];
  const size = files.reduce((sum, { text }) => sum + text.length, 0);
  return [`Reading ${files.length === 1 ? files[0]?.path : `${files.length} files`}`, size > LONG_INPUT];
}
