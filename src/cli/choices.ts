import { fail } from '../model/diagnostics.js';

function shellWord(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  return /["$`!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

/** Stops, and lists the command that was given, completed in each of these ways. */
export function failWithChoices(message: string, completions: readonly (readonly string[])[]): never {
  const commands = completions.map(
    (words) => `  ${['relspec', ...process.argv.slice(2), ...words].map(shellWord).join(' ')}`,
  );
  return fail('usage', message, { hint: ['Choose one of:', ...commands].join('\n') });
}
