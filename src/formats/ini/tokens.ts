// The words after the equals sign of a column.

export type Flag = 'PRIMARY_KEY' | 'AUTOINCREMENT' | 'NOT_NULL' | 'UNIQUE' | 'FOREIGN_KEY' | '[1]' | '[N]';

const FLAGS = new Map<string, Flag>([
  ['PRIMARY_KEY', 'PRIMARY_KEY'],
  ['PRIMARY', 'PRIMARY_KEY'],
  ['AUTOINCREMENT', 'AUTOINCREMENT'],
  ['AUTO_INCREMENT', 'AUTOINCREMENT'],
  ['NOT_NULL', 'NOT_NULL'],
  ['NOTNULL', 'NOT_NULL'],
  ['UNIQUE', 'UNIQUE'],
  ['FOREIGN_KEY', 'FOREIGN_KEY'],
  ['REFERENCES', 'FOREIGN_KEY'],
  ['[1]', '[1]'],
  ['[N]', '[N]'],
]);

export const flagOf = (word: string): Flag | undefined => FLAGS.get(word.toUpperCase());

/** What follows `DEFAULT:` or `foreign:`, if the word starts with that. */
export function valueAfter(prefix: 'default:' | 'foreign:', word: string): string | undefined {
  return word.slice(0, prefix.length).toLowerCase() === prefix ? word.slice(prefix.length) : undefined;
}

export interface Words {
  readonly words: readonly string[];
  /** What follows the `>`. */
  readonly targets: readonly string[];
  /** What follows a `;` or `#`. */
  readonly remark?: string;
}

/** For each quote and bracket that is closed, where. One that stays open is a character like any other. */
function closings(text: string): Map<number, number> {
  const ends = new Map<number, number>();
  const open: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    const start = character === ')' ? open.pop() : undefined;
    if (start !== undefined) ends.set(start, at);
    else if (character === '(') open.push(at);
    else if (character === "'" || character === '"') {
      const end = Math.max(at, text.indexOf(character, at + 1));
      ends.set(at, end);
      at = end;
    }
  }
  return ends;
}

function splitTargets(words: readonly string[], text: string): Words {
  const [, list = '', remark] = /^(.*?)(?:\s[;#](.*))?$/s.exec(text) ?? [];
  // People put commas between targets, which the visualizer takes for part of the name.
  const targets = list.split(/\s+/).map((target) => target.replace(/^>|[,;]$/g, ''));
  return { words, targets: targets.filter(Boolean), remark };
}

/** The visualizer cuts at every space and comma. Its manual promises `DECIMAL(10,2)`, so here that is one word. */
export function splitWords(text: string): Words {
  const ends = closings(text);
  const words: string[] = [];
  let start = 0;
  for (let at = 0; at <= text.length; at = (ends.get(at) ?? at) + 1) {
    const character = text.charAt(at);
    const isRemark = character === ';' || (character === '#' && at === start);
    if (!isRemark && /[^\s,>]/.test(character)) continue;
    if (at > start) words.push(text.slice(start, at));
    start = at + 1;
    if (isRemark) return { words, targets: [], remark: text.slice(start) };
    if (character === '>') return splitTargets(words, text.slice(start));
  }
  return { words, targets: [] };
}

/** The words as the visualizer finds them. */
export const piecesOf = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);

/** Whether both the visualizer and relspec take all of this text for a type, and none of it for a setting or link. */
export function isOnlyType(text: string): boolean {
  const isSetting = (piece: string): boolean =>
    flagOf(piece) !== undefined || /^(?:default:|foreign:|(?:default|null)$)/i.test(piece);
  // A quote or bracket that stays open would swallow what follows.
  const { words, remark } = splitWords(`${text} ) ' "`);
  const isClosed = remark === undefined && words.slice(-3).join('') === `)'"`;
  return isClosed && !/[>\r\n]/.test(text) && !piecesOf(text).some(isSetting);
}
