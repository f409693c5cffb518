// TypeORM installs some extensions as it connects, whether the database had them or not, and no others.
import { globalSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import type { Database, Extension } from '../../../model/database.js';
import { allOf } from '../../../model/lookup.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';
import type { Table } from '../../../model/table.js';
import { baseType } from '../../../model/types.js';
import { extensionOfType } from '../../../sql/postgres/native-types.js';
import { uuidStrategyOf } from '../uuids.js';
import { type Lowered, unmanagedIn } from './unmanaged.js';

function installedFor({ columns, exclusions }: Table, database: Database): (string | undefined)[] {
  const types = columns.map(({ type }) => baseType(type));
  return [
    ...types.map((type) => (type.kind === 'native' ? extensionOfType(type.name) : undefined)),
    columns.some((column) => uuidStrategyOf(column, database) === 'uuid-ossp') ? 'uuid-ossp' : undefined,
    exclusions.length > 0 ? 'btree_gist' : undefined,
  ];
}

export const fitExtensions: Pass = (database, losses): Lowered => {
  const own = allOf(database, 'tables').filter(({ item }) => !item.external);
  const installed = new Set(own.flatMap(({ item }) => installedFor(item, database)));
  const isCreated = ({ name, schema = DEFAULT_SCHEMA, comment }: Extension): boolean =>
    installed.has(name) && schema === DEFAULT_SCHEMA && !comment;
  const extensions = database.extensions.filter((extension) => extension.external || isCreated(extension));
  const others = database.extensions.filter((extension) => !extensions.includes(extension));
  for (const extension of others) {
    const message = '%s is only named in a comment: the code does not create it.';
    losses.approximate('extension', () => globalSite('extension', extension), message);
  }
  if (installed.has('btree_gist') && !database.extensions.some(({ name }) => name === 'btree_gist')) {
    const added = { name: 'btree_gist' };
    const hint = 'Set installExtensions: false on the data source to go without it.';
    losses.approximate('extension', () => globalSite('extension', added), '%s is added: @Exclusion installs it.', hint);
    extensions.push(added);
  }
  return { ...database, extensions, unmanaged: { ...unmanagedIn(database), extensions: others } };
};
