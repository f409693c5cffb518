/** DBML takes away a note's leading blank lines, and the indentation that all of its lines share. */
export function noteText(written: string): string {
  const all = written.split('\n');
  const first = all.findIndex((line) => line.trim() !== '');
  if (first < 0) return '';
  const lines = all.slice(first);
  const margin = lines.reduce(
    (least, line) => (line.trim() === '' ? least : Math.min(least, line.length - line.trimStart().length)),
    Infinity,
  );
  return lines.map((line) => line.slice(margin)).join('\n');
}

/** A float cannot keep zeros at the end of its fraction, and DBML's own tools do not either. */
export function floatDigits(digits: string): string {
  return /^-?\d+\.\d*$/.test(digits) ? digits.replace(/\.0*$|(?<!0)0+$/, '') : digits;
}
