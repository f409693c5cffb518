// In MySQL and SQLite, each column lists the values of its enum itself.

import { array, type Expression, text } from '../../../formats/typescript/syntax.js';
import type { Pass } from '../../../lower/target.js';
import { mapColumns, mapItems, mapSchemas } from '../../../lower/traverse.js';
import type { Enum } from '../../../model/database.js';
import { claimNumbered, countOf } from '../../../model/lists.js';
import { finderOf } from '../../../model/lookup.js';
import { nameKey } from '../../../model/names.js';
import { impliedEnumName } from '../../../sql/mysql/implied-names.js';

export const labelList = (labels: readonly string[]): Expression => array(labels.map(text));

/** Gives each column an enum of its own, with the name that a reader gives it. */
export const inlineEnums: Pass = (database, losses) => {
  const findEnum = finderOf(database, 'enums');
  const [own, taken, kept]: [Enum[], Set<string>, Set<string>] = [[], new Set(), new Set()];
  const columns = mapColumns(database, (column, _, table) => {
    const { type } = column;
    const found = type.kind === 'enum' && findEnum(type);
    if (!found) return column;
    const stem = impliedEnumName(table.name, column.name);
    const name = claimNumbered(taken, stem);
    if (name === found.name) kept.add(nameKey(type));
    own.push({ name, values: found.values.map((value) => ({ name: value.name })), source: found.source });
    return { ...column, type: { ...type, name } };
  });
  const bare = mapItems(columns, 'enums', (type, at, name) => {
    if (!kept.has(nameKey(name)) || type.external) {
      losses.approximate('enum', at, '%s has no name in the code: each of its columns lists the values itself.');
    }
    const hints = [type, ...type.values]
      .flatMap(({ codeName, codeComment }) => [codeName, codeComment])
      .filter(Boolean);
    if (hints.length > 0) {
      losses.add(
        'skipped',
        'code-name',
        at,
        `%s loses ${countOf(hints.length, 'name or comment', 'names or comments')} that only code has.`,
      );
    }
    return undefined;
  });
  // The query decides the types of a view, so these only describe it.
  const views = mapItems(bare, 'views', (view) => ({
    ...view,
    columns: view.columns.map((column) =>
      column.type?.kind === 'enum' ? { ...column, type: { kind: 'text' as const } } : column,
    ),
  }));
  return mapSchemas(views, (schema) => ({ ...schema, enums: own }));
};
