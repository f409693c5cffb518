// The engine's own clauses. Prisma can say a few, and its migration adds some by itself.
import { mapEngineOptions } from '../../../lower/features/engine-options.js';
import { mapItems } from '../../../lower/traverse.js';
import { countOf } from '../../../model/lists.js';
import type { EngineOption } from '../../../model/table.js';
import { ENGINE_NAMES, hasMeaning } from '../../../sql/engine-options.js';
import type { Limit } from '../engine.js';

const SAYABLE = ['clustered', 'nonclustered', 'default name', 'autoincrement'];

const clauseOf = ({ name, value }: EngineOption): string => [name.toUpperCase(), value].filter(Boolean).join(' ');

export const fitEngineOptions: Limit = (database, losses, { dialect, tableOptions }) => {
  const passedOver: string[] = [];
  const outcome = tableOptions ? `, and gets ${tableOptions.at(-1)?.value} from Prisma's migration` : '';
  const bare = mapEngineOptions(database, (option, at) => {
    const { name, value } = option;
    if (SAYABLE.includes(name)) return option;
    if (tableOptions?.some((given) => given.name === name && given.value === value?.toLowerCase())) return undefined;
    if (name === 'collate' || name === 'charset') {
      losses.approximate('collation', at, `%s loses ${clauseOf(option)}${outcome}.`);
    } else if (hasMeaning(option)) {
      losses.drop('engine-option', at, `Prisma cannot say ${name.toUpperCase()}: %s loses it.`);
    } else passedOver.push(name.toUpperCase());
    return undefined;
  });
  if (passedOver.length > 0) {
    const message = `Prisma cannot say ${ENGINE_NAMES[dialect]}'s ${[...new Set(passedOver)].join(', ')}: ${countOf(passedOver.length, 'is', 'are')} left out.`;
    losses.report({ code: 'engine-option', effect: 'skipped', message });
  }
  return mapItems(bare, 'tables', (table) =>
    tableOptions && !table.external ? { ...table, engineOptions: tableOptions } : table,
  );
};
