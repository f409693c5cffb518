// Diagnostics for people, a few lines however large the schema, and for programs, whole.

import { mayHoldConnection } from '../../formats/dctx/secrets.js';
import { type Diagnostic, displayLocation, type Effect, type SourceLocation } from '../../model/diagnostics.js';
import { groupBy } from '../../model/lists.js';
import { lineOf } from '../../model/positions.js';
import { withoutMark } from '../../model/text.js';
import { type Color, paint, printPainted, withoutPasswords } from './print.js';

const MAX_ERRORS = 10;
const MAX_EXAMPLES = 2;
/** Each is a decision of its own. */
const MAX_CONFLICTS = 50;
const MAX_LINE = 120;
const MAX_MESSAGE = 300;

const COLORS: Record<Effect, Color> = {
  error: 'red',
  dropped: 'yellow',
  approximated: 'yellow',
  assumed: 'cyan',
  skipped: 'dim',
};
const EFFECTS = Object.keys(COLORS);

type TextOf = (path: string) => string | undefined;

function brief(message: string, length = MAX_MESSAGE): string {
  const line = message.replace(/(?<!\s)\s*\n\s*/g, ' ');
  return line.length > length ? `${line.slice(0, length / 2)} ... ${line.slice(-length / 2)}` : line;
}

function printExcerpt({ file, line, column }: SourceLocation, textOf: TextOf): void {
  const text = withoutMark(textOf(file) ?? '');
  if (mayHoldConnection({ path: file, text })) return;
  const whole = lineOf(text, line);
  if (!whole?.trim()) return;
  const start = whole.length > MAX_LINE ? Math.max(0, column - MAX_LINE / 2) : 0;
  const shown = whole.slice(start, start + MAX_LINE);
  const before = withoutPasswords(shown.slice(0, column - 1 - start)).replace(/[^\t]/gu, ' ');
  printPainted(paint('dim', `  ${line} | `), paint(undefined, shown));
  printPainted(paint('dim', `  ${' '.repeat(String(line).length)} | `), before, paint('red', '^'));
}

function printHint(hint: string | undefined): void {
  if (hint) printPainted(paint(undefined, `  ${hint.replaceAll('\n', '\n  ')}`));
}

function printErrors(errors: readonly Diagnostic[], textOf: TextOf): void {
  for (const { source, message, hint } of errors.slice(0, MAX_ERRORS)) {
    printPainted(
      paint('bold', source ? `${displayLocation(source)}: ` : ''),
      paint('red', 'error: '),
      paint('bold', brief(message)),
    );
    if (source) printExcerpt(source, textOf);
    printHint(hint);
  }
  if (errors.length > MAX_ERRORS) {
    printHint(`... and ${errors.length - MAX_ERRORS} more errors. --report lists them all.`);
  }
}

function printGroup(group: readonly Diagnostic[]): void {
  const [first] = group;
  if (!first) return;
  const { effect, code, hint } = first;
  printPainted(
    paint(COLORS[effect], effect),
    paint('bold', ` ${code}`),
    paint('dim', group.length > 1 ? ` (${group.length})` : ''),
  );
  const [limit, length] = code === 'conflict' ? [MAX_CONFLICTS, 3 * MAX_MESSAGE] : [MAX_EXAMPLES, MAX_MESSAGE];
  const shown = group.length > limit + 1 ? group.slice(0, limit) : group;
  for (const { message, source } of shown) {
    printPainted(
      paint('dim', source ? `  ${displayLocation(source)}: ` : '  '),
      paint(undefined, brief(message, length)),
    );
  }
  if (shown !== group) printPainted(paint('dim', `  ... and ${group.length - shown.length} more (see --report)`));
  printHint(hint);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[], textOf: TextOf): void {
  const ordered = diagnostics.toSorted((a, b) => EFFECTS.indexOf(a.effect) - EFFECTS.indexOf(b.effect));
  const others = ordered.filter(({ effect }) => effect !== 'error');
  for (const group of groupBy(others, ({ effect, code }) => `${effect} ${code}`).values()) printGroup(group);
  printErrors(
    ordered.filter(({ effect }) => effect === 'error'),
    textOf,
  );
}

export function isReport(text: string): boolean {
  return /^\s*\{\s*(?:"diagnostics"|\})/.test(text);
}

export function reportText(diagnostics: readonly Diagnostic[], accepted?: ReadonlySet<Diagnostic>): string {
  const entries = diagnostics.map((diagnostic) => {
    const { code, effect, message, hint, object, renamedTo, source } = diagnostic;
    return {
      code,
      effect,
      message: withoutPasswords(message),
      hint: hint && withoutPasswords(hint),
      object,
      renamedTo,
      source,
      accepted: accepted?.has(diagnostic) || undefined,
    };
  });
  return `${JSON.stringify({ diagnostics: entries }, null, 2)}\n`;
}
