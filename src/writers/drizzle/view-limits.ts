// What Drizzle cannot say of views.

import { documentationOf } from '../../derive/code-names.js';
import { ViewColumns } from '../../derive/view-columns.js';
import type { DrizzleDialect } from '../../formats/drizzle/dialects.js';
import type { Kit } from '../../formats/drizzle/implied-names.js';
import { type At, type Losses, partSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { mapItems, mapMembers, mapSchemas } from '../../lower/traverse.js';
import type { View } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import { finderOf, schemasByName } from '../../model/lookup.js';
import { displayName } from '../../model/names.js';
import type { Coded, Described, Parameter } from '../../model/table.js';
import { CUT } from './breakpoints.js';
import { hasBreakpoint, isSayableColumn, isSayableKey, isSayableRelation } from './kit.js';
import { viewOptionValue } from './view-options.js';
import { placesOfView } from './views.js';

const asExisting = (dialect: DrizzleDialect): string =>
  `The code declares it with .existing()${dialect === 'pgsql' ? ', and --companion writes it as SQL' : ''}.`;

function asCodeComment<Holder extends Described & Coded>(holder: Holder): Holder {
  return holder.comment ? { ...holder, comment: undefined, codeComment: documentationOf(holder) } : holder;
}

function fitComment<Holder extends Described & Coded>(holder: Holder, at: At, losses: Losses): Holder {
  if (holder.comment) {
    losses.approximate('comment', at, 'The comment on %s is only JSDoc: Drizzle does not put it in the database.');
  }
  return asCodeComment(holder);
}

function fitParameter(view: View, parameter: Parameter, at: At, losses: Losses): Parameter | undefined {
  const value = viewOptionValue(view, parameter);
  if (value === undefined) {
    return losses.drop('view-option', at, `%s loses ${parameter.name}: Drizzle has no such option.`);
  }
  if (String(value) === parameter.value) return parameter;
  losses.approximate('view-option', at, `%s has ${parameter.name} written as ${value}, which means the same.`);
  return { ...parameter, value: String(value) };
}

/** The view itself is whole, so this is no loss. */
function reportUndeclared(view: View, columns: ViewColumns, at: At, losses: Losses, dialect: DrizzleDialect): void {
  if (!columns.isComplete(view)) {
    const message =
      "%s has columns that the code lacks, or types as unknown: they do not follow from the query's text.";
    losses.add('assumed', 'view-columns', at, message, { hint: 'A live database gives them all.' });
  }
  for (const { name } of columns.of(view).filter((column) => !isSayableColumn(column.name, dialect))) {
    losses.add(
      'assumed',
      'view-columns',
      at,
      `%s is declared without its column ${name}: Drizzle cannot write that name.`,
    );
  }
}

export function fitViews({ dialect, version }: Kit): Pass {
  return (database, losses) => {
    if (database.schemas.every(({ views }) => views.length === 0)) return database;
    const [findView, columns] = [finderOf(database, 'views'), new ViewColumns(database)];

    function objectionTo(view: View): string | undefined {
      const query = columns.queryWithNames(view);
      if (query === undefined) return 'drizzle-kit writes no list of columns, and its query calls them otherwise';
      if (hasBreakpoint(query)) return CUT;
      // Kit 1 puts a view after those that its query interpolates.
      const late = view.dependsOn.find((name) => {
        const other = findView(name);
        // SQLite looks into a view only when it is used.
        if (!other || other.external || dialect === 'sqlite') return false;
        return version === 0
          ? other.materialized && !view.materialized
          : placesOfView({ dialect, text: query }, name).length === 0;
      });
      return late && `drizzle-kit would create it before ${displayName(late)}`;
    }

    const views = mapItems(database, 'views', (view, at, name) => {
      if (!isSayableKey(name.schema) || !isSayableRelation(name.name, { dialect, version })) {
        return losses.drop('name', at, '%s is left out: drizzle-kit cannot write its name.');
      }
      if (view.external) return view;
      const objection = objectionTo(view);
      if (objection) return losses.drop('view', at, `%s is left out: ${objection}.`, asExisting(dialect));
      reportUndeclared(view, columns, at, losses, dialect);
      const parameters = revise(view.parameters ?? [], (parameter) => fitParameter(view, parameter, at, losses));
      return patch(fitComment(view, at, losses), {
        columns: revise(view.columns, (column) => fitComment(column, () => partSite(name, column), losses)),
        parameters: parameters.length > 0 ? parameters : undefined,
      });
    });
    return mapMembers(views, ['index'], (index, at, { table }) =>
      table ? index : losses.drop('view-index', at, '%s is left out: Drizzle has no indexes on views.'),
    );
  };
}

/** A view that kit cannot create is still there to be queried, and `push` would drop one that the code does not know. */
export const declareLostViews =
  (kit: Kit): Pass =>
  (database, _, original) => {
    const originals = schemasByName(original);
    return mapSchemas(database, (schema) => {
      const kept = new Set(schema.views.map(({ name }) => name));
      const all = originals.get(schema.name)?.views ?? [];
      const lost = all.filter(({ name }) => !kept.has(name) && isSayableRelation(name, kit));
      const declared = lost.map((view) => ({ ...view, indexes: [], dependsOn: [], external: true }));
      return lost.length > 0 ? { ...schema, views: [...schema.views, ...declared] } : schema;
    });
  };
