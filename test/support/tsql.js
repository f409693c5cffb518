// No SQL Server runs in the tests. Apache DataFusion's parser reads the T-SQL in its place.
import { init, parse } from '@guanmingchiu/sqlparser-ts';

await init();

/** What sqlcmd sends. Like the simplest clients, it splits at each line GO, whatever is open there. */
export const batchesOf = (script) => script.split(/^[ \t]*GO[ \t]*\r?$/im).filter((batch) => batch.trim());

/** The statements of all batches, as trees. */
export function parseScript(script) {
  return batchesOf(script).flatMap((batch) => {
    try {
      // The parser lacks this clause of ALTER TABLE.
      return parse(batch.replace('] WITH NOCHECK ADD ', '] ADD '), 'mssql');
    } catch (error) {
      throw new Error(`${error.message}\n\n${batch}`);
    }
  });
}
