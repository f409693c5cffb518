import type { SourceLocation } from '../../../../model/diagnostics.js';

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

/** The parser counts bytes of UTF-8. This turns its offsets into those of the string. */
export function fromBytes(text: string): (bytes: number) => number {
  const wide: { readonly at: number; readonly surplus: number }[] = [];
  let surplus = 0;
  for (const { 0: char, index } of text.matchAll(/\P{ASCII}/gu)) {
    const at = index + surplus;
    surplus += Buffer.byteLength(char) - char.length;
    wide.push({ at, surplus });
  }
  return (bytes) => bytes - (wide[countBelow(wide, bytes, ({ at }) => at) - 1]?.surplus ?? 0);
}

/** The parser's errors count whole characters, where a string counts some twice. */
export function fromCharacters(text: string, characters: number): number {
  let offset = 0;
  for (let left = characters; left > 0; left--) offset += (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset;
}
