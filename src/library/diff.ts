import type { Difference } from '../diff/differences.js';
import type { Source } from '../diff/index.js';
import { dialectFor, FORMATS, readableFormat, writableFormat } from '../formats/index.js';
import { checkDiffOptions } from '../formats/options.js';
import { type Diagnostic, RelspecError, type Report } from '../model/diagnostics.js';
import type { DatabaseDraft } from '../model/draft.js';
import type { DiffOptions } from '../model/formats.js';
import { WRITERS } from '../writers/index.js';
import { withEmbeddedServer } from './embedded.js';
import { buildForeign } from './read.js';

/** One side of a comparison. */
export interface DiffSide {
  readonly database: DatabaseDraft;
  /** The format that it was read from. What that format cannot say is no difference. */
  readonly from?: string;
}

export interface DiffResult {
  /** The differences in the format that was asked for. */
  readonly text: string;
  readonly differences: readonly Difference[];
  /** The kinds of thing that one side has and a side's format cannot say. */
  readonly notCompared: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A side, with what its format cannot say. */
export async function sourceOf({ database, from = 'json' }: DiffSide): Promise<Source> {
  const format = readableFormat(from);
  const writer = FORMATS[format].isSql
    ? undefined
    : await WRITERS[writableFormat(format)](dialectFor(format, undefined, database.dialect));
  const targets = writer?.targets({}) ?? [];
  const limits = writer?.withNames ? [...targets, (await import('../lower/built.js')).builtBy(targets)] : targets;
  return { database: await buildForeign(database), format, limits };
}

/** Compares two schemas, or plans a migration. Throws a `RelspecError` on a plan that is refused or fails its trial. */
export async function diff(old: DiffSide, wanted: DiffSide, options: DiffOptions = {}): Promise<DiffResult> {
  checkDiffOptions(options);
  const [{ diffSources }, { rewordWith }] = await Promise.all([
    import('../diff/index.js'),
    import('../diff/embedded.js'),
  ]);
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => diagnostics.push(diagnostic);
  const sides = [await sourceOf(old), await sourceOf(wanted)] as const;
  return withEmbeddedServer(async (server) => {
    const { journey, ...result } = await diffSources(...sides, options, rewordWith(server), report);
    if (journey && options.verify) {
      const { verifyMigration } = await import('../verify/migration.js');
      await verifyMigration(server, journey, result.text, report);
      if (diagnostics.some(({ effect }) => effect === 'error')) throw new RelspecError(diagnostics);
    }
    return { ...result, diagnostics };
  });
}
