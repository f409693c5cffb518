// Takes the query's one cell out of what a database client has put around it.

/** A text that remembers where each of its characters stands in the file. */
export class Excerpt {
  constructor(
    readonly text: string,
    private readonly inOuter: (offset: number) => number = (offset) => offset,
  ) {}

  offsetInFile(offset: number): number {
    return this.inOuter(offset);
  }

  from(start: number): Excerpt {
    return new Excerpt(this.text.slice(start), (offset) => this.inOuter(start + offset));
  }

  replace(pattern: RegExp, change: (match: string) => string): Excerpt {
    const shifts: [from: number, by: number][] = [[0, 0]];
    let removed = 0;
    const text = this.text.replace(pattern, (match: string, at: number) => {
      const replacement = change(match);
      const end = at - removed + replacement.length;
      removed += match.length - replacement.length;
      shifts.push([end, removed]);
      return replacement;
    });
    if (text === this.text) return this;
    return new Excerpt(text, (offset) => {
      let [low, high] = [0, shifts.length];
      while (high - low > 1) {
        const middle = (low + high) >> 1;
        if ((shifts[middle]?.[0] ?? 0) <= offset) low = middle;
        else high = middle;
      }
      return this.inOuter(offset + (shifts[low]?.[1] ?? 0));
    });
  }
}

const TOP_KEYS = 'fk_info|pk_info|columns|indexes|tables|views|check_constraints|custom_types|database_name|version';

/** The quote before the first key shows how the client has escaped the cell. */
const OPENING = new RegExp(String.raw`\{(?:\s|\\+[nrt]|&nbsp;|<br ?/?>)*((?:\\*")+|&quot;)(?:${TOP_KEYS})[\\"&]`);

const RULE = /^[-+─-╿ ]*(?:---|───)|^-\[ RECORD/m;
/** psql and ClickHouse mark both ends of a line that they break. */
const WRAPPED = /[.…↴] ?[|│]?\n(?:[ \d.]*[|│])*[.…↳]/g;
/** psql marks a line break in the value. */
const BROKEN = /(?<! ) *[+↵][|│]?\n(?: *[|│])* /g;
const BORDERS = / [|│]\n *[|│] /g;

const ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' }));
const ENTITIES = new Map(Object.entries({ '&quot;': '"', '&amp;': '&', '&lt;': '<', '&gt;': '>', '&nbsp;': ' ' }));

/** What one of JSON's escapes stands for. */
export function unescaped(written: string): string {
  const rest = written.slice(1);
  return rest.length > 1 ? String.fromCharCode(Number.parseInt(rest.slice(1), 16)) : (ESCAPES.get(rest) ?? rest);
}

function withoutFrame(whole: Excerpt): Excerpt {
  const joined = RULE.test(whole.text) || whole.text.includes('↴') ? whole.replace(WRAPPED, () => '') : whole;
  return RULE.test(whole.text) ? joined.replace(BROKEN, () => '\n').replace(BORDERS, () => '') : joined;
}

function decoded(cell: Excerpt, quote: string): Excerpt {
  if (quote === '&quot;')
    return cell.replace(/&(?:quot|amp|lt|gt|nbsp);|<br ?\/?>/g, (text) => ENTITIES.get(text) ?? '');
  if (quote.endsWith('""')) return cell.replace(/""/g, () => '"');
  return cell.replace(/\\(?:u[\da-f]{4}|["\\/nrtbf])/gi, unescaped);
}

/** A terminal breaks each line at the same width, wherever that falls. */
function isHardWrapped({ text }: Excerpt): boolean {
  const [, second = '', third = '', fourth] = text.split('\n', 4);
  return fourth !== undefined && second.length >= 40 && second.length === third.length;
}

export const onOneLine = (cell: Excerpt): Excerpt => cell.replace(/\n/g, () => '');

/** The text from the cell's first brace on, as the database gave it. Undefined where there is no such cell. */
export function cellIn(text: string): Excerpt | undefined {
  let cell = withoutFrame(new Excerpt(text));
  if (isHardWrapped(cell.from(Math.max(cell.text.indexOf('{'), 0)))) cell = onOneLine(cell);
  for (let opening = OPENING.exec(cell.text); opening; opening = OPENING.exec(cell.text)) {
    const isSqlString = cell.text[opening.index - 1] === "'";
    cell = cell.from(opening.index);
    // Some clients print the cell as a string of SQL, and then no single quote in it stands alone.
    const body = cell.text.slice(0, cell.text.lastIndexOf('}'));
    if (isSqlString && !body.replaceAll("''", '').includes("'")) cell = cell.replace(/''/g, () => "'");
    if (opening[1] === '"') return cell;
    const inner = decoded(cell, opening[1] ?? '');
    if (inner === cell) break;
    cell = inner;
  }
  return undefined;
}
