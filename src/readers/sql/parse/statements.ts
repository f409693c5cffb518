// Divides a script into statements, and reads those that all dialects have.

import type { SkippedKind } from '../../../formats/script/skipped.js';
import { fail, type SourceLocation } from '../../../model/diagnostics.js';
import { LIMITS, pastLimit, tooDeep } from '../../../model/limits.js';
import { SqlSyntaxError } from '../../../sql/lexer.js';
import type { Step } from '../grammar.js';
import { dropObject } from '../replay/objects.js';
import type { Session } from '../replay/session.js';
import { type Handler, takeClause } from './clauses.js';
import { ScriptCursor } from './script-cursor.js';

export type StatementHandler = Handler<void, Step>;

export function parseStatement(cursor: ScriptCursor): Step {
  cursor.startStatement();
  const clause = takeClause(cursor, cursor.grammar.statements);
  const step = cursor.nested('syntaxDepth', () =>
    clause ? clause.handler(cursor, undefined, clause.phrase) : cursor.grammar.otherStatement?.(cursor),
  );
  return step ?? cursor.unexpected();
}

function runStep(session: Session, step: Step): void {
  session.catalog.startStatement();
  session.attempt(() => step(session));
}

/** Parses and runs each statement in turn. */
export function runScript(cursor: ScriptCursor, session: Session): void {
  try {
    do {
      for (let token = cursor.peek(); token; token = cursor.peek()) {
        if (cursor.accept(';')) continue;
        runStep(session, parseStatement(cursor));
      }
    } while (cursor.scanner.startNextBatch());
  } catch (error) {
    if (!(error instanceof SqlSyntaxError)) throw error;
    fail('syntax', `Syntax error: ${error.message}.`, { source: cursor.locate(error.offset ?? cursor.offset) });
  }
}

/** Runs SQL that stands in a string. All of it has that string's place. */
export function runText(session: Session, text: string, source: SourceLocation): void {
  // A text can run itself, and more than once.
  if (++session.textsRun > LIMITS.expansions) pastLimit(`This runs more than ${LIMITS.expansions} texts.`, source);
  if (session.textDepth >= LIMITS.nesting) tooDeep(source);
  session.textDepth++;
  try {
    runScript(new ScriptCursor(text, session.grammar, () => source), session);
  } finally {
    if (--session.textDepth === 0) session.textsRun = 0;
  }
}

/** The step, if the statement ends here. */
export function finished(cursor: ScriptCursor, step: Step): Step {
  return cursor.isAtEnd ? step : cursor.unexpected();
}

export const inTurn =
  (steps: readonly Step[]): Step =>
  (session) => {
    for (const step of steps) runStep(session, step);
  };

export function skipStep({ source }: ScriptCursor, kind: SkippedKind): Step {
  return (session) => session.skip(kind, source);
}

export function unknownStep(cursor: ScriptCursor, what: string): Step {
  const { source } = cursor;
  return (session) => session.unknownEffect(what, source);
}

export const MAY_START_SCHEMA = ['create', 'alter', 'drop'];

/** Goes to the semicolon. Where one is missing, a table must not vanish into the statement before it. */
export function passStatement(cursor: ScriptCursor): void {
  cursor.passUntil(() => cursor.isAtEnd || (cursor.seesOneOf(MAY_START_SCHEMA) && cursor.key(1) === 'table'));
  if (!cursor.isAtEnd) cursor.unexpected();
}

export const skipped =
  (kind: SkippedKind): StatementHandler =>
  (cursor) => {
    passStatement(cursor);
    return skipStep(cursor, kind);
  };

/** For statements that may be long, or may hold any word. */
export const skippedUnread =
  (kind: SkippedKind): StatementHandler =>
  (cursor) => {
    if (cursor.scanner.isPlain) cursor.seek(cursor.scanner.semicolonAfter(cursor.offset));
    else cursor.passUntil(() => cursor.isAtEnd);
    return finished(cursor, skipStep(cursor, kind));
  };

export const ifExists = (cursor: ScriptCursor): boolean => cursor.accept('if', 'exists');
export const ifNotExists = (cursor: ScriptCursor): boolean => cursor.accept('if', 'not', 'exists');

/** The phrase's last word says what is dropped. */
export const parseDrop: StatementHandler = (cursor, _, phrase) => {
  const noun = phrase
    .slice(phrase.lastIndexOf(' ') + 1)
    .replace(/^proc$/, 'procedure')
    .replace(/^tables$/, 'table');
  const guarded = ifExists(cursor);
  const names = cursor.list(() => cursor.qualifiedName());
  cursor.acceptPhrase(['restrict', 'cascade', 'on database', 'on all server']);
  return finished(cursor, inTurn(names.map((name) => (session) => dropObject(session, noun, name, guarded))));
};
