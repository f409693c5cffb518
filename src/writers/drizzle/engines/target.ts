// The lowering that mysql-core and sqlite-core share.
import type { DrizzleDialect } from '../../../formats/drizzle/dialects.js';
import { drizzleSupport } from '../../../formats/drizzle/support.js';
import { mapEngineOptions } from '../../../lower/features/engine-options.js';
import type { Pass, Target } from '../../../lower/target.js';
import { mapColumns, mapItems } from '../../../lower/traverse.js';
import { ormTargets } from '../../../migrate/companion/prerequisites.js';
import type { WriteOptions } from '../../../model/formats.js';
import { countOf, patch } from '../../../model/lists.js';
import type { Column, EngineOption } from '../../../model/table.js';
import { ENGINE_NAMES, hasMeaning } from '../../../sql/engine-options.js';
import { drizzleLimits } from '../limits.js';
import { declareLostViews } from '../view-limits.js';

export interface EngineLimits {
  readonly dialect: DrizzleDialect;
  readonly engine: Target;
  /** Whether the code can say this option of a column. */
  keepsOnColumn(option: EngineOption, column: Column): boolean;
  /** Whether it can say this option of a view. */
  keepsOnView?(option: EngineOption): boolean;
  /** These run before the limits that every dialect has. */
  readonly limits: readonly Pass[];
  /** These run last, and take nothing out that a view or a key could need. */
  readonly last: readonly Pass[];
}

/** The table is the same without these, unless the server's own defaults are unusual. */
const USUAL = /^(?:engine=innodb|row_format=dynamic|using=btree|charset=utf8mb4|collate=utf8mb4_0900_ai_ci)$/i;

const changesResults = (option: EngineOption): boolean =>
  hasMeaning(option) || ['collate', 'charset', 'engine', 'strict', 'without rowid'].includes(option.name);

const fitEngineOptions =
  ({ dialect, keepsOnColumn, keepsOnView }: EngineLimits): Pass =>
  (database, losses) => {
    const kept = new Set<EngineOption>();
    // Columns may share one option with their table, so those that stay are told apart by being copies.
    const marked = mapColumns(database, (column) => {
      const copies = column.engineOptions?.map((option) => ({ ...option }));
      for (const option of copies ?? []) if (keepsOnColumn(option, column)) kept.add(option);
      return patch(column, { engineOptions: copies });
    });
    let idle = 0;
    const result = mapEngineOptions(marked, (option, at) => {
      if (option.dialect === dialect && (kept.has(option) || keepsOnView?.(option))) return option;
      if (USUAL.test(`${option.name}=${option.value}`) || !changesResults(option)) idle++;
      else {
        const clause = `${ENGINE_NAMES[option.dialect]}'s ${option.name.toUpperCase()}`;
        losses.drop('engine-option', at, `%s loses ${clause}: Drizzle cannot say it there.`);
      }
      return undefined;
    });
    if (idle > 0) {
      const message = `Drizzle has no clauses for how a table is stored: ${countOf(idle, 'is', 'are')} left out.`;
      losses.report({ code: 'engine-option', effect: 'skipped', message });
    }
    return result;
  };

const dropEmptyTables: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, at) =>
    table.external || table.columns.some(({ generated }) => !generated)
      ? table
      : losses.drop('name', at, '%s is left out: drizzle-kit can write none of its plain columns.'),
  );

export function engineTargets(own: EngineLimits, options: WriteOptions): Target[] {
  const { dialect, engine, limits, last } = own;
  const version = options.drizzleVersion ?? 0;
  const orm = {
    label: 'Drizzle',
    support: drizzleSupport(options, dialect),
    limits: [fitEngineOptions(own), ...limits, ...drizzleLimits(dialect, version), dropEmptyTables],
    names: [declareLostViews({ dialect, version }), ...last],
  };
  return ormTargets(orm, engine);
}
