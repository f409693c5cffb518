import type { SourceLocation } from '../../model/diagnostics.js';

const HINT = 'The file may be cut off.';

/** A string, a quoted name or a comment that opens at the error, or else a bracket on its line. */
const OPENER = /^[a-z]?('''|['"`]|\/\*|\$\w*\$)|^[^\n]*([{(])\n/i;
const CLOSERS = new Map(Object.entries({ '/*': '*/', '{': '}', '(': ')' }));

function textFrom(text: string, { line, column }: SourceLocation): string {
  let start = 0;
  for (let passed = 1; passed < line && start < text.length; passed++) {
    start = text.indexOf('\n', start) + 1 || text.length;
  }
  return text.slice(start + column - 1);
}

function isNeverClosed(rest: string): boolean {
  const [found, quote, bracket] = OPENER.exec(rest) ?? [];
  const opener = quote ?? bracket;
  return found !== undefined && opener !== undefined && !rest.includes(CLOSERS.get(opener) ?? opener, found.length);
}

/** Whether the error is in a last line that stops short, at the very end, or at something that is never closed. */
function isAtCut(code: string, rest: string): boolean {
  const stopsShort = !rest.includes('\n') && !/[;)\]}>]$/.test(rest.trimEnd());
  // YAML that is cut off is often still YAML.
  if (code === 'shape') return (stopsShort && !/[\]}]/.test(rest)) || /^\w+:$/.test(rest.trimEnd());
  return code === 'syntax' && (stopsShort || /^\w*$/.test(rest.trimEnd()) || isNeverClosed(rest));
}

export const cutOffHint = (code: string, source: SourceLocation, text: string): string | undefined =>
  isAtCut(code, textFrom(text, source)) ? HINT : undefined;
