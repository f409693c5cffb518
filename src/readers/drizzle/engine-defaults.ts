// The defaults of MySQL and SQLite columns.
import { isEpoch } from '../../formats/drizzle/dialects.js';
import { withoutBrackets } from '../../formats/index-parts.js';
import { type ColumnType, type Default, isNumeric, type Sql } from '../../model/types.js';
import { defaultFromSql } from '../../sql/defaults.js';
import { treeOf } from '../../sql/expression/parse.js';
import { NUMBER } from '../../sql/postgres/literals.js';
import { nestedTokens } from '../../sql/postgres/query-text.js';

/** The usual ways to ask SQLite for the present, by the digits of a second, without blank space and in lower case. */
const EPOCHS = new Map([
  [0, ['unixepoch()', "unixepoch('now')", "strftime('%s','now')", "cast(strftime('%s','now')asinteger)"]],
  [
    3,
    [
      'unixepoch()*1000',
      "strftime('%s','now')*1000",
      "unixepoch('subsec')*1000",
      "cast(unixepoch('subsec')*1000asinteger)",
      "cast(unixepoch('subsecond')*1000asinteger)",
      "cast((julianday('now')-2440587.5)*86400000asinteger)",
    ],
  ],
]);

/** The brackets that the engine wants around an expression are no part of it. */
function bare({ dialect, text }: Sql): Sql {
  const tokens = withoutBrackets(nestedTokens(text, dialect));
  return { dialect, text: text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end) };
}

/** In MySQL, people write `ON UPDATE CURRENT_TIMESTAMP` after a default, where the builder cannot say it. */
export function splitOnUpdate({ dialect, text }: Sql): { value: Sql; updates: boolean } {
  const tokens = dialect === 'mysql' ? nestedTokens(text, dialect) : [];
  const on = tokens.find(({ word, depth }, i) => word === 'on' && depth === 0 && tokens[i + 1]?.word === 'update');
  return { value: { dialect, text: text.slice(0, on?.start).trim() }, updates: on !== undefined };
}

const squeeze = ({ text }: Sql): string => text.replace(/\s/g, '').toLowerCase();

function isPresent(sql: Sql, type: ColumnType): boolean {
  if (type.kind !== 'timestamp') return false;
  const squeezed = squeeze(sql);
  const digits = type.precision ?? 0;
  if (isEpoch(type)) return EPOCHS.get(digits)?.includes(squeezed) === true;
  const endings = digits === 0 ? ['', '()', '(0)'] : [`(${digits})`];
  return endings.some((ending) => squeezed === `now${ending}` || squeezed === `current_timestamp${ending}`);
}

/** Whether it is the present in any form, as a client's function may give it. */
export function isAnyPresent(sql: Sql): boolean {
  const text = squeeze(bare(sql));
  return /^(?:now|current_timestamp)\(\d\)$/.test(text) || [...EPOCHS.values()].flat().includes(text);
}

/** The present keeps its spelling, because kit compares the text. */
export function engineDefault(given: Sql, type: ColumnType): Default | undefined {
  const expression = bare(given);
  if (isPresent(expression, type))
    return { kind: 'now', spelling: expression.text === 'now()' ? undefined : expression };
  const value = defaultFromSql(expression, type);
  // json_array() means the same as '[]', but kit compares the text.
  if (treeOf(expression)?.kind === 'call') return { kind: 'expression', expression };
  if (type.kind === 'boolean' && value?.kind === 'number' && /^[01]$/.test(value.value)) {
    return { kind: 'boolean', value: value.value === '1' };
  }
  const isConstant = value?.kind === 'string' || value?.kind === 'number' || value?.kind === 'boolean';
  if (value?.kind === 'string' && isNumeric(type) && NUMBER.test(value.value)) return { ...value, kind: 'number' };
  return !value || (isConstant && !isEpoch(type)) ? value : { kind: 'expression', expression };
}
