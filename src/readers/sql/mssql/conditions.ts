// The conditions of IF. Nearly all ask whether something exists, and the catalog knows that.
import type { ScriptCursor } from '../parse/script-cursor.js';
import { type Catalog, isSame, named } from '../replay/catalog.js';
import type { Session } from '../replay/session.js';
import type { TableEntry } from '../syntax.js';
import { passExpression } from './extent.js';
import { parseLookup } from './lookups.js';
import { hasObject, partsOf, wantedOf } from './names.js';
import { inBrackets, parseArguments, parseValue, seesVariable, UNKNOWN, type Value } from './values.js';

/** Undefined where only a server could tell. */
export type Condition = (session: Session) => boolean | undefined;

const UNDECIDED: Condition = () => undefined;

type Probe = (catalog: Catalog, name: string, part: string) => boolean;

const tableNamed = (catalog: Catalog, name: string): TableEntry | undefined =>
  catalog.findTable(wantedOf(partsOf(name)));

/** The functions that give NULL for what does not exist. */
const PROBES = new Map<string, Probe>([
  ['object_id', (catalog, name) => hasObject(catalog, wantedOf(partsOf(name)))],
  ['type_id', (catalog, name) => catalog.find('type', wantedOf(partsOf(name))) !== undefined],
  ['schema_id', ({ schemas }, name) => isSame(name, 'dbo') || schemas.has(name.toLowerCase())],
  ['col_length', (catalog, table, column) => named(tableNamed(catalog, table)?.columns ?? [], column) !== undefined],
]);

function parseProbe(cursor: ScriptCursor, probe: Probe): Value {
  cursor.next();
  const values = parseArguments(cursor);
  return (session) => {
    const [name, part] = values.map((value) => value(session));
    if (typeof name !== 'string') return undefined;
    return probe(session.catalog, name, part ?? '') ? name : null;
  };
}

const isGiven =
  (value: Value): Condition =>
  (session) => {
    const text = value(session);
    return text === undefined ? undefined : text !== null;
  };

const negated =
  (condition: Condition): Condition =>
  (session) => {
    const outcome = condition(session);
    return outcome === undefined ? undefined : !outcome;
  };

function parseComparison(cursor: ScriptCursor): Condition {
  const probe = cursor.key(1) === '(' ? PROBES.get(cursor.key()) : undefined;
  if (!probe && !seesVariable(cursor)) return UNDECIDED;
  const left = probe ? parseProbe(cursor, probe) : parseValue(cursor);
  if (cursor.accept('is', 'not', 'null')) return isGiven(left);
  if (cursor.accept('is', 'null')) return negated(isGiven(left));
  if (probe || !cursor.accept('=')) return UNDECIDED;
  const right = parseValue(cursor);
  return (session) => {
    const [a, b] = [left(session), right(session)];
    return typeof a === 'string' && typeof b === 'string' ? isSame(a, b) : undefined;
  };
}

function parseSimple(cursor: ScriptCursor): Condition {
  if (cursor.accept('not')) return negated(cursor.nested('syntaxDepth', () => parseSimple(cursor)));
  let condition: Condition;
  if (cursor.accept('exists')) {
    condition = isGiven(inBrackets(cursor, () => (cursor.accept('select') ? parseLookup(cursor) : UNKNOWN), UNKNOWN));
  } else if (cursor.sees('(')) condition = inBrackets(cursor, () => parseCondition(cursor), UNDECIDED);
  else condition = parseComparison(cursor);
  const isOver = (): boolean => cursor.isAtEnd || cursor.seesOneOf(['and', 'or', ')', 'throw']);
  if (isOver()) return condition;
  passExpression(cursor, isOver);
  return UNDECIDED;
}

/** One part with the `decisive` outcome decides the whole. */
function parseJoined(cursor: ScriptCursor, word: string, decisive: boolean, parsePart: () => Condition): Condition {
  const parts = [parsePart()];
  while (cursor.accept(word)) parts.push(parsePart());
  return (session) => {
    const outcomes = parts.map((part) => part(session));
    if (outcomes.includes(decisive)) return decisive;
    return outcomes.includes(undefined) ? undefined : !decisive;
  };
}

export function parseCondition(cursor: ScriptCursor): Condition {
  return parseJoined(cursor, 'or', true, () => parseJoined(cursor, 'and', false, () => parseSimple(cursor)));
}
