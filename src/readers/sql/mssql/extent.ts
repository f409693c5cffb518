// T-SQL needs no semicolons, so a statement ends where the next one starts.
import { words } from '../../../model/lists.js';
import type { ScriptCursor } from '../parse/script-cursor.js';

/** These are reserved, so none is a name. */
const STARTERS = new Set(
  words(`alter backup begin break checkpoint close commit continue create dbcc deallocate declare delete deny drop else end exec
    execute fetch goto grant if insert kill merge open print raiserror reconfigure restore return revert revoke rollback save
    select set setuser shutdown truncate update updatetext use waitfor while writetext`),
);

export function startsStatement(cursor: ScriptCursor): boolean {
  const key = cursor.key();
  return STARTERS.has(key) || ((key === 'enable' || key === 'disable') && cursor.key(1) === 'trigger');
}

/** ELSE and END belong to a CASE, where one is open. */
export function passExpression(cursor: ScriptCursor, isDone = (): boolean => cursor.isAtEnd): void {
  for (let cases = 0; cases > 0 || !isDone(); cursor.pass()) {
    if (cursor.sees('case')) cases++;
    else if (cursor.sees('end')) cases--;
  }
}

/** The starters that go on with a statement, once, after each of these. */
const FOLLOWERS = new Map(
  Object.entries({
    insert: words('select exec execute'),
    update: ['set'],
    'alter database': ['set'],
    'alter index': ['set'],
    with: words('select insert update delete merge'),
  }),
);
const BEFORE_FOLLOWER = words('union all except intersect for then rows row with ,');

/** Rows in brackets are passed without their tokens. */
function passRows(cursor: ScriptCursor): void {
  do {
    if (!cursor.accept('(')) return;
    cursor.seek(cursor.scanner.closingBracket(cursor.offset));
    cursor.expect(')');
  } while (cursor.accept(','));
}

/** Goes to the end of a statement whose first words are taken. `watch` is called before each piece of it. */
export function passStatement(cursor: ScriptCursor, opening: string, watch?: () => void): void {
  let [verb, followers] = [opening, FOLLOWERS.get(opening) ?? []];
  for (;;) {
    passExpression(cursor, () => {
      watch?.();
      return cursor.isAtEnd || cursor.sees('values');
    });
    if (cursor.accept('values')) {
      followers = [];
      passRows(cursor);
      continue;
    }
    if (!cursor.peek() || cursor.sees(';')) return;
    if (cursor.seesOneOf(followers)) [verb, followers] = [cursor.key(), FOLLOWERS.get(cursor.key()) ?? []];
    else if (
      verb !== 'merge' &&
      (!cursor.seesOneOf(BEFORE_FOLLOWER, -1) || cursor.seesOneOf(['create', 'alter', 'drop']))
    )
      return;
    cursor.next();
  }
}
