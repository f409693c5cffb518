import { foldPartitions } from '../../derive/picture/partitions.js';
import { objectSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapItems } from '../../lower/traverse.js';
import { allOf } from '../../model/lookup.js';
import { nameKey } from '../../model/names.js';
import { baseType } from '../../model/types.js';

/** A picture only names a function, so a default that calls one can stay whatever else goes. */
export const forgetNeeds: Pass = (database) =>
  mapItems(database, 'objects', (object) => (object.dependsOn.length > 0 ? { ...object, dependsOn: [] } : object));

export const dropPartitions: Pass = (database, losses) => {
  for (const table of allOf(database, 'tables').filter(({ item }) => item.partitionOf)) {
    const at = () => objectSite(table, table.item);
    losses.drop('partition', at, 'The picture has one box for a partitioned table: %s is left out.');
  }
  return foldPartitions(database);
};

export const dropUnusedEnums: Pass = (database, losses) => {
  const types = allOf(database, 'tables').flatMap(({ item }) => item.columns.map(({ type }) => baseType(type)));
  const used = new Set(types.flatMap((type) => (type.kind === 'enum' ? nameKey(type) : [])));
  return mapItems(database, 'enums', (type, at, name) => {
    if (used.has(nameKey(name)) || type.external) return type;
    losses.drop('enum', at, 'The picture shows an enum only with a column that has it: %s is left out.');
    return { ...type, external: true };
  });
};
