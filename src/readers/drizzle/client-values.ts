// Recognises what the functions of `$defaultFn` and `$onUpdate` give.

import { clientDefaultOf } from '../../formats/typescript/client-defaults.js';
import { isNullish, type Value } from '../../formats/typescript/evaluate/index.js';
import type { Default } from '../../model/types.js';
import { defaultFromSql } from '../../sql/defaults.js';
import { madeBy } from './api.js';
import type { Context } from './context.js';
import { isAnyPresent } from './engine-defaults.js';
import { tryTo } from './reading.js';
import { isSql } from './sql-operators.js';

/** The generator that makes the same values as a default of the database. */
export function generatorLike(value: Default | undefined): Default | undefined {
  if (value?.kind === 'now') return { kind: 'client', generator: 'now' };
  return value?.kind === 'randomUuid' ? { kind: 'client', generator: 'uuid' } : undefined;
}

export const generatorName = (value: Default | 'null' | undefined): string | undefined =>
  typeof value === 'object' && value.kind === 'client' ? value.generator : undefined;

/** The generator that made a value, if it is one that the model has. */
export function generatorOf(value: Value, { printer }: Context): Default | 'null' | undefined {
  if (isNullish(value)) return 'null';
  if (!isSql(madeBy(value))) return clientDefaultOf(value);
  const sql = tryTo(() => printer.sql(value, 'all')).result;
  if (sql && sql.dialect !== 'pgsql' && isAnyPresent(sql)) return { kind: 'client', generator: 'now' };
  const meaning = sql && defaultFromSql(sql, { kind: 'text' });
  return sql && !meaning ? 'null' : generatorLike(meaning);
}
