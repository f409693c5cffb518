import { type At, partSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapColumns, mapItems, mapMembers } from '../../lower/traverse.js';
import { quoteName } from '../../sql/postgres/quote.js';
import { Defaults } from './defaults.js';
import { FieldTypes } from './types.js';

const HINT = 'relspec reads the file rightly: let it write the SQL.';
const CLOSING_QUOTES = { pgsql: '"', sqlite: '"', mysql: '`', mssql: ']' };

/** Tells of what the diagram holds, but DrawDB's own SQL export gets wrong. It changes nothing. */
export const tellExportFaults: Pass = (database, losses) => {
  const types = new FieldTypes(database);
  const defaults = new Defaults(types);
  const tell = (at: At, fault: string): void =>
    losses.add('assumed', 'drawdb-export', at, `%s is in the diagram, but DrawDB's SQL export ${fault}.`, {
      hint: HINT,
    });
  const checkName = <Item extends { readonly name?: string }>(item: Item, at: At): Item => {
    if (item.name?.includes(CLOSING_QUOTES[types.engine.dialect])) tell(at, 'does not escape its name');
    return item;
  };

  mapMembers(mapItems(database, 'tables', checkName), ['unique', 'index'], checkName);
  mapColumns(database, (column, at) => {
    const { default: value, inherited } = column;
    if (!inherited && value && value.kind !== 'serial' && !defaults.of(column, value)?.isExported)
      tell(at, 'misquotes its default');
    return checkName(column, at);
  });
  mapItems(database, 'enums', (type, at) => {
    if (type.values.some(({ name }) => name.includes("'"))) tell(at, 'does not escape the quotes in its values');
    return checkName(type, at);
  });
  return mapItems(database, 'compositeTypes', (type, at, owner) => {
    for (const named of [type, ...type.attributes]) {
      if (quoteName(named.name) !== named.name)
        tell(named === type ? at : () => partSite(owner, named), 'does not quote its name');
    }
    return type;
  });
};
