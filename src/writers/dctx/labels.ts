// Labels and prefixes: the names that a Clarion program uses. Letter case does not tell them apart.
import { words } from '../../model/lists.js';

const RESERVED = new Set(
  words(`ACCEPT AND ASSERT BEGIN BREAK BY CASE CATCH CHOOSE CODE COMPILE CONST CYCLE DATA DO ELSE ELSIF END EXECUTE EXIT
    FINALLY FUNCTION GOTO IF INCLUDE LOOP MEMBER NEW NOT NULL OF OMIT OR OROF PRAGMA PROCEDURE PROGRAM RETURN ROUTINE
    SECTION THEN THROW TIMES TO TRY UNTIL WHILE XOR PARENT RECORD SELF`),
);

/** The templates use these for a program's own variables. */
export const TAKEN_PREFIXES = ['GLO', 'LOC'];

const MAX_LABEL = 60;

function labelFor(name: string, fallback: string): string {
  const plain = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replaceAll('ß', 'ss')
    .replace(/\W+/g, '_')
    .slice(0, MAX_LABEL);
  if (!/[a-z\d]/i.test(plain)) return fallback;
  if (/^\d/.test(plain)) return `_${plain}`;
  return RESERVED.has(plain.toUpperCase()) ? `${plain}_` : plain;
}

/** Hands out the labels of one scope. */
export class Labels {
  private readonly taken: Set<string>;
  /** Thousands of tables can start with the same three letters, so each stem remembers how far it has counted. */
  private readonly counts = new Map<string, number>();

  constructor(taken: readonly string[] = []) {
    this.taken = new Set(taken);
  }

  /** `fallback` stands in for a name without a Latin letter or a digit. */
  take(name: string, fallback: string): string {
    const stem = labelFor(name, fallback);
    let [label, count] = [stem, this.counts.get(stem.toUpperCase()) ?? 1];
    while (this.taken.has(label.toUpperCase())) label = `${stem}${++count}`;
    this.counts.set(stem.toUpperCase(), count);
    this.taken.add(label.toUpperCase());
    return label;
  }

  /** The first three letters, as Clarion's editor proposes. */
  takePrefix(label: string): string {
    return this.take(
      label
        .replace(/[^a-z]/gi, '')
        .slice(0, 3)
        .toUpperCase(),
      'TBL',
    );
  }
}
