// Recognises the functions that `$defaultFn` and `$onUpdate` are given.
import { chainOf, GLOBAL, numberOf, pathOf, type Value } from '../../formats/typescript/evaluate/index.js';
import { GENERATORS } from '../../formats/typescript/generators.js';
import type { Default, OfKind } from '../../model/types.js';
import { defaultFromSql } from '../../sql/defaults.js';
import { madeBy } from './api.js';
import type { Context } from './context.js';
import { tryTo } from './reading.js';
import { isSql } from './sql.js';

type Client = OfKind<Default, 'client'>;

/** By the package, and what is called in it. */
const SPELLINGS = new Map<string, Client['generator']>([
  ...Object.entries(GENERATORS).map(
    ([generator, { from, name }]) =>
      [`${from.replace('node:', '')} ${name}()`, generator as Client['generator']] as const,
  ),
  [`${GLOBAL} new Date()`, 'now'],
  [`${GLOBAL} new Date().toISOString()`, 'now'],
  [`${GLOBAL} crypto.randomUUID()`, 'uuid'],
  [`${GLOBAL} Bun.randomUUIDv7()`, 'uuid7'],
  ['bun randomUUIDv7()', 'uuid7'],
  ['crypto webcrypto.randomUUID()', 'uuid'],
  ['cuid default()', 'cuid'],
  ['cuid ()', 'cuid'],
  ['nanoid/non-secure nanoid()', 'nanoid'],
  ['ulidx ulid()', 'ulid'],
  ['uuid v4()', 'uuid'],
  ['uuidv7 uuidv4()', 'uuid'],
  ['uuidv7 uuidv7()', 'uuid7'],
]);

/** The generator that made a value. */
export function generatorOf(value: Value, { printer }: Context): Client | undefined {
  if (value.kind !== 'opaque') return undefined;
  if (isSql(madeBy(value))) {
    const sql = tryTo(() => printer.sql(value, 'all')).result;
    const kind = sql && defaultFromSql(sql, { kind: 'text' })?.kind;
    if (kind === 'now') return { kind: 'client', generator: 'now' };
    return kind === 'randomUuid' ? { kind: 'client', generator: 'uuid' } : undefined;
  }
  const generator = SPELLINGS.get(`${value.from} ${pathOf(value)}`);
  const [first, second] = chainOf(value).links.flatMap(({ args = [] }) => args);
  const length = generator === 'nanoid' && !second ? numberOf(first) : undefined;
  return generator && (!first || length) ? { kind: 'client', generator, length } : undefined;
}
