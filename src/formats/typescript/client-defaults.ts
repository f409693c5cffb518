// Recognises the calls that make a client's default values: the ones in `generators.ts`, and their usual kin.
import type { CLIENT_GENERATORS, Default } from '../../model/types.js';
import { GLOBAL, numberOf, pathOf, type Value } from './evaluate/index.js';

/** By the package, and the chain without any `default`. */
const CALLS = new Map<string, (typeof CLIENT_GENERATORS)[number]>([
  ['@paralleldrive/cuid2 createId()', 'cuid2'],
  ['cuid ()', 'cuid'],
  ['nanoid nanoid()', 'nanoid'],
  ['nanoid/non-secure nanoid()', 'nanoid'],
  ['ulid ulid()', 'ulid'],
  ['ulidx ulid()', 'ulid'],
  ['crypto randomUUID()', 'uuid'],
  [`${GLOBAL} crypto.randomUUID()`, 'uuid'],
  ['uuid v4()', 'uuid'],
  ['uuidv7 uuidv4()', 'uuid'],
  ['crypto webcrypto.randomUUID()', 'uuid'],
  ['bun randomUUIDv7()', 'uuid7'],
  [`${GLOBAL} Bun.randomUUIDv7()`, 'uuid7'],
  ['uuid v7()', 'uuid7'],
  ['uuidv7 uuidv7()', 'uuid7'],
  [`${GLOBAL} new Date()`, 'now'],
  [`${GLOBAL} new Date().toISOString()`, 'now'],
]);

/** `value` is what the call gave. */
export function clientDefaultOf(value: Value): Default | undefined {
  if (value.kind !== 'opaque') return undefined;
  const generator = CALLS.get(`${value.from} ${pathOf(value).replace(/^default/, '')}`);
  // `new Date(0)` is not the present, and nor is `new Date(0).toISOString()`.
  const args = [...(value.parent?.parent?.args ?? []), ...(value.args ?? [])];
  const length = generator === 'nanoid' ? numberOf(args[0]) : undefined;
  return generator && args.length === (length === undefined ? 0 : 1)
    ? { kind: 'client', generator, length }
    : undefined;
}
