// What an erDiagram cannot show.
import type { Pass } from '../../lower/target.js';
import { mapColumns, mapItems, mapMembers, mapTypes } from '../../lower/traverse.js';
import { countOf, patch } from '../../model/lists.js';
import { finderOf, isOneToOne, sameList } from '../../model/lookup.js';
import { displayName, sameName } from '../../model/names.js';
import type { ForeignKey } from '../../model/table.js';
import { MAX_TEXT_SIZE, printMermaid } from './diagram.js';

/** Mermaid does not wrap a comment, so one long one would widen its whole table. */
const LONGEST_COMMENT = 80;

/** A type is only a word, so an enum or a composite type can keep its name where its definition goes. */
export const nameUserTypes: Pass = (database, losses) => {
  const named = mapTypes(database, (type) =>
    type.kind === 'enum' || type.kind === 'composite'
      ? { kind: 'native', dialect: 'generic', name: displayName(type) }
      : type,
  );
  return mapItems(named, 'enums', (_, at) =>
    losses.drop('enum', at, 'Mermaid has only the name of an enum: the list of values of %s is left out.'),
  );
};

export const dropDefaults: Pass = (database, losses) =>
  mapColumns(database, (column, at) =>
    column.default && column.default.kind !== 'serial'
      ? { ...column, default: losses.drop('default', at, '%s has no default: Mermaid does not show it.') }
      : column,
  );

export const fitComments: Pass = (database, losses) => {
  const oneLine = (comment: string): string => comment.trim().replace(/\s+/g, ' ');
  const tables = mapItems(database, 'tables', (table, at) => {
    if (!table.comment) return table;
    losses.approximate('comment', at, 'The comment on %s is only in the text: Mermaid draws none for a table.');
    return { ...table, comment: oneLine(table.comment) || undefined };
  });
  return mapColumns(tables, (column, at) => {
    if (!column.comment) return column;
    const characters = [...oneLine(column.comment)];
    const isLong = characters.length > LONGEST_COMMENT;
    const comment = isLong
      ? `${characters
          .slice(0, LONGEST_COMMENT - 1)
          .join('')
          .trimEnd()}…`
      : characters.join('');
    if (comment === column.comment) return column;
    const message = `The comment on %s becomes one line of at most ${LONGEST_COMMENT} characters.`;
    losses.approximate('comment-text', at, message);
    return { ...column, comment: comment || undefined };
  });
};

/** Runs while the tables still have the keys and indexes that make a relationship one-to-one. */
export const fitRelationships: Pass = (database, losses) => {
  const findTable = finderOf(database, 'tables');
  let colors = 0;
  const result = mapMembers(database, ['foreignKey'], (key, at, { schema, owner, table }) => {
    const { references, notEnforced } = key;
    if (!sameList(references.columns, findTable(references)?.primaryKey?.columns ?? [])) {
      const message = `%s points to ${references.columns.join(', ')}, but a line in Mermaid ends at the table.`;
      losses.approximate('foreign-key-target', at, message);
    }
    const isLoop = (other: ForeignKey): boolean => sameName(other.references, { schema, name: owner.name });
    if (isLoop(key) && table?.foreignKeys.some((other) => other !== key && isLoop(other))) {
      losses.approximate('shared-line', at, '%s shares its line: Mermaid draws only one from a table to itself.');
    }
    if (notEnforced) losses.approximate('unenforced-constraint', at, '%s is not enforced, which Mermaid cannot show.');
    if (key.color) colors++;
    return patch(key, {
      oneToOne: (table && isOneToOne(table, key)) || undefined,
      notEnforced: undefined,
      color: undefined,
    });
  });
  if (colors > 0) {
    const message = `Mermaid has no colours for lines: ${countOf(colors, 'is', 'are')} left out.`;
    losses.report({ code: 'color', effect: 'skipped', message });
  }
  return result;
};

export const tellSize: Pass = (database, losses) => {
  const { length } = printMermaid(database);
  if (length > MAX_TEXT_SIZE) {
    losses.report({
      code: 'diagram-size',
      effect: 'approximated',
      message: `The diagram has ${length} characters. Mermaid draws at most ${MAX_TEXT_SIZE}, unless the site raises maxTextSize.`,
      hint: 'Draw a part with --table or --schema, or use --to svg.',
    });
  }
  return database;
};
