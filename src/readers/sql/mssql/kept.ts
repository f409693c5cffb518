import { fail } from '../../../model/diagnostics.js';
import type { Step } from '../grammar.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import type { StatementHandler } from '../parse/statements.js';
import { createCode } from '../replay/objects.js';
import type { Name } from '../syntax.js';
import { passStatement } from './extent.js';

/** Keeps the whole statement as SQL. */
export function keep(cursor: ScriptCursor, noun: string, name: Name, owner?: Name): Step {
  passStatement(cursor, noun);
  const [text, source] = [cursor.statementText, cursor.source];
  return (session) => createCode(session, { ...name, source }, { noun, text, owner }, {});
}

/** The statement that adds to an XML schema collection is kept with the one that creates it. */
export const parseAddition: StatementHandler = (cursor, _, phrase) => {
  const name = cursor.qualifiedName();
  passStatement(cursor, phrase);
  const text = cursor.statementText;
  return ({ catalog }) => {
    const collection = catalog.find('collection', name);
    if (collection?.kind !== 'code')
      fail('missing-object', `There is no collection ${name.name}.`, { source: name.source });
    collection.text += `;\n${text}`;
  };
};
