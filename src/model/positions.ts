import type { SourceLocation } from './diagnostics.js';

/** Gives the place of an offset in a text. */
export type Locate = (offset: number) => SourceLocation;

/** How many items of a sorted list have a value below the limit. */
export function countBelow<Item>(items: readonly Item[], limit: number, measure: (item: Item) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (measure(items[middle] as Item) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function locator(file: string, text: string): Locate {
  // A dump whose rows were taken out has millions of empty lines, so a run of them is one entry.
  const [starts, lines] = [[0], [1]];
  for (let at = text.indexOf('\n'), line = 2; at >= 0; at = text.indexOf('\n', at + 1), line++) {
    if (text[at - 1] === '\n' && text[at + 1] === '\n') continue;
    starts.push(at + 1);
    lines.push(line);
  }
  return (offset) => {
    const entry = countBelow(starts, offset + 1, (start) => start) - 1;
    const [start = 0, line = 1] = [starts[entry], lines[entry]];
    const isEmpty = text[start] === '\n';
    return { file, line: isEmpty ? line + offset - start : line, column: isEmpty ? 1 : offset - start + 1 };
  };
}

/** The line of that number, from 1. Any of the three line ends counts. */
export function lineOf(text: string, line: number): string | undefined {
  const end = /\r\n?|\n/g;
  for (let passed = 1; passed < line; passed++) if (!end.test(text)) return undefined;
  return text.slice(end.lastIndex, end.exec(text)?.index);
}
