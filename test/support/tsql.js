// No SQL Server runs in the tests. Apache DataFusion's parser reads the T-SQL in its place.
import { init, parse } from '@guanmingchiu/sqlparser-ts';

await init();

/** What sqlcmd sends. Like the simplest clients, it splits at each line GO, whatever is open there. */
export const batchesOf = (script) => script.split(/^[ \t]*GO[ \t]*\r?$/im).filter((batch) => batch.trim());

/** The parser lacks a few clauses, computed columns and alias types. Their parts go in forms that it has. */
const inKnownForms = (batch) =>
  batch
    .replace('] WITH NOCHECK ADD ', '] ADD ')
    .replace(/ ROWGUIDCOL| WITH \(FILLFACTOR = \d+\)|(?<=KEY) NONCLUSTERED/g, '')
    .replace(/(?<=^ {2}\[[^\]]+\]|[(,] ?"[^"]+" ) AS (\(.*?\))(?: PERSISTED)?(?=,$|, "|$)/gm, ' int DEFAULT $1')
    .replace(/^CREATE TYPE \S+ FROM (.*?)(?: NOT NULL)?;$/gm, 'DECLARE @alias $1;');

/** The statements of all batches, as trees. */
export function parseScript(script, split = batchesOf) {
  return split(script).flatMap((batch) => {
    try {
      return parse(inKnownForms(batch), 'mssql');
    } catch (error) {
      throw new Error(`${error.message}\n\n${batch}`);
    }
  });
}
