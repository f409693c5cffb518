// TypeORM puts comments only on tables and their columns.
import { documentationOf } from '../../../derive/code-names.js';
import { type At, partSite } from '../../../lower/sites.js';
import type { Pass } from '../../../lower/target.js';
import { mapItems, mapMembers } from '../../../lower/traverse.js';
import { patch, revise } from '../../../model/lists.js';
import type { Coded, Described } from '../../../model/table.js';

export const documented = <Holder extends Described & Coded>(holder: Holder): Holder =>
  holder.comment ? { ...holder, codeComment: documentationOf(holder) } : holder;

/** The comments that are about to be lost stay in the code, as JSDoc. */
export const keepAsDocumentation: Pass = (database) =>
  mapItems(
    mapItems(database, 'enums', (type) => patch(documented(type), { values: revise(type.values, documented) })),
    'views',
    (view) => patch(documented(view), { columns: revise(view.columns, documented) }),
  );

export const dropComments: Pass = (database, losses) => {
  function clear<Holder extends Described>(holder: Holder, at: At): Holder {
    if (!holder.comment) return holder;
    losses.drop('comment', at, 'TypeORM has comments only on tables and their columns: the one on %s is left out.');
    return { ...holder, comment: undefined };
  }
  const views = mapItems(database, 'views', (view, at, name) =>
    view.external
      ? view
      : patch(clear(view, at), { columns: revise(view.columns, (part) => clear(part, () => partSite(name, part))) }),
  );
  return mapMembers(views, ['primaryKey', 'unique', 'foreignKey', 'exclusion', 'index'], clear);
};
