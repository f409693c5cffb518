// No migration builds someone else's table, so nothing of it is lost where the code says less than the database.
import { builtBy } from '../../lower/built.js';
import { lower } from '../../lower/index.js';
import type { Pass, Target } from '../../lower/target.js';
import { mapItems } from '../../lower/traverse.js';
import { finderOf, uniqueColumnsOf } from '../../model/lookup.js';
import type { Table } from '../../model/table.js';

/** Code needs only its columns, and the keys that a foreign key can point to. */
function outlineOf({ rowSecurity, ...table }: Table): Table {
  const indexes = table.indexes.flatMap((index) => {
    const columns = uniqueColumnsOf(index);
    return columns ? { name: index.name, unique: true, parts: columns.map((column) => ({ column })) } : [];
  });
  return { ...table, checks: [], indexes };
}

/** Takes from external tables what the ORM lacks, before the passes that would report it. */
export function fitExternalTables({ label, support }: Target): Pass {
  return (database) => {
    if (!database.schemas.some(({ tables }) => tables.some(({ external }) => external))) return database;
    const features = { label, support };
    const findFitted = finderOf(
      lower(database, [features, builtBy([features])], () => undefined),
      'tables',
    );
    return mapItems(database, 'tables', (table, _, name) => {
      if (!table.external) return table;
      const fitted = findFitted(name);
      return fitted && outlineOf(fitted);
    });
  };
}
