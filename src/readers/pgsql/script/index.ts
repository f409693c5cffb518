// Reads SQL scripts by replaying their statements on a catalog in memory.
import { loadModule } from 'libpg-query';
import { migrationsOf, upPartOf } from '../../../formats/script/migrations.js';
import { inScriptOrder, NAME_PATTERN } from '../../../formats/script/numbered.js';
import { fail, type Report } from '../../../model/diagnostics.js';
import type { DatabaseDraft } from '../../../model/draft.js';
import type { Reader, ScriptFile, TextFile } from '../../../model/formats.js';
import { locator } from '../../../model/positions.js';
import { Session } from './context.js';
import { draftOf } from './draft.js';
import { replay } from './replay.js';
import { withoutPsql } from './source/psql.js';
import { parseStatements } from './source/statement.js';

/** The commands of psql that run SQL from elsewhere, or choose what runs. */
const UNKNOWABLE = ['i', 'ir', 'include', 'include_relative', 'gexec', 'if', '!'];

function replayFile(session: Session, { path, text }: TextFile): void {
  const { sql, commands } = withoutPsql(text);
  const locate = locator(path, sql);
  for (const { name, offset } of commands) {
    const source = locate(offset);
    const message = `What \\${name} does to the schema cannot be known without running it.`;
    if (UNKNOWABLE.includes(name)) session.report({ code: 'unknown-effect', effect: 'dropped', message, source });
    else session.skip('psql', source);
  }
  session.startFile(sql);
  for (const statement of parseStatements(sql, locate)) replay(session, statement);
}

async function replayAll(
  run: readonly ScriptFile[],
  unused: readonly TextFile[],
  report: Report,
): Promise<DatabaseDraft> {
  await loadModule();
  const session = new Session(report);
  for (const { path } of unused) session.skip('files', { file: path, line: 1, column: 1 });
  for (const file of run) replayFile(session, file);
  for (const { droppedRows: rows } of run) if (rows?.source) session.skip('rows', rows.source, rows.count);
  session.reportSkipped();
  return draftOf(session.catalog, report);
}

export const scriptReader: Reader = {
  name: 'pgsql',
  async read(files, context) {
    const { run, unused } = await migrationsOf(files, context);
    return replayAll(run, unused, context.report);
  },
};

/** `sqldir`: the same scripts, in the order of `relspec scripts`. */
export const folderReader: Reader = {
  name: 'pgsql',
  async read(files, { report }) {
    const scripts = inScriptOrder(files, report);
    if (scripts.length === 0) fail('no-input', `No file of the input is named ${NAME_PATTERN}.`);
    return replayAll(scripts.map(upPartOf), [], report);
  },
};
