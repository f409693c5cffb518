// V8 refuses compiled code, Node's own too, while a flag differs from what it was when that code was saved.

/** Each flag that the command may set, and what undoes it. */
const UNDO = {
  '--no-opt': '--opt',
  '--no-turbo-inlining': '--turbo-inlining',
  '--no-wasm-dynamic-tiering': '--wasm-dynamic-tiering',
  '--no-wasm-tier-up': '--wasm-tier-up',
  '--semi-space-growth-factor=16': '--semi-space-growth-factor=2',
} as const;

export type V8Flag = keyof typeof UNDO;

const changed = new Set<V8Flag>();
let setFlag: ((flag: string) => void) | undefined;

export async function setV8Flags(...flags: readonly V8Flag[]): Promise<void> {
  setFlag ??= (await import('node:v8')).setFlagsFromString;
  for (const flag of flags) {
    changed.add(flag);
    setFlag(flag);
  }
}

export function withDefaultV8Flags<Result>(load: () => Result): Result {
  for (const flag of changed) setFlag?.(UNDO[flag]);
  try {
    return load();
  } finally {
    for (const flag of changed) setFlag?.(flag);
  }
}
