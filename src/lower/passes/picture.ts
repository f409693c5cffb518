// The passes that every picture needs.
import type { Canvas } from '../../derive/layout/canvas.js';
import { pictureCanvas } from '../../derive/picture/content.js';
import { foldPartitions } from '../../derive/picture/partitions.js';
import type { Database, Domain } from '../../model/database.js';
import { countOf, patch, revise } from '../../model/lists.js';
import { finderOf } from '../../model/lookup.js';
import type { Drawn } from '../../model/table.js';
import { Losses } from '../sites.js';
import type { Pass } from '../target.js';
import { mapItems } from '../traverse.js';
import { arrange } from './arrange.js';

/** A box is as large as its text, an area lies around its boxes, and a partition has no box. */
export const dropUnusedHints: Pass = (database, losses) => {
  let count = 0;
  function changed<Holder extends Drawn>(holder: Holder, hints: Partial<Holder>): Holder {
    const result = patch(holder, hints);
    count += Number(result !== holder);
    return result;
  }
  const plain = mapItems(database, 'tables', (table) => {
    if (table.partitionOf) return changed(table, { position: undefined, color: undefined });
    const { x = 0, y = 0, width, height } = table.position ?? {};
    return (width ?? height) === undefined ? table : changed(table, { position: { x, y } });
  });
  const findTable = finderOf(database, 'tables');
  const domains = revise(database.domains, (domain) => {
    const tables = revise(domain.tables, (name) => (findTable(name)?.partitionOf ? undefined : name));
    return tables.length > 0 ? changed(domain, { tables, position: undefined }) : changed(domain, { tables });
  });
  if (count > 0) {
    const message = `The picture sizes tables and groups itself, and draws no partition: ${countOf(count, 'hint is', 'hints are')} left out.`;
    losses.report({ code: 'position', effect: 'skipped', message });
  }
  return patch(plain, { domains });
};

/** Where nothing else groups the tables, their schemas do. That is no promise, so one that does not fit has no area. */
function arrangeBySchema(canvas: Canvas): Pass {
  return (database, losses, original) => {
    const schemas = database.schemas.filter(({ tables }) => tables.length > 0);
    if (database.domains.length > 0 || schemas.length < 2) return arrange(canvas)(database, losses, original);
    const domains = schemas.map(({ name, tables }) => ({
      name,
      tables: tables.map((table) => ({ schema: name, name: table.name })),
    }));
    const others = new Losses((diagnostic) => diagnostic.code === 'area-membership' || losses.report(diagnostic));
    const arranged = arrange(canvas)({ ...database, domains }, others, original);
    const isWhole = ({ tables }: Domain, i: number): boolean => tables.length === domains[i]?.tables.length;
    return { ...arranged, domains: arranged.domains.filter(isWhole) };
  };
}

/** Gives a position to all that is drawn, which a partition is not. */
export function arrangePicture(canvasOf: (drawn: Database) => Canvas = pictureCanvas): Pass {
  return (database, losses, original) => {
    const drawn = foldPartitions(database);
    const arranged = arrangeBySchema(canvasOf(drawn))(drawn, losses, original);
    const findArranged = finderOf(arranged, 'tables');
    const placed = mapItems(database, 'tables', (table, _, name) =>
      patch(table, { position: findArranged(name)?.position }),
    );
    return { ...placed, domains: arranged.domains, notes: arranged.notes };
  };
}
