// Tells a fault of the schema from a limit of the trial, and both from their knock-on effects.

import { isGuess, type Missing, missingIn } from '../compare/embedded/stand-ins.js';
import { type Objection, STOPPED } from '../compare/embedded/thread.js';
import type { Database } from '../model/database.js';
import { words } from '../model/lists.js';
import { allOf } from '../model/lookup.js';
import { baseType } from '../model/types.js';
import type { Step } from '../plan/steps.js';
import { isShipped } from './outsiders.js';
import { wordsIn } from './statements.js';
import { labelOf, type Subject } from './subjects.js';

export interface Failure {
  readonly subject?: Subject;
  readonly step?: Step;
  readonly statement: string;
  readonly objection: Objection;
  /** Why the statement could not be checked. Without it, the statement is at fault. */
  readonly excuse?: string;
  readonly isKnockOn?: boolean;
}

export type Gap = Omit<Failure, 'objection'>;

/** Internal errors, and a lack of files, memory or stack. */
const OF_THE_SERVER = /^(?:XX|58|53|F0|54001)/;
/** What a wrong guess at a type leads to: no such function, operator class or cast, or a value that does not fit. */
const OF_TYPES = words('42883 42704 42804 42846 42725 42809 42P17 22P02');
const [NO_COLUMN, NO_KEY] = ['42703', '42830'];
const MAKES_NOTHING = ['comment on', 'default of', 'grant'];

/** The earlier failure that left out what this statement misses. */
export function causeOf(objection: Objection, earlier: readonly Failure[]): Failure | undefined {
  const { code, message } = objection;
  if (code !== NO_KEY && !message.includes('does not exist')) return undefined;
  const missing = missingIn(objection);
  return earlier.find(({ subject }) => {
    if (!subject || MAKES_NOTHING.includes(subject.noun)) return false;
    const { name, member } = subject.object;
    if (code === NO_KEY) return ['constraint', 'index'].includes(subject.noun) && message.includes(`"${name}"`);
    const lost = member === undefined || member.startsWith('(') ? name : member;
    if (code === NO_COLUMN) return subject.noun === 'column' && message.split(/[ ."]/).includes(lost);
    return missing ? missing.name === lost : message.includes(`"${lost}"`);
  });
}

export const excuseFrom = ({ excuse, subject }: Failure): string | undefined =>
  excuse && subject ? `it needs ${labelOf(subject)}` : excuse;

export interface Circumstances {
  readonly databases: readonly Database[];
  readonly standIns: readonly Missing[];
  readonly isOutsider: (missing: Missing) => boolean;
}

/** The names of the stand-ins whose types are guesses, and of the columns that have such a type. */
function guessedNames({ databases, standIns }: Omit<Circumstances, 'isOutsider'>): Set<string> {
  const names = new Set(standIns.filter(isGuess).map(({ name }) => name));
  const columns = databases
    .flatMap((database) => allOf(database, 'tables'))
    .flatMap(({ item }) => item.columns)
    .filter((column) => {
      const type = baseType(column.type);
      return 'name' in type && names.has(type.name);
    });
  return new Set([...names, ...columns.map(({ name }) => name)]);
}

export function excuseFor({ step, statement, objection }: Failure, circumstances: Circumstances): string | undefined {
  const { code, message } = objection;
  if (step?.kind === 'createExtension' && !isShipped(step.extension)) return 'embedded PostgreSQL does not have it';
  if (code === STOPPED) return `embedded PostgreSQL stopped, as ${message}`;
  const used = wordsIn(statement);
  const needsLocale = used[0] === 'create' && used[1] === 'collation' && /locale|ICU/.test(message);
  if (OF_THE_SERVER.test(code) || needsLocale) return `embedded PostgreSQL cannot run it (${message})`;
  const missing = missingIn(objection);
  if (missing && circumstances.isOutsider(missing)) return `it needs what others provide (${message})`;
  const guesses = guessedNames(circumstances);
  const isMisspelled = missing?.kind === 'function' && ![...guesses].some((name) => missing.inputs?.includes(name));
  if (OF_TYPES.includes(code) && !isMisspelled && used.some((word) => guesses.has(word))) {
    return `a stand-in is not enough for it (${message})`;
  }
  const tables = code === NO_COLUMN ? circumstances.databases.flatMap((database) => allOf(database, 'tables')) : [];
  const partial = tables.find(({ item, name }) => item.external && used.includes(name));
  return partial && step?.kind !== 'createTable'
    ? `not all columns of ${partial.name} are known (${message})`
    : undefined;
}
