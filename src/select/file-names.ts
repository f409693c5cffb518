import { claim } from '../model/lists.js';
import { cutToBytes } from '../sql/postgres/implied-names.js';

const MAX_BYTES = 100;
export const WINDOWS_DEVICES = /^(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])$/i;

/** The same for names that some file system takes for one. */
export const foldedFileName = (name: string): string => name.normalize('NFKC').toUpperCase().toLowerCase();

/** Returns a function that gives each name a stem for a file: one that any file system takes, and tells from the others. */
export function stemGiver(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    const words = name.normalize('NFC').replace(/[^\p{L}\p{N}\p{M}_-]+/gu, '-');
    const plain = cutToBytes(words, MAX_BYTES).replace(/^-+|-+$/g, '') || 'part';
    const stem = WINDOWS_DEVICES.test(plain) ? `${plain}_` : plain;
    let result = stem;
    claim(taken, (attempt) => {
      result = attempt === 1 ? stem : `${stem}-${attempt}`;
      return foldedFileName(result);
    });
    return result;
  };
}
