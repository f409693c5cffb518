// Blocks, conditions and variables.
import type { Step } from '../grammar.js';
import type { Handlers } from '../parse/clauses.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import { inTurn, parseStatement, type StatementHandler, skipStep } from '../parse/statements.js';
import { createTable } from '../replay/tables.js';
import type { Name } from '../syntax.js';
import { parseCondition } from './conditions.js';
import { passExpression, passStatement } from './extent.js';
import { parseLookup } from './lookups.js';
import { parseValue, seesVariable, UNKNOWN, type Value } from './values.js';

function parseBlock(cursor: ScriptCursor, ...end: readonly string[]): Step {
  const steps: Step[] = [];
  while (!cursor.accept(...end)) if (!cursor.accept(';')) steps.push(parseStatement(cursor));
  return inTurn(steps);
}

/** Where the catalog cannot decide, the first branch is taken. That is said if it matters. */
const parseIf: StatementHandler = (cursor, _, word) => {
  const { source } = cursor;
  const [condition, first] = [parseCondition(cursor), parseStatement(cursor)];
  const hasElse = word === 'if' && (cursor.accept('else') || cursor.accept(';', 'else'));
  const second = hasElse ? parseStatement(cursor) : undefined;
  return (session) => {
    const outcome = word === 'if' ? condition(session) : undefined;
    if (outcome !== undefined) return (outcome ? first : second)?.(session);
    const { isGuessing, changes } = session;
    session.isGuessing = true;
    session.attempt(() => first(session));
    // A branch that only complains is not the one that a sound run takes.
    const isSecond = second !== undefined && session.changes === changes;
    if (isSecond) session.attempt(() => second(session));
    session.isGuessing = isGuessing;
    if (session.changes === changes || isGuessing) return;
    const message = `Only a server could decide this ${word.toUpperCase()}: its condition is taken to be ${!isSecond}.`;
    session.report({ code: 'assumed-condition', effect: 'assumed', message, source });
  };
};

const assign =
  (name: string, value: Value): Step =>
  (session) => {
    const text = value(session);
    if (text === undefined) session.variables.delete(name);
    else session.variables.set(name, text);
  };

/** The value, if nothing else stands before the end or a comma. */
function parseWholeValue(cursor: ScriptCursor): Value {
  const value = parseValue(cursor);
  const isOver = (): boolean => cursor.isAtEnd || cursor.sees(',');
  if (isOver()) return value;
  passExpression(cursor, isOver);
  return UNKNOWN;
}

function parseDeclaration(cursor: ScriptCursor): Step {
  const name = cursor.name().value.toLowerCase();
  cursor.passUntil(() => cursor.isAtEnd || cursor.seesOneOf([',', '=']));
  return assign(name, cursor.accept('=') ? parseWholeValue(cursor) : () => null);
}

/** A statement that may set the variables in it, and makes a table if it has INTO. */
export const parseQuery: StatementHandler = (cursor, _, verb) => {
  const steps = [skipStep(cursor, 'rows')];
  if (verb === 'select' && seesVariable(cursor) && cursor.key(1) === '=') {
    const name = cursor.key();
    cursor.position += 2;
    const isQuoted = cursor.sees('quotename');
    const isName = cursor.peek(isQuoted ? 4 : 2)?.value.toLowerCase() === 'name' || cursor.sees('name');
    const found = isName ? parseLookup(cursor) : UNKNOWN;
    steps.push(
      assign(name, (session) => (isQuoted ? quoted(found(session), session.grammar.quoteName) : found(session))),
    );
  }
  let made: Name | undefined;
  passStatement(cursor, verb, () => {
    if (
      seesVariable(cursor) &&
      (verb === 'fetch' ||
        (verb === 'select' && cursor.seesOneOf(['=', '+'], 1) && cursor.seesOneOf([',', 'select'], -1)))
    ) {
      steps.push(assign(cursor.key(), UNKNOWN));
    }
    const isInto = verb === 'select' && cursor.sees('into') && cursor.next();
    if (isInto) made = cursor.qualifiedName();
  });
  const name = made;
  if (name)
    steps.push((session) =>
      createTable(session, { name, changes: [], query: '', isTemporary: name.name.startsWith('#') }),
    );
  return inTurn(steps);
};

const quoted = (name: ReturnType<Value>, quote: (name: string) => string): ReturnType<Value> => name && quote(name);

export const CONTROL: Handlers<void, Step> = {
  'if, while': parseIf,
  begin: (cursor) => parseBlock(cursor, 'end'),
  'begin try': (cursor) => {
    const { source } = cursor;
    const attempt = parseBlock(cursor, 'end', 'try');
    cursor.accept(';');
    cursor.expect('begin', 'catch');
    parseBlock(cursor, 'end', 'catch');
    return inTurn([attempt, (session) => session.skip('settings', source)]);
  },
  declare: (cursor, _, verb) => {
    if (seesVariable(cursor)) return inTurn(cursor.list(() => parseDeclaration(cursor)));
    return parseQuery(cursor, _, verb);
  },
  set: (cursor) => {
    const name = cursor.key();
    if (seesVariable(cursor) && cursor.next() && cursor.accept('=')) return assign(name, parseWholeValue(cursor));
    passStatement(cursor, 'set');
    return name.startsWith('@') ? assign(name, UNKNOWN) : skipStep(cursor, 'settings');
  },
};
