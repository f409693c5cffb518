// Reads SQL scripts by replaying their statements on a catalog in memory.
import { loadModule } from 'libpg-query';
import { migrationsOf } from '../../../formats/script/migrations.js';
import type { Reader, TextFile } from '../../../model/formats.js';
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

export const scriptReader: Reader = {
  name: 'pgsql',
  async read(files, context) {
    const [{ run, unused }] = await Promise.all([migrationsOf(files, context), loadModule()]);
    const session = new Session(context.report);
    for (const { path } of unused) session.skip('files', { file: path, line: 1, column: 1 });
    for (const file of run) replayFile(session, file);
    for (const { droppedRows: rows } of run) if (rows?.source) session.skip('rows', rows.source, rows.count);
    session.reportSkipped();
    return draftOf(session.catalog, context.report);
  },
};
