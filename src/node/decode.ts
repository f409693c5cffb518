import { isUtf8 } from 'node:buffer';
import { fail, type Report } from '../model/diagnostics.js';

/** Where Windows-1252 differs from Latin-1: the bytes 0x80 to 0x9f. Node's own decoder takes the two for the same. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

export function utf16Order(bytes: Buffer): 'le' | 'be' | undefined {
  if (bytes.length % 2 !== 0) return undefined;
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'be' : undefined;
}

/** The text of a file as people save it: UTF-8, UTF-16 or Windows-1252. */
export function decode(bytes: Buffer, path: string, report: Report): string {
  const source = { file: path, line: 1, column: 1 };
  const order = utf16Order(bytes);
  if (order) return (order === 'be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  if (bytes.includes(0)) fail('encoding', 'This is not a text file.', { source });
  if (isUtf8(bytes)) return bytes.toString('utf8');
  report({ code: 'encoding', effect: 'assumed', message: `${path} is not UTF-8: it is read as Windows-1252.`, source });
  return bytes.toString('latin1').replace(/[\u0080-\u009f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}

/** The bytes of a text, in the encoding that `decode` finds in `sample`. What that lacks becomes a question mark. */
export function encodeLike(sample: Buffer, text: string): Buffer {
  const order = utf16Order(sample);
  if (order) return order === 'be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, 'utf16le');
  if (isUtf8(sample)) return Buffer.from(text);
  const byteOf = (char: string): string =>
    WINDOWS_1252.includes(char) ? String.fromCharCode(0x80 + WINDOWS_1252.indexOf(char)) : '?';
  return Buffer.from(text.replace(/[\u0100-\uffff]/g, byteOf), 'latin1');
}
