// Where bytes become text. A byte order mark stays in it, for `model/text.ts`.
import { isAscii, isUtf8 } from 'node:buffer';
import { fail, type Report, type SourceLocation } from '../model/diagnostics.js';
import { locator } from '../model/positions.js';
import { plainText } from '../model/text.js';

const SAVE_AGAIN = 'Save it as UTF-8.';

/** What people take for a schema by mistake, by its first bytes. */
const SIGNATURES: readonly (readonly [start: string, what: string, hint: string])[] = [
  ['\x1f\x8b', 'a gzip archive', 'Unpack it, or pipe it through gunzip.'],
  ['PK\x03\x04', 'a zip archive', 'Unpack it.'],
  ['PGDMP', 'an archive of pg_dump', 'Pipe in what pg_restore --schema-only --file - prints for it.'],
  ['\xff\xfe\0\0', 'in UTF-32', SAVE_AGAIN],
  ['\0\0\xfe\xff', 'in UTF-32', SAVE_AGAIN],
];

const startsWith = (bytes: Buffer, start: string): boolean => bytes.toString('latin1', 0, start.length) === start;

export function utf16Order(bytes: Buffer): 'le' | 'be' | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'be' : undefined;
}

function encodingOf(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252' {
  const order = utf16Order(bytes);
  if (order) return `utf-16${order}`;
  return startsWith(bytes, '\xef\xbb\xbf') || isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** Unless it streams, Node 20 takes Windows-1252 for Latin-1. A stream also holds back half a character at its end. */
const textIn = (encoding: string, bytes: Uint8Array): string =>
  new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes, { stream: true });

/** For a look at a file, or at its start. It never fails. */
export function roughText(bytes: Buffer, encoding = encodingOf(bytes)): string {
  return encoding === 'utf-8' ? bytes.toString('utf8') : textIn(encoding, bytes);
}

function placeOf(char: string, path: string, text: string): SourceLocation {
  const before = plainText(text.slice(0, Math.max(text.indexOf(char), 0)));
  return locator(path, before)(before.length);
}

/** Whether this is UTF-8 but for a last character that is not whole. One such byte alone is more likely Windows-1252. */
function isCutUtf8(bytes: Buffer): boolean {
  const [half] =
    /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/.exec(bytes.subarray(-3).toString('latin1')) ??
    [];
  if (!half) return false;
  const rest = bytes.subarray(0, -half.length);
  return isUtf8(rest) && !isAscii(rest);
}

export function refuseKnownBinary(start: Buffer, path: string): void {
  const [, what, hint] = SIGNATURES.find(([signature]) => startsWith(start, signature)) ?? [];
  if (what) fail('encoding', `${path} is ${what}, which relspec does not read.`, { hint });
}

/** The text of a file as people save it: UTF-8, UTF-16 or Windows-1252. */
export function decode(bytes: Buffer, path: string, report: Report): string {
  refuseKnownBinary(bytes, path);
  const encoding = encodingOf(bytes);
  const text = roughText(bytes, encoding);
  const firstStrayByte = (): SourceLocation => placeOf('\ufffd', path, bytes.toString('utf8'));
  if (text.includes('\0')) fail('encoding', 'This is not a text file.', { source: placeOf('\0', path, text) });
  if (!utf16Order(bytes) && isCutUtf8(bytes)) {
    fail('encoding', 'This UTF-8 ends in the middle of a character: the file may be cut off.', {
      source: placeOf('\0', path, `${textIn('utf-8', bytes)}\0`),
    });
  } else if (encoding === 'windows-1252') {
    const message = `${path} is not UTF-8: it is read as Windows-1252.`;
    const hint = 'If it is in another encoding, save it as UTF-8.';
    report({ code: 'encoding', effect: 'assumed', message, hint, source: firstStrayByte() });
  } else if (encoding !== 'utf-8' && bytes.length % 2 === 1) {
    fail('encoding', 'This UTF-16 ends in the middle of a character: the file may be cut off.', {
      source: placeOf('\0', path, `${text}\0`),
    });
  } else if (encoding === 'utf-8' && text.includes('\ufffd') && !isUtf8(bytes)) {
    fail('encoding', 'The file starts with the byte order mark of UTF-8, but this is not UTF-8.', {
      source: firstStrayByte(),
      hint: SAVE_AGAIN,
    });
  }
  return text;
}

/** The bytes of a text, in the encoding that `decode` finds in `sample`. What that lacks becomes a question mark. */
export function encodeLike(sample: Buffer, text: string): Buffer {
  const encoding = encodingOf(sample);
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const characters = textIn(encoding, Uint8Array.from(Array(256).keys()));
  return Buffer.from(Array.from(text, (char) => characters.indexOf(characters.includes(char) ? char : '?')));
}
