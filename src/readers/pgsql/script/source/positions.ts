import { countBelow } from '../../../../model/positions.js';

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
