// V8 optimises for long runs, and one conversion is over before much of that pays off. With a changed flag, Node's own
// modules load more slowly, so each flag is set late, and only where it helps.
import type { ReadableFormat } from '../formats/index.js';
import type { TextFile } from '../model/formats.js';

/** Up to this many characters of TypeScript, optimising its parser takes as long as the rest of the run. */
const LITTLE_CODE = 1_000_000;

async function setFlags(...flags: readonly string[]): Promise<void> {
  const { setFlagsFromString } = await import('node:v8');
  for (const flag of flags) setFlagsFromString(flag);
}

/** At 1,000 tables, inlining would be a quarter of the processor time, and the heap would grow in many small steps. */
export const tuneForConnection = (): Promise<void> => setFlags('--no-turbo-inlining', '--semi-space-growth-factor=16');

export async function tuneForFiles(format: ReadableFormat, files: readonly TextFile[]): Promise<void> {
  // These parsers are WebAssembly, and Node would wait for their optimisation to end.
  if (['pgsql', 'sqldir', 'prisma', 'gorm', 'bun'].includes(format))
    await setFlags('--no-wasm-tier-up', '--no-wasm-dynamic-tiering');
  const isCode = format === 'drizzle' || format === 'typeorm';
  if (isCode && files.reduce((sum, { text }) => sum + text.length, 0) <= LITTLE_CODE) await setFlags('--no-opt');
}
