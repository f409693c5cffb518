// Works out how each script runs, and refuses what cannot run, before there is a connection.

import { createHash } from 'node:crypto';
import { loadModule } from 'libpg-query';
import { withLikelyCause } from '../../formats/faults/likely-cause.js';
import { refuseConflictInScript } from '../../formats/faults/script-conflict.js';
import { DOWN_PART } from '../../formats/script/migrations.js';
import type { ScriptName } from '../../formats/script/numbered.js';
import { type Diagnostic, fail, RelspecError } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { type Locate, locator } from '../../model/positions.js';
import { plainScript, plainText } from '../../model/text.js';
import { withoutPsql } from '../../readers/pgsql/script/source/psql.js';
import { parseStatements, type Statement } from '../../readers/pgsql/script/source/statement.js';
import { as } from '../../readers/pgsql/script/source/tree.js';
import { tokensIn } from '../../sql/lexer.js';
import { mayHoldPassword, withoutQuotation } from './secrets.js';
import { type Course, courseOf, OPT_OUT } from './transactions.js';

export interface Script extends ScriptName, Course {
  readonly path: string;
  readonly checksum: string;
}

/** pg_dump writes these to guard psql alone. */
const HARMLESS_COMMANDS = ['restrict', 'unrestrict'];

const DIRECTIVE = /^--\s*relspec:\s*(no\S*(?:[ \t]+transaction)?)\s*$/i;

/** A part of the history's format: a stored checksum must always be found again. */
const checksumOf = (text: string): string => createHash('sha256').update(plainText(text)).digest('hex');

/** Reads the comments that bear on how a script runs. */
function optsOut(sql: string, locate: Locate): boolean {
  const tokens = /relspec:|goose|migrate/i.test(sql) ? tokensIn(sql, 'pgsql') : [];
  let isAsked = false;
  for (const { value, start } of tokens.filter(({ kind }) => kind === 'comment')) {
    const source = locate(start);
    if (value.search(DOWN_PART) === 0) {
      fail('cannot-run', 'A script runs whole, so this part would undo the one before it.', { source });
    }
    const word = DIRECTIVE.exec(value)?.[1]?.toLowerCase();
    if (word !== undefined && word !== 'no-transaction') {
      fail('cannot-run', 'relspec does not know this instruction.', { source, hint: `Did you mean ${OPT_OUT}?` });
    }
    isAsked ||= word !== undefined;
  }
  return isAsked;
}

function statementsOf(sql: string, locate: Locate): Statement[] {
  const statements = parseStatements(sql, locate);
  const copy = statements.find(({ node }) => 'CopyStmt' in node && node.CopyStmt.filename === undefined);
  if (copy) {
    fail('cannot-run', 'Only psql can run a COPY from STDIN or to STDOUT.', {
      source: copy.source(),
      hint: 'Write rows as INSERT statements, as pg_dump --inserts does.',
    });
  }
  // The text is decoded already, and is sent as UTF-8 whatever the file was.
  return statements.filter(({ node }) => as(node, 'VariableSetStmt')?.name !== 'client_encoding');
}

function prepare({ text: saved, ...file }: TextFile & ScriptName): Script {
  const text = plainScript(saved);
  refuseConflictInScript({ path: file.path, text }, 'pgsql');
  const { sql, commands } = withoutPsql(text);
  const locate = locator(file.path, sql);
  const command = commands.find(({ name }) => !HARMLESS_COMMANDS.includes(name));
  if (command) {
    fail('cannot-run', 'This is a command of psql, and no SQL.', {
      source: locate(command.offset),
      hint: 'Take it out, or run this file with psql.',
    });
  }
  return { ...file, checksum: checksumOf(saved), ...courseOf(statementsOf(sql, locate), optsOut(sql, locate)) };
}

/** Throws with the first fault of each script that has one. */
export async function prepareScripts(files: readonly (TextFile & ScriptName)[]): Promise<Script[]> {
  await loadModule();
  const faults: Diagnostic[] = [];
  const scripts = files.flatMap((file) => {
    try {
      return [prepare(file)];
    } catch (error) {
      if (!(error instanceof RelspecError)) throw error;
      for (const fault of error.diagnostics) {
        const isSecret = fault.code === 'syntax' && mayHoldPassword(file.text);
        const shown = isSecret ? { ...fault, message: withoutQuotation(fault.message) } : fault;
        faults.push(withLikelyCause(shown, plainScript(file.text)));
      }
      return [];
    }
  });
  if (faults.length > 0) throw new RelspecError(faults);
  return scripts;
}
