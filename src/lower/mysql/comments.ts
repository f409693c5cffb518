// What MySQL keeps of a comment.
import type { Described } from '../../model/table.js';
import type { At } from '../sites.js';
import type { Pass } from '../target.js';
import { mapColumns, mapItems, mapMembers } from '../traverse.js';

const [MAX_TABLE_COMMENT, MAX_COMMENT] = [2048, 1024];

/** For each writer that has MySQL store them. It refuses one that is too long. */
export const fitStoredComments: Pass = (database, losses) => {
  const within =
    (maxLength: number) =>
    <Item extends Described>(item: Item, at: At): Item => {
      const comment = item.comment?.replace(/[\u{10000}-\u{10ffff}]/gu, '\ufffd').slice(0, maxLength);
      if (comment === item.comment) return item;
      losses.approximate(
        'comment',
        at,
        `The comment on %s is changed: MySQL stores ${maxLength} characters, and no emoji.`,
      );
      return { ...item, comment };
    };
  const columns = mapColumns(mapItems(database, 'tables', within(MAX_TABLE_COMMENT)), within(MAX_COMMENT));
  return mapMembers(columns, ['primaryKey', 'unique', 'index'], within(MAX_COMMENT));
};
