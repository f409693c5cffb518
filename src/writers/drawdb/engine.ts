// What only a diagram for PostgreSQL can hold, and what the others have in its place.
import { engineOf } from '../../formats/drawdb/engines.js';
import { lower } from '../../lower/index.js';
import { replaceEnums } from '../../lower/passes/enums.js';
import { fitNames } from '../../lower/postgres/names.js';
import type { Losses } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapItems } from '../../lower/traverse.js';
import type { Database } from '../../model/database.js';
import { groupBy } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import { baseType } from '../../model/types.js';

/** MySQL's enums have no names: each field lists its own values. A reader names them after the field. */
function inlineEnums(database: Database, losses: Losses): Database {
  const uses = allOf(database, 'tables').flatMap(({ name, item }) =>
    item.columns.flatMap((column) => {
      const type = baseType(column.type);
      return type.kind === 'enum' ? [{ type, implied: `${name}_${column.name}` }] : [];
    }),
  );
  const usesOf = groupBy(uses, ({ type }) => nameKey(type));
  const used = replaceEnums(database, losses, ({ values }, name) =>
    values.length > 0 && usesOf.has(nameKey(name))
      ? undefined
      : 'a mysql diagram has enums only as the values of a field',
  );
  return mapItems(used, 'enums', (type, at, name) => {
    if (usesOf.get(nameKey(name))?.some(({ implied }) => implied !== type.name)) {
      losses.approximate('enum', at, '%s loses its name: in a mysql diagram, each field lists its own values.');
    }
    return type;
  });
}

export const fitEngine: Pass = (database, losses) => {
  const { name, dialect } = engineOf(database.dialect);
  if (dialect === 'pgsql') return { ...database, dialect };
  const label = `A ${name} diagram`;
  const plain = lower(database, [{ label, support: { inheritance: 'none', 'composite-type': 'none' } }], losses.report);
  if (dialect === 'mysql') return inlineEnums(plain, losses);
  return replaceEnums(plain, losses, () => `a ${name} diagram has no enums`);
};

/** The export of a diagram for PostgreSQL fails on a name that is taken. */
export const fitEngineNames: Pass = (database, losses) =>
  database.dialect === 'pgsql' ? fitNames(database, losses) : database;
