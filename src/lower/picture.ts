// The passes that every picture needs.
import { pictureCanvas } from '../derive/picture/content.js';
import { foldPartitions } from '../derive/picture/partitions.js';
import { patch } from '../model/lists.js';
import { finderOf } from '../model/lookup.js';
import { arrange } from './arrange.js';
import type { Pass } from './target.js';
import { mapItems } from './traverse.js';

/** Where nothing else groups the tables, their schemas do. */
const groupBySchema: Pass = (database) => {
  const schemas = database.schemas.filter(({ tables }) => tables.length > 0);
  if (database.domains.length > 0 || schemas.length < 2) return database;
  const domains = schemas.map(({ name, tables }) => ({
    name,
    tables: tables.map((table) => ({ schema: name, name: table.name })),
  }));
  return { ...database, domains };
};

/** Gives a position to all that is drawn, which a partition is not. */
export const arrangePicture: Pass = (database, losses, original) => {
  const drawn = groupBySchema(foldPartitions(database), losses, original);
  const arranged = arrange(pictureCanvas(drawn))(drawn, losses, original);
  const findArranged = finderOf(arranged, 'tables');
  const placed = mapItems(database, 'tables', (table, _, name) =>
    patch(table, { position: findArranged(name)?.position }),
  );
  return { ...placed, domains: arranged.domains, notes: arranged.notes };
};
