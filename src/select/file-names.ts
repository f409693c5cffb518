import { claim } from '../model/lists.js';
import { cutToBytes } from '../sql/postgres/implied-names.js';

const MAX_BYTES = 100;
const WINDOWS_DEVICES = /^(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])$/i;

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
      return result.normalize('NFKC').toUpperCase().toLowerCase();
    });
    return result;
  };
}
