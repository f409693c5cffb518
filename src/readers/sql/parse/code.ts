// Views, triggers and routines. Their SQL is kept as it is, so only its start and its end must be found.
import type { Step } from '../grammar.js';
import { type Creation, createCode, createView } from '../replay/objects.js';
import type { Name, Optioned } from '../syntax.js';
import { setOption } from './clauses.js';
import { parseColumnNames } from './members.js';
import type { ScriptCursor } from './script-cursor.js';
import { finished, ifNotExists, MAY_START_SCHEMA } from './statements.js';

const CHECK_OPTIONS = ['with check option', 'with cascaded check option', 'with local check option'];

/** What follows the word VIEW. `head` has the options that stood before it. */
export function parseView(cursor: ScriptCursor, creation: Creation, head: Optioned = { options: [] }): Step {
  const { source } = cursor;
  const guarded = ifNotExists(cursor);
  const name = { ...cursor.qualifiedName(), source };
  const columns = cursor.sees('(') ? parseColumnNames(cursor).map((column) => ({ name: column })) : [];
  if (cursor.dialect === 'mssql' && cursor.accept('with')) {
    setOption(cursor, head, 'with', cursor.list(() => cursor.name().value.toLowerCase()).join(', '));
  }
  cursor.expect('as');
  const seesCheckOption = (): boolean => cursor.sees('with') && cursor.seesOneOf(['check', 'cascaded', 'local'], 1);
  // Where a semicolon or GO is missing, the next table must not vanish into the query.
  const seesNext = (): boolean => cursor.seesOneOf(MAY_START_SCHEMA) && cursor.key(-1) !== '.';
  const text = cursor.textOf(() =>
    cursor.passUntil(() => !cursor.peek() || cursor.sees(';') || seesCheckOption() || seesNext()),
  );
  const checkOption = cursor.acceptPhrase(CHECK_OPTIONS);
  if (checkOption) {
    const level = checkOption.includes('local') ? 'local' : 'cascaded';
    setOption(cursor, head, 'check option', cursor.dialect === 'mysql' ? level : undefined);
  }
  const view = { text, columns, options: head.options };
  return finished(cursor, (session) => createView(session, name, view, { ...creation, guarded }));
}

/** After these, a word starts a statement. */
const BEFORE_STATEMENT = [';', ':', 'row', 'then', 'else', 'do', 'loop', 'repeat'];
const COMPOUNDS = ['if', 'case', 'loop', 'while', 'repeat', 'for'];
const AFTER_COLUMN = [',', ')', '=', ';', '.', 'from', 'on'];

/** Goes to the first semicolon that is in no block. BEGIN and END are not reserved, so their neighbours decide. */
export function passBlocks(cursor: ScriptCursor, opening = ''): void {
  let [blocks, compounds] = [Number(opening.startsWith('begin')), Number(COMPOUNDS.includes(opening))];
  while (cursor.peek() && (blocks + compounds > 0 || !cursor.sees(';'))) {
    const [before, key, after] = [cursor.key(-1), cursor.key(), cursor.key(1)];
    cursor.next();
    if (key === 'begin' && before !== '.' && !AFTER_COLUMN.includes(after)) blocks++;
    else if (key === 'end' && (before === ';' || before === 'begin' || after === 'repeat')) {
      if (!COMPOUNDS.includes(after)) blocks--;
      else if (blocks === 0) compounds--;
    } else if (blocks === 0 && COMPOUNDS.includes(key) && BEFORE_STATEMENT.includes(before)) compounds++;
  }
  if (blocks > 0 && !cursor.scanner.delimiter) cursor.unexpected();
}

function passBody(cursor: ScriptCursor): void {
  const isLast = (): boolean => !cursor.peek() || (cursor.sees(';') && !cursor.peek(1));
  if (cursor.dialect === 'mssql') {
    while (!isLast()) cursor.next();
    return;
  }
  passBlocks(cursor);
  // With a delimiter of its own, the body goes on unless another object clearly starts.
  while (cursor.scanner.delimiter && !isLast() && !cursor.seesOneOf(['create', 'drop', 'delimiter'], 1)) {
    cursor.next();
    passBlocks(cursor);
  }
}

/** A trigger of SQL Server may be on the whole database. */
function parseTriggerTable(cursor: ScriptCursor): Name | undefined {
  cursor.passUntil(() => cursor.accept('on'));
  return cursor.dialect === 'mssql' && cursor.seesOneOf(['database', 'all']) ? undefined : cursor.qualifiedName();
}

/** What follows the word that says what is created. The SQL is kept in one form, without OR REPLACE or IF NOT EXISTS. */
export function parseCode(cursor: ScriptCursor, noun: string, creation: Creation, keywords = noun): Step {
  const { source } = cursor;
  const guarded = ifNotExists(cursor);
  const first = cursor.peek() ?? cursor.unexpected();
  const name = { ...cursor.qualifiedName(), source };
  const owner = noun === 'trigger' ? parseTriggerTable(cursor) : undefined;
  passBody(cursor);
  const text = `CREATE ${keywords.toUpperCase()} ${cursor.textFrom(first)}`;
  return (session) => createCode(session, name, { noun, text, owner }, { ...creation, guarded });
}
