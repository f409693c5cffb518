// The engine's own clauses. Prisma can say a few, and its migration adds some by itself.

import { PROVIDERS } from '../../../formats/prisma/providers.js';
import { mapEngineOptions } from '../../../lower/features/engine-options.js';
import type { Pass } from '../../../lower/target.js';
import { mapItems } from '../../../lower/traverse.js';
import { countOf } from '../../../model/lists.js';
import type { EngineOption } from '../../../model/table.js';
import { ENGINE_NAMES, hasMeaning } from '../../../sql/engine-options.js';
import type { OtherDialect } from '../../../sql/engines/syntax.js';
import type { Limit } from '../engine.js';

const SAYABLE = ['clustered', 'nonclustered', 'default name', 'autoincrement'];

const clauseOf = ({ name, value }: EngineOption): string => [name.toUpperCase(), value].filter(Boolean).join(' ');

/** What a column has from Prisma's migration, in place of a collation of its own. */
const COLLATIONS: Readonly<Record<OtherDialect, string>> = {
  mysql: 'utf8mb4_unicode_ci, which ignores letter case',
  sqlite: 'the collation that tells a from A',
  mssql: "the database's collation",
};

export const fitEngineOptions =
  (dialect: OtherDialect): Pass =>
  (database, losses) => {
    const { tableOptions } = PROVIDERS[dialect];
    const passedOver: string[] = [];
    const bare = mapEngineOptions(database, (option, at) => {
      const { name, value } = option;
      if (option.dialect !== dialect || SAYABLE.includes(name)) return option;
      if (tableOptions?.some((given) => given.name === name && given.value === value?.toLowerCase())) return undefined;
      if (name === 'collate' || name === 'charset') {
        losses.approximate(
          'collation',
          at,
          `%s loses ${clauseOf(option)}: Prisma's migration gives it ${COLLATIONS[dialect]}.`,
        );
      } else if (hasMeaning(option)) {
        losses.drop('engine-option', at, `Prisma cannot say ${name.toUpperCase()}: %s loses it.`);
      } else passedOver.push(name.toUpperCase());
      return undefined;
    });
    if (passedOver.length > 0) {
      const message = `Prisma cannot say ${ENGINE_NAMES[dialect]}'s ${[...new Set(passedOver)].join(', ')}: ${countOf(passedOver.length, 'is', 'are')} left out.`;
      losses.report({ code: 'engine-option', effect: 'skipped', message });
    }
    return bare;
  };

export const addTableOptions: Limit = (database, _, { tableOptions }) =>
  mapItems(database, 'tables', (table) =>
    tableOptions && !table.external ? { ...table, engineOptions: tableOptions } : table,
  );
