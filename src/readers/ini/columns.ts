import { isUnknown } from '../../formats/diagram/types.js';
import { type Flag, flagOf, valueAfter } from '../../formats/ini/tokens.js';
import type { ColumnPlace, LooseColumns } from '../../formats/loose/columns.js';
import type { LooseType } from '../../formats/loose/types.js';
import type { Column } from '../../model/table.js';
import { baseType } from '../../model/types.js';
import type { ColumnLine } from './parse.js';

/** A column, with what its line says of keys and links. */
export interface Field {
  readonly column: Column;
  readonly writtenName: string;
  readonly isPrimary: boolean;
  readonly isUnique: boolean;
  readonly mark?: Flag;
  readonly targets: readonly string[];
}

interface Settings {
  readonly flags: Flag[];
  readonly defaults: string[];
  readonly targets: string[];
  /** The type, and whatever nobody understands. */
  readonly others: string[];
}

/** As in `TIMESTAMP WITH LOCAL TIME ZONE`. */
const MOST_WORDS_IN_TYPE = 5;

function settingsOf({ words }: ColumnLine, assume: (sql: string, word: string) => void): Settings {
  const settings: Settings = { flags: [], defaults: [], targets: [], others: [] };
  for (let i = 0; i < words.length; i++) {
    const [written = '', next] = words.slice(i, i + 2);
    const joined = next && (/^default:?$/i.test(written) ? `DEFAULT:${next}` : flagOf(`${written}_${next}`));
    const isPair = joined && !flagOf(next);
    if (isPair) assume(`${written} ${words[++i]}`, joined);
    const word = isPair ? joined : written;
    const [flag, value, target] = [flagOf(word), valueAfter('default:', word), valueAfter('foreign:', word)];
    if (flag) settings.flags.push(flag);
    else if (value) settings.defaults.push(value);
    else if (target) settings.targets.push(target);
    else if (word.startsWith('(')) settings.others.push((settings.others.pop() ?? '') + word);
    else if (word.toUpperCase() !== 'NULL') settings.others.push(word);
  }
  return settings;
}

/** The type is the most words that make a known one, or else the first. */
function typeOf(words: readonly string[], place: ColumnPlace, loose: LooseColumns): LooseType {
  const isWhole = (count: number): boolean => {
    const { type, ignored } = loose.meaningOf(words.slice(0, count).join(' '));
    return ignored === undefined && !isUnknown(baseType(type));
  };
  let count = Math.min(words.length, MOST_WORDS_IN_TYPE);
  while (count > 1 && !isWhole(count)) count--;
  if (count === 0) loose.tell('assumed', 'no-type', place, 'has no type, so it is text');
  if (count < words.length) {
    loose.tell('dropped', 'unknown-setting', place, `has ${words.slice(count).join(' ')}, which is left out`);
  }
  return loose.type(words.slice(0, count).join(' ') || 'text', place);
}

export function readField(line: ColumnLine, place: ColumnPlace, loose: LooseColumns): Field {
  const { flags, defaults, targets, others } = settingsOf(line, (sql, word) =>
    loose.tell('assumed', 'sql-spelling', place, `has ${sql}, which is taken to be ${word}`),
  );
  if (line.remark?.trim()) {
    loose.tell('assumed', 'line-comment', place, 'has text after a ; or #, which is taken to be a comment');
  }
  const [written, ...rivals] = new Set(defaults);
  if (rivals.length > 0) loose.tell('dropped', 'default', place, `has several defaults: only ${written} is kept`);
  const { type, counter = flags.includes('AUTOINCREMENT') ? 'identity' : undefined } = typeOf(others, place, loose);
  const value = counter
    ? loose.counted(counter, written !== undefined, place)
    : written !== undefined && loose.sqlDefault(written, type, place);
  const notNull = flags.includes('NOT_NULL');
  return {
    column: { name: place.column, type, notNull, ...value, comment: line.label, source: line.source },
    writtenName: line.name,
    isPrimary: flags.includes('PRIMARY_KEY'),
    isUnique: flags.includes('UNIQUE'),
    mark: flags.findLast((flag) => flag === '[1]' || flag === '[N]'),
    targets: [...new Set([...targets, ...line.targets])],
  };
}
