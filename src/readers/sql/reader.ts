// Reads the scripts of MySQL, SQLite and SQL Server by replaying their statements on a catalog in memory.
import { migrationsOf } from '../../formats/script/migrations.js';
import type { Reader } from '../../model/formats.js';
import { locator } from '../../model/positions.js';
import { draftOf } from './draft/index.js';
import type { Grammar } from './grammar.js';
import { ScriptCursor } from './parse/script-cursor.js';
import { runScript } from './parse/statements.js';
import { Session } from './replay/session.js';

export const scriptReader = (grammar: Grammar): Reader => ({
  name: grammar.dialect,
  async read(files, context) {
    const { run, unused } = await migrationsOf(files, context);
    const session = new Session(grammar, context.report);
    for (const { path } of unused) session.skip('files', { file: path, line: 1, column: 1 });
    for (const { path, text: written } of run) {
      const text = grammar.prepare?.(written) ?? written;
      runScript(new ScriptCursor(text, grammar, locator(path, text)), session);
      for (const entry of session.catalog.entries) if (entry.isTemporary) session.catalog.remove(entry);
    }
    grammar.finish?.(session);
    for (const { droppedRows: rows } of run) if (rows?.source) session.skip('rows', rows.source, rows.count);
    session.reportSkipped();
    return draftOf(session);
  },
});
