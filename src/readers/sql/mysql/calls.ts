// MySQL has IF only in routines, so migrations define a procedure, call it and drop it.
import { isToolTable } from '../../../formats/pgsql/history-tables.js';
import { passStatement, runText, type StatementHandler, skipStep, unknownStep } from '../parse/statements.js';
import { changesSchema, keyOf, tokensOf } from '../replay/text.js';

/** EF Core's procedure runs its statements unless the history has them, and on a new database it has none. */
function firstRunOf(definition: string): string | undefined {
  const tokens = tokensOf(definition, 'mysql');
  const keys = tokens.map(keyOf);
  const [begin, then] = [keys.indexOf('begin'), keys.indexOf('then')];
  const isFramed =
    keys.slice(begin, begin + 4).join(' ') === 'begin if not exists' && keys.slice(-4).join(' ') === 'end if ; end';
  const asksHistory = tokens.slice(begin, then).some(({ value }) => isToolTable(value));
  const isStraight = !keys.some((key, i) => key.startsWith('else') && keys[i - 1] === ';');
  return isFramed && asksHistory && isStraight ? definition.slice(tokens[then]?.end, tokens.at(-4)?.start) : undefined;
}

export const parseCall: StatementHandler = (cursor) => {
  const name = cursor.qualifiedName();
  passStatement(cursor);
  const [rows, unknown] = [skipStep(cursor, 'rows'), unknownStep(cursor, `the call of ${name.name}`)];
  return (session) => {
    const procedure = session.catalog.find('procedure', name);
    const body = procedure?.kind === 'code' ? firstRunOf(procedure.text) : undefined;
    if (procedure && body) runText(session, body, procedure.source);
    else (procedure?.kind === 'code' && !changesSchema(procedure.text, 'mysql') ? rows : unknown)(session);
  };
};
