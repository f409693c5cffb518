// V8 optimises for long runs, and one conversion is over before much of that pays off.
import type { ReadableFormat } from '../formats/index.js';
import type { TextFile } from '../model/formats.js';
import { setV8Flags } from '../node/startup/v8-flags.js';

/** Up to this many characters of TypeScript, optimising its parser takes as long as the rest of the run. */
const LITTLE_CODE = 1_000_000;
/** Below this many characters, the optimiser hardly starts. */
const LITTLE_INPUT = 30_000;

const WEBASSEMBLY_PARSERS: readonly ReadableFormat[] = ['pgsql', 'sqldir', 'prisma', 'gorm', 'bun'];

/** At 1,000 tables, inlining would be a quarter of the processor time, and the heap would grow in many small steps. */
export const tuneForMuchInput = (): Promise<void> => setV8Flags('--no-turbo-inlining', '--semi-space-growth-factor=16');

export async function tuneForFiles(format: ReadableFormat, files: readonly TextFile[]): Promise<void> {
  const size = files.reduce((sum, { text }) => sum + text.length, 0);
  if (size > LITTLE_INPUT) await tuneForMuchInput();
  // Node would wait for their optimisation to end.
  if (WEBASSEMBLY_PARSERS.includes(format)) await setV8Flags('--no-wasm-tier-up', '--no-wasm-dynamic-tiering');
  if ((format === 'drizzle' || format === 'typeorm') && size <= LITTLE_CODE) await setV8Flags('--no-opt');
}
