import { clauses, findOption, setOption } from '../parse/clauses.js';
import { parseColumnNames } from '../parse/members.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import type { MemberSyntax, Optioned, TableEntry } from '../syntax.js';

/** Management Studio spells out the settings that hold anyway. The last few only say how an index is built. */
const USUAL_SETTING =
  /^(?:(?:pad_index|statistics_norecompute|ignore_dup_key|optimize_for_sequential_key|statistics_incremental)=off|allow_(?:row|page)_locks=on|(?:sort_in_tempdb|drop_existing|online|maxdop|resumable)=.*)$/i;

function parseSettings(cursor: ScriptCursor): string {
  const setting = (): string =>
    cursor.textOf(() =>
      cursor.passUntil(() => cursor.isAtEnd || (cursor.seesOneOf([',', ')', 'on']) && cursor.key(-1) !== '=')),
    );
  const settings = cursor.sees('(')
    ? cursor.bracketedList(() => cursor.textOf(() => cursor.passUntil(() => cursor.seesOneOf([',', ')']))))
    : [setting()];
  return settings.filter((text) => !USUAL_SETTING.test(text.replace(/\s/g, ''))).join(', ');
}

/** Where and how something is stored, unless that is as usual. */
export function parseStorage(cursor: ScriptCursor, name: string): (holder: Optioned) => void {
  if (name === 'with') {
    const settings = parseSettings(cursor);
    return (holder) => settings && setOption(cursor, holder, name, settings);
  }
  const place = cursor.value();
  const column = cursor.sees('(') ? cursor.bracketed() : undefined;
  if (column)
    return (holder) => setOption(cursor, holder, 'partition on', `${cursor.grammar.quoteName(place)} (${column})`);
  return (holder) => /^(?:primary|default)$/i.test(place) || setOption(cursor, holder, name, place);
}

export const KEY = clauses<MemberSyntax>({
  'clustered, nonclustered': (cursor, key, word) => {
    if ((word === 'clustered') !== (key.kind === 'primary')) setOption(cursor, key, word);
  },
  hash: (cursor, key) => setOption(cursor, key, 'hash'),
  'with, on, filestream_on': (cursor, key, name) => parseStorage(cursor, name)(key),
  include: (cursor, index) => {
    index.include = parseColumnNames(cursor);
  },
  where: (cursor, index) => {
    index.condition = cursor.textOf(() =>
      cursor.passUntil(() => cursor.isAtEnd || cursor.seesOneOf(['with', 'on', ',', ')'])),
    );
  },
});

export const CONSTRAINT = clauses<MemberSyntax>({
  'not for replication': (cursor, key, phrase) => setOption(cursor, key, phrase),
});

/** A primary key is clustered only where nothing else is. */
export function settle({ members }: TableEntry): void {
  const key = members.find(({ kind }) => kind === 'primary');
  if (key && members.some((member) => findOption(member, 'clustered')))
    setOption({ dialect: 'mssql' }, key, 'nonclustered');
}
