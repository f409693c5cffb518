// Which files of a folder a migration tool would run, in what order, and which parts of them.

import { posix } from 'node:path';
import { fail } from '../../model/diagnostics.js';
import type { ReadContext, ScriptFile, TextFile } from '../../model/formats.js';
import { compareValues } from '../../model/lists.js';
import { locator } from '../../model/positions.js';
import { withSlashes } from '../../model/text.js';

/** Its kind (versioned, baseline or undo) and its version. */
const FLYWAY = /^([VBU])(\d+(?:[._]\d+)*)(?:__|\.sql$)/;
const DOWN_FILE = /(?:^|[._])down\.sql$/i;
/** The comments by which goose, dbmate and sql-migrate divide a file. */
const DIRECTION = /^--\s*(?:\+goose\s+|\+migrate\s+|migrate:)(up|down)\b/i;
/** Where those start to undo a migration. */
export const DOWN_PART = /^--\s*(?:\+goose\s+|\+migrate\s+|migrate:)down\b/im;
/** The tools end a statement at these comments, with or without a semicolon. */
const STATEMENT_END = /^--\s*\+(?:goose|migrate)\s+StatementEnd\b/i;
const BREAKPOINT = /--> statement-breakpoint\s*$/;
const TOOL_COMMENT = /\+goose|\+migrate|migrate:|--> statement-breakpoint/i;

const pathOf = ({ path }: TextFile): string => withSlashes(path);
const baseOf = (file: TextFile): string => posix.basename(pathOf(file));
const folderOf = (file: TextFile): string => posix.basename(posix.dirname(pathOf(file)));
const flywayKind = (file: TextFile): string | undefined => FLYWAY.exec(baseOf(file))?.[1];

function versionOf(file: TextFile): bigint[] | undefined {
  const base = baseOf(file);
  const digits = FLYWAY.exec(base)?.[2] ?? /^\d+/.exec(base === 'up.sql' ? folderOf(file) : base)?.[0];
  return digits?.split(/[._]/).map(BigInt);
}

function byVersion(a: TextFile, b: TextFile): number {
  const [left = [], right = []] = [versionOf(a), versionOf(b)];
  const places = Array.from({ length: Math.max(left.length, right.length) }, (_, i) => i);
  return places.map((i) => compareValues(left[i] ?? 0n, right[i] ?? 0n)).find(Boolean) ?? 0;
}

/** On an empty database, the newest baseline stands for all versions up to its own. */
function asFlyway(files: readonly TextFile[]): TextFile[] {
  const ofKind = (kind: string): TextFile[] => files.filter((file) => flywayKind(file) === kind).sort(byVersion);
  const baseline = ofKind('B').slice(-1);
  const named = (start: string): TextFile[] =>
    files.filter((file) => baseOf(file).startsWith(start)).sort((a, b) => compareValues(baseOf(a), baseOf(b)));
  return [
    ...named('beforeMigrate'),
    ...baseline,
    ...ofKind('V').filter((file) => baseline.every((first) => byVersion(first, file) < 0)),
    ...named('R__'),
    ...named('afterMigrate').filter((file) => !baseOf(file).startsWith('afterMigrateError')),
  ];
}

function tagsOf({ path, text }: TextFile): string[] {
  try {
    const { entries } = JSON.parse(text) as { entries: { tag: string }[] };
    return entries.map(({ tag }) => tag);
  } catch {
    return fail('syntax', 'This is no journal of Drizzle.', { source: { file: path, line: 1, column: 1 } });
  }
}

/** Drizzle refuses a journal that names a file which is not there. */
async function checkJournal(journal: TextFile, beside: TextFile, context: ReadContext): Promise<void> {
  for (const tag of tagsOf(journal)) {
    if (await context.loadImport(`${tag}.sql`, beside)) continue;
    const source = locator(journal.path, journal.text)(Math.max(journal.text.indexOf(JSON.stringify(tag)), 0));
    fail('missing-import', `The journal names ${tag}.sql, which the folder lacks.`, { source });
  }
}

async function inOrder(files: readonly TextFile[], context: ReadContext): Promise<readonly TextFile[]> {
  const [first, second] = files;
  if (!first) return files;
  if (second && files.some(flywayKind)) return asFlyway(files);
  const journal = await context.loadImport('meta/_journal.json', first);
  if (journal && (second || journal.text.includes(posix.basename(pathOf(first), '.sql')))) {
    await checkJournal(journal, first, context);
  }
  if (!second) return files;
  if (journal) return tagsOf(journal).flatMap((tag) => files.filter((file) => baseOf(file) === `${tag}.sql`));
  const ups = files.filter((file) => !DOWN_FILE.test(baseOf(file)));
  // Prisma compares the names of its folders as text.
  if (ups.every((file) => baseOf(file) === 'migration.sql')) {
    return ups.sort((a, b) => compareValues(folderOf(a), folderOf(b)));
  }
  return ups.every(versionOf) ? ups.sort(byVersion) : ups;
}

/** Every line stays where it is. */
export function upPartOf(file: ScriptFile): ScriptFile {
  // A dump may have millions of lines, and none of these comments.
  if (!TOOL_COMMENT.test(file.text)) return file;
  let isDown = false;
  const lines = file.text.split('\n').map((line) => {
    const direction = DIRECTION.exec(line)?.[1];
    if (direction) isDown = direction.toLowerCase() === 'down';
    if (isDown) return '';
    return STATEMENT_END.test(line) ? ';' : line.replace(BREAKPOINT, ';');
  });
  return { ...file, text: lines.join('\n') };
}

export async function migrationsOf(
  files: readonly TextFile[],
  context: ReadContext,
): Promise<{ run: ScriptFile[]; unused: TextFile[] }> {
  const scripts = files.filter((file) => baseOf(file) !== '_journal.json');
  const run = await inOrder(scripts, context);
  const used = new Set(run);
  return { run: run.map(upPartOf), unused: scripts.filter((file) => !used.has(file)) };
}
