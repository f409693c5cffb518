import type { Difference } from '../compare/differences.js';
import type { Ground, Source } from '../diff/index.js';
import { dialectFor, readableFormat } from '../formats/choose.js';
import { FORMATS, WRITABLE_FORMATS } from '../formats/index.js';
import { checkDiffOptions } from '../formats/options.js';
import { type Diagnostic, fail, RelspecError, type Report } from '../model/diagnostics.js';
import type { DatabaseDraft } from '../model/draft.js';
import type { DiffOptions } from '../model/formats.js';
import { DIALECTS, type Dialect } from '../model/types.js';
import { ENGINE_NAMES } from '../sql/engine-options.js';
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
export async function sourceOf({ database, from = 'json' }: DiffSide, engine: Dialect = 'pgsql'): Promise<Source> {
  const stated = readableFormat(from);
  const format = stated === 'sqldir' ? 'pgsql' : stated;
  const written = WRITABLE_FORMATS.find((each) => each === format && each !== engine);
  const writer = written && (await WRITERS[written](dialectFor(format, undefined, database.dialect)));
  const targets = writer?.targets({}) ?? [];
  const limits = writer?.withNames ? [...targets, (await import('../lower/built.js')).builtBy(targets)] : targets;
  return { database: await buildForeign(database), format, limits };
}

/** A drawing may name an engine, but its author had none to check it. */
function engineOf({ database, from = 'json' }: DiffSide): Dialect | undefined {
  const format = readableFormat(from);
  if (FORMATS[format].isDiagram || format === 'dbml') return undefined;
  return DIALECTS.find((dialect) => dialect === format) ?? database.dialect;
}

/** Sides of two engines meet in PostgreSQL, which has the most of both. */
function commonEngine(old: DiffSide, wanted: DiffSide, { format, audit, notify }: DiffOptions): Dialect {
  const [before, after] = [engineOf(old), engineOf(wanted)];
  if (format !== 'sql' && (audit || notify)) return 'pgsql';
  if (format !== 'sql') return before && after && before !== after ? 'pgsql' : (before ?? after ?? 'pgsql');
  const { isSql, isOrm } = FORMATS[readableFormat(old.from ?? 'json')];
  if (before && before !== 'pgsql' && (isSql || isOrm)) {
    fail('usage', `Migrations are written for PostgreSQL alone, and the old side is for ${ENGINE_NAMES[before]}.`, {
      hint: 'The other formats of diff list what differs.',
    });
  }
  return 'pgsql';
}

async function groundOf(engine: Dialect): Promise<Ground> {
  if (engine === 'pgsql') return (await import('../diff/index.js')).POSTGRES_GROUND;
  const { wordingFor } = await import('../compare/engines/index.js');
  return { targets: (await WRITERS[engine](engine)).targets({}), wording: wordingFor(engine) };
}

/** Compares two schemas, or plans a migration. Throws a `RelspecError` on a plan that is refused or fails its trial. */
export async function diff(old: DiffSide, wanted: DiffSide, options: DiffOptions = {}): Promise<DiffResult> {
  checkDiffOptions(options);
  const [{ diffSources }, { rewordWith }] = await Promise.all([
    import('../diff/index.js'),
    import('../compare/embedded/reword.js'),
  ]);
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => diagnostics.push(diagnostic);
  const engine = commonEngine(old, wanted, options);
  const sides = [await sourceOf(old, engine), await sourceOf(wanted, engine), await groundOf(engine)] as const;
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
