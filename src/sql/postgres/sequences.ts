import type { SequenceOptions } from '../../model/table.js';

type Bounds = Record<'start' | 'increment' | 'min' | 'max' | 'cache', bigint>;

export function integerRange(bits: number): [min: bigint, max: bigint] {
  const half = 1n << BigInt(bits - 1);
  return [-half, half - 1n];
}

/** Every option, with PostgreSQL's value for those that are left out. */
export function sequenceBounds(options: SequenceOptions, bits: number): Bounds {
  const [lowest, highest] = integerRange(bits);
  const increment = BigInt(options.increment ?? 1);
  const min = BigInt(options.min ?? (increment < 0 ? lowest : 1));
  const max = BigInt(options.max ?? (increment < 0 ? -1 : highest));
  const start = BigInt(options.start ?? (increment < 0 ? max : min));
  return { start, increment, min, max, cache: BigInt(options.cache ?? 1) };
}

export function isValidSequence(options: SequenceOptions, bits: number): boolean {
  const [lowest, highest] = integerRange(bits);
  const { start, increment, min, max, cache } = sequenceBounds(options, bits);
  const fits = lowest <= min && max <= highest && [increment, cache].every((n) => n === BigInt.asIntN(64, n));
  return fits && increment !== 0n && cache > 0n && min < max && min <= start && start <= max;
}

export const NO_SEQUENCE_OPTIONS: SequenceOptions = {
  start: undefined,
  increment: undefined,
  min: undefined,
  max: undefined,
  cache: undefined,
  cycle: undefined,
};
