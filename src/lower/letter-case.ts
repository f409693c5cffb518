import type { Database } from '../model/database.js';
import { findColumn, finderOf } from '../model/lookup.js';
import type { Engined } from '../model/table.js';
import type { Dialect } from '../model/types.js';
import { ENGINE_NAMES, ignoresCase } from '../sql/engine-options.js';
import { plainColumnsOf } from './dependents.js';
import type { At, Losses } from './sites.js';
import { mapMembers } from './traverse.js';

const HINTS: Readonly<Record<Dialect, string>> = {
  pgsql: 'If they must stay one value, use citext or a unique index on lower().',
  mysql: 'If they must stay one value, give the column a collation that ends in _ci.',
  sqlite: 'If they must stay one value, give the column COLLATE NOCASE.',
  mssql: 'If they must stay one value, give the column a collation with _CI_.',
};

/** Reports each unique key that took `a` and `A` for the same in the source, and does not in this engine. */
export function reportLetterCase(original: Database, lowered: Database, dialect: Dialect, losses: Losses): void {
  if ((original.dialect ?? 'pgsql') === dialect) return;
  const findOld = finderOf(original, 'tables');
  const here = <Holder extends Engined>(holder: Holder): Holder => ({
    ...holder,
    engineOptions: holder.engineOptions?.filter((option) => option.dialect === dialect),
  });
  const engine = { ...here(lowered), dialect };
  mapMembers(lowered, ['primaryKey', 'unique', 'index'], (key, at, { schema, table }) => {
    const old = table && findOld({ schema, name: table.name });
    if (!old || table.external || ('parts' in key && !key.unique)) return key;
    const changed = plainColumnsOf({ ...key, include: undefined }).filter((name) => {
      const [was, column] = [findColumn(old, name), findColumn(table, name)];
      return was && column && ignoresCase(original, old, was) && !ignoresCase(engine, here(table), here(column));
    });
    const message = `%s no longer ignores letter case: ${ENGINE_NAMES[dialect]} takes 'a' and 'A' in ${changed.join(', ')} for two values.`;
    if (changed.length > 0) losses.approximate('letter-case', at, message, HINTS[dialect]);
    return key;
  });
}

/** Returns a listener for the comparisons of text in one piece of SQL. `report` tells of them, if they mean something else now. */
export function watchLetters(dialect: Dialect): {
  onLetters(isExact: boolean): void;
  report(at: At, losses: Losses): void;
} {
  const isExactHere = dialect === 'pgsql' || dialect === 'sqlite';
  let differs = false;
  return {
    onLetters(isExact) {
      differs ||= isExact !== isExactHere;
    },
    report(at, losses) {
      const rule = isExactHere
        ? 'minds letter case, and the source did not'
        : 'ignores letter case, and the source did not';
      if (differs) losses.approximate('letter-case', at, `%s compares text: ${ENGINE_NAMES[dialect]} usually ${rule}.`);
    },
  };
}
