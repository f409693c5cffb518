// The sequences of SQL Server and MariaDB.
import { fail } from '../../../model/diagnostics.js';
import { create, placed } from '../replay/objects.js';
import type { SequenceEntry } from '../syntax.js';
import { clauses, type Handler, ignore, readClauses } from './clauses.js';
import type { ScriptCursor } from './script-cursor.js';
import { finished, ifExists, ifNotExists, type StatementHandler } from './statements.js';

type Settings = { -readonly [Key in keyof SequenceEntry['settings']]: SequenceEntry['settings'][Key] };

const number =
  (key: 'start' | 'increment' | 'min' | 'max' | 'cache'): Handler<Settings> =>
  (cursor, settings) => {
    cursor.acceptOneOf('with', 'by', '=');
    if (cursor.peek()?.kind === 'number' || cursor.seesOneOf(['-', '+'])) settings[key] = cursor.wholeNumber();
  };

const SETTINGS = clauses<Settings>({
  as: (cursor, settings) => {
    const name = cursor.grammar.parseType(cursor).name.toLowerCase();
    settings.bits = /^int/.test(name) ? 32 : /^(?:small|tiny)int/.test(name) ? 16 : undefined;
  },
  'start, restart': number('start'),
  increment: number('increment'),
  minvalue: number('min'),
  maxvalue: number('max'),
  cache: number('cache'),
  'cycle, no cycle, nocycle': (_, settings, phrase) => {
    settings.cycle = phrase === 'cycle';
  },
  'no minvalue, no maxvalue, no cache, nominvalue, nomaxvalue, nocache': ignore,
  'engine =': (cursor) => cursor.value(),
});

function parseSettings(cursor: ScriptCursor): Settings {
  const settings: Settings = {};
  readClauses(cursor, SETTINGS, settings);
  return settings;
}

/** SQL Server counts from the lowest value of the type, where the model counts from 1. */
function withLowestStart(settings: Settings): Settings {
  const lowest = String(-(2n ** BigInt((settings.bits ?? 64) - 1)));
  const { start, min, increment } = settings;
  const needsIt = min === undefined && !increment?.startsWith('-') && (start === undefined || BigInt(start) < 1n);
  return needsIt ? { ...settings, min: lowest } : settings;
}

export const parseCreateSequence: StatementHandler = (cursor, _, phrase) => {
  const creation = { guarded: ifNotExists(cursor), replaces: phrase.includes('replace') };
  const name = { ...cursor.qualifiedName(), source: cursor.source };
  const given = parseSettings(cursor);
  const settings = cursor.dialect === 'mssql' ? withLowestStart(given) : given;
  return finished(cursor, (session) =>
    create(session, { kind: 'sequence', ...placed(session, name), settings }, creation),
  );
};

export const parseAlterSequence: StatementHandler = (cursor) => {
  const [guarded, name, settings] = [ifExists(cursor), cursor.qualifiedName(), parseSettings(cursor)];
  return finished(cursor, ({ catalog }) => {
    const sequence = catalog.find('sequence', name);
    if (sequence?.kind === 'sequence') sequence.settings = { ...sequence.settings, ...settings };
    else if (!guarded) fail('missing-object', `There is no sequence ${name.name}.`, { source: name.source });
  });
};
