import type { Step } from '../grammar.js';
import { setOption } from '../parse/clauses.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import type { StatementHandler } from '../parse/statements.js';
import { INDEXES, parseIndex } from '../parse/tables.js';
import { alterTable } from '../replay/tables.js';
import type { Change, Name } from '../syntax.js';
import { keep } from './kept.js';

/** An index's name is its table's own. */
export const indexNoun = ({ name }: Name): string => `index of ${name.toLowerCase()}`;

/** The model has no indexes on plain views, so those are kept as SQL. */
export const parseCreateIndex: StatementHandler = (cursor, _, phrase) => {
  const { table, member } = parseIndex(cursor, phrase);
  if (phrase.includes(' clustered')) setOption(cursor, member, 'clustered');
  const name = { name: member.name ?? '', source: member.source };
  if (!cursor.isAtEnd) cursor.unexpected();
  const replaces = /drop_existing\s*=\s*on/i.test(cursor.statementText);
  const changes: Change[] = [{ kind: 'add member', member }];
  if (replaces) changes.push({ kind: 'drop member', among: ['index'], name, guarded: true });
  const onView = keep(cursor, indexNoun(table), name, table);
  return (session) =>
    session.catalog.findRelation(table)?.kind === 'view' ? onView(session) : alterTable(session, table, changes, false);
};

export const parseSpecialIndex: StatementHandler = (cursor, _, phrase) => {
  const name = cursor.sees('on') ? { name: phrase.replace('create ', ''), source: cursor.source } : cursor.simpleName();
  cursor.expect('on');
  const table = cursor.qualifiedName();
  return keep(cursor, indexNoun(table), name, table);
};

/** `index ON table`, or in the old way `table.index`. */
export function parseDroppedIndex(cursor: ScriptCursor, guarded: boolean): Step {
  const source = cursor.here;
  const parts = [cursor.identifier()];
  while (cursor.accept('.')) parts.push(cursor.identifier());
  const name = { name: parts.at(-1) ?? '', source };
  const table = cursor.accept('on')
    ? cursor.qualifiedName()
    : { schema: parts.at(-3), name: parts.at(-2) ?? cursor.unexpected(), source };
  if (cursor.accept('with')) cursor.pass();
  return (session) => {
    const special = session.catalog.find(indexNoun(table), { ...name, schema: table.schema });
    if (special) session.catalog.remove(special);
    else alterTable(session, table, [{ kind: 'drop member', among: INDEXES, name, guarded }], guarded);
  };
}
