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
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return (offset) => {
    const line = countBelow(starts, offset + 1, (start) => start);
    return { file, line, column: offset - (starts[line - 1] ?? 0) + 1 };
  };
}
