// The limits of formats that describe an API, and not what stores its rows. `label` names the format.
import { ViewColumns } from '../../derive/view-columns.js';
import { countOf, patch } from '../../model/lists.js';
import { sameSet, uniqueColumnsOf } from '../../model/lookup.js';
import type { Named, Unique } from '../../model/table.js';
import { type At, memberSite, partSite } from '../sites.js';
import type { Pass } from '../target.js';
import { MEMBER_KINDS, mapColumns, mapItems, mapMembers } from '../traverse.js';
import { dropImpliedNames } from './loose.js';

/** An API must not offer someone else's rows, nor what the source hides from its own client. */
const dropHidden =
  (label: string): Pass =>
  (database, losses) => {
    function unlessHidden<Item extends Named & { readonly codeIgnored?: boolean }>(
      item: Item,
      at: At,
    ): Item | undefined {
      if (item.external) return losses.drop('external-object', at, `${label} gets only your own: %s is left out.`);
      return item.codeIgnored ? losses.drop('code-ignored', at, 'Being hidden from the client, %s is left out.') : item;
    }
    return mapColumns(mapItems(mapItems(database, 'tables', unlessHidden), 'views', unlessHidden), unlessHidden);
  };

/** Afterwards each view lists its columns, each with a type, and needs nothing else. */
const viewsAsRows =
  (label: string): Pass =>
  (database, losses) => {
    const known = new ViewColumns(database);
    return mapItems(database, 'views', (view, at, name) => {
      const found = known.of(view);
      if (found.length === 0) return losses.drop('view-columns', at, 'Its columns are not known, so %s is left out.');
      const noun = view.materialized ? 'materialized view' : 'view';
      losses.approximate('view-query', at, `${label} has only the columns of the ${noun} %s, and not its query.`);
      if (!known.all(view)) losses.approximate('view-columns', at, '%s may have more columns than its query shows.');
      const columns = found.map((column) => {
        if (column.type) return column;
        const site: At = () => partSite(name, { source: view.source, ...column });
        losses.approximate('view-columns', site, 'The type of %s is not known, so it may hold any value.');
        return { ...column, type: { kind: 'json', binary: true } as const };
      });
      return { ...view, columns, dependsOn: [] };
    });
  };

/** Indexes go before their features, so that each has one report. What a unique one says of the rows stays. */
const indexesAsKeys =
  (label: string): Pass =>
  (database, losses) => {
    const keyed = mapItems(database, 'tables', (table, _, { schema }) => {
      const uniques: Unique[] = [...table.uniques];
      const indexes = table.indexes.filter((index) => {
        const columns = uniqueColumnsOf(index);
        if (!columns || [table.primaryKey, ...uniques].some((key) => key && sameSet(key.columns, columns))) return true;
        const at: At = () => memberSite(schema, table, 'index', index);
        losses.approximate('unique-index', at, `%s becomes a unique key: ${label} has no indexes.`);
        uniques.push({ columns: [...new Set(columns)], source: index.source });
        return false;
      });
      return { ...table, uniques, indexes };
    });
    return mapMembers(keyed, ['index'], (_, at) =>
      losses.drop('index', at, `%s is left out: ${label} has no indexes.`),
    );
  };

/** Runs before any feature is dropped. */
export const apiRewrites = (label: string): Pass[] => [viewsAsRows(label), dropHidden(label), indexesAsKeys(label)];

/** No client of an API sees the name of a constraint, so those are only counted. */
export const dropMemberLabels =
  (label: string): Pass =>
  (database, losses, original) => {
    let names = 0;
    const result = mapMembers(dropImpliedNames(database, losses, original), MEMBER_KINDS, (member, at) => {
      if (member.name !== undefined) names++;
      if (member.comment) losses.drop('comment', at, `The comment on %s is left out: ${label} has no place for it.`);
      return patch(member, { name: undefined, comment: undefined });
    });
    if (names > 0) {
      const message = `${label} has no names for constraints: ${countOf(names, 'is', 'are')} left out.`;
      losses.report({ code: 'name', effect: 'skipped', message });
    }
    return result;
  };
