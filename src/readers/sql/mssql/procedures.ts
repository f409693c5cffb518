// EXEC, and the system's procedures that change a schema.

import { fail, type SourceLocation } from '../../../model/diagnostics.js';
import { byName, words } from '../../../model/lists.js';
import type { Step } from '../grammar.js';
import { setOption } from '../parse/clauses.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import { runText, type StatementHandler, skipStep } from '../parse/statements.js';
import { columnOf, isSame, named } from '../replay/catalog.js';
import { renameColumn, renameRelation } from '../replay/renames.js';
import type { Session } from '../replay/session.js';
import { changesSchema } from '../replay/text.js';
import { bindDefault, bindRule } from './bindings.js';
import { describe } from './descriptions.js';
import { passStatement } from './extent.js';
import { findConstraint, findEntry, partsOf, wantedOf } from './names.js';
import { inBrackets, parseValue, seesVariable, UNKNOWN, type Value } from './values.js';

/** NULL and what is left out are empty. */
export type Procedure = (session: Session, values: readonly string[], source: SourceLocation) => void;

const rename: Procedure = (session, [old = '', name = '', kind = ''], source) => {
  const { catalog } = session;
  const parts = partsOf(old);
  const entry = /^(?:column|index)$/i.test(kind) ? undefined : findEntry(catalog, wantedOf(parts));
  if (entry) return renameRelation(session, entry, { name, source });
  const [table, part = ''] = [catalog.findTable(wantedOf(parts.slice(0, -1))), parts.at(-1)];
  if (table && (isSame(kind, 'column') || (!kind && named(table.columns, part)))) {
    return renameColumn(session, table, columnOf(table, { name: part, source }), name);
  }
  const member = (table && named(table.members, part)) ?? findConstraint(catalog, wantedOf(parts));
  if (!member) fail('missing-object', `There is no ${old} to rename.`, { source });
  if ('kind' in member) member.name = name;
  else setOption(session.grammar, member, 'default name', name);
};

const addType: Procedure = (session, [name = '', type = '', nulls = ''], source) =>
  runText(
    session,
    `CREATE TYPE ${session.grammar.quoteName(name)} FROM ${type} ${nulls.replace(/nonull/i, '')}`,
    source,
  );

const LEVELS = 'level0type level0name level1type level1name level2type level2name';

/** Each with the names of its parameters. */
const PROCEDURES = byName<[parameters: string, run: Procedure]>({
  sp_rename: ['objname newname objtype', rename],
  sp_executesql: ['stmt', (session, [text = ''], source) => runText(session, text, source)],
  'sp_addextendedproperty sp_updateextendedproperty': [`name value ${LEVELS}`, describe],
  sp_dropextendedproperty: [
    `name ${LEVELS}`,
    (session, [name = '', ...levels], source) => describe(session, [name, '', ...levels], source),
  ],
  sp_addtype: ['typename phystype nulltype', addType],
  sp_bindrule: ['rulename objname', bindRule],
  sp_unbindrule: ['objname', (session, [name = ''], source) => bindRule(session, ['', name], source)],
  sp_bindefault: ['defname objname', bindDefault],
  sp_unbindefault: ['objname', (session, [name = ''], source) => bindDefault(session, ['', name], source)],
});

/** These run SQL that is put together elsewhere. The system's other procedures are about the server. */
const RUNS_SQL = /^sp_(?:msforeach|execute$|prepexec|sqlexec)/;

function parseArgument(cursor: ScriptCursor): [name: string | undefined, value: Value] {
  const name = seesVariable(cursor) && cursor.key(1) === '=' ? cursor.key().slice(1) : undefined;
  if (name) cursor.position += 2;
  const value = parseValue(cursor);
  cursor.passUntil(() => cursor.isAtEnd || cursor.sees(','));
  return [name === 'statement' ? 'stmt' : name, value];
}

function callStep(what: string, run: Procedure, values: readonly Value[], source: SourceLocation): Step {
  return (session) => {
    const texts = values.map((value) => value(session));
    if (texts.includes(undefined)) session.unknownEffect(what, source);
    else
      run(
        session,
        texts.map((text) => text ?? ''),
        source,
      );
  };
}

export const parseExecute: StatementHandler = (cursor) => {
  const { source } = cursor;
  if (cursor.sees('(')) {
    const text = inBrackets(cursor, () => parseValue(cursor), UNKNOWN);
    return callStep('this EXEC', (session, [sql = '']) => runText(session, sql, source), [text], source);
  }
  if (cursor.sees('as')) {
    passStatement(cursor, 'execute');
    return skipStep(cursor, 'server');
  }
  if (seesVariable(cursor) && cursor.key(1) === '=') cursor.position += 2;
  const name = cursor.qualifiedName();
  const given = cursor.isAtEnd ? [] : cursor.list(() => parseArgument(cursor));
  const [what, key] = [`the call of ${name.name}`, name.name.toLowerCase()];
  const [parameters, run] = PROCEDURES.get(key) ?? [];
  if (parameters && run) {
    const argumentFor = (parameter: string, position: number): Value =>
      (given.find(([each], i) => (each === undefined ? i === position : each === parameter)) ?? [])[1] ?? (() => null);
    return callStep(what, run, words(parameters).map(argumentFor), source);
  }
  return (session) => {
    const own = session.catalog.find('procedure', name);
    if (own?.kind === 'code' && !changesSchema(own.text, 'mssql')) session.skip('rows', source);
    else if (!own && /^(?:sp|xp)_/.test(key) && !RUNS_SQL.test(key)) session.skip('server', source);
    else session.unknownEffect(what, source);
  };
};
