// What a T-SQL script needs beyond the engine's rules.
import { nameMembers, SCRIPT_SUPPORT } from '../../../lower/engines/script.js';
import { type UpdateTrigger, updatesToTriggers } from '../../../lower/engines/update-triggers.js';
import { MSSQL_RULES } from '../../../lower/mssql/index.js';
import type { At } from '../../../lower/sites.js';
import type { Pass, Target } from '../../../lower/target.js';
import { MEMBER_KINDS, mapColumns, mapItems, mapMembers } from '../../../lower/traverse.js';
import type { WriteOptions } from '../../../model/formats.js';
import { patch } from '../../../model/lists.js';
import { findColumn } from '../../../model/lookup.js';
import type { Described } from '../../../model/table.js';
import { isTextual } from '../../../model/types.js';
import { optionOf } from '../../../sql/engine-options.js';
import { now } from './clock.js';

const { quoteName, quoteQualified } = MSSQL_RULES.syntax;

/** An extended property has 7,500 bytes. */
const MAX_COMMENT = 3750;

const fitComments: Pass = (database, losses) => {
  function fit<Item extends Described>(item: Item, at: At): Item {
    if (!item.comment || item.comment.length <= MAX_COMMENT) return item;
    losses.approximate('comment', at, `The comment on %s is cut: SQL Server stores ${MAX_COMMENT} characters.`);
    return { ...item, comment: item.comment.slice(0, MAX_COMMENT).toWellFormed() };
  }
  const lists = ['tables', 'views', 'sequences', 'objects'] as const;
  return mapMembers(
    mapColumns(
      lists.reduce((state, list) => mapItems(state, list, fit), database),
      fit,
    ),
    MEMBER_KINDS,
    fit,
  );
};

/** Each column says the collation of its database, since the script may be loaded into one with any. */
const stateCollations: Pass = (database) => {
  const usual = optionOf(database, 'mssql', 'collate');
  if (!usual) return database;
  return mapColumns(patch(database, { engineOptions: undefined }), (column) =>
    isTextual(column.type) && !column.generated && !optionOf(column, 'mssql', 'collate')
      ? { ...column, engineOptions: [...(column.engineOptions ?? []), usual] }
      : column,
  );
};

function printTrigger({ name, owner, table, columns }: UpdateTrigger): string | undefined {
  const key =
    table.primaryKey ??
    table.uniques.find((unique) => unique.columns.every((each) => findColumn(table, each)?.notNull));
  if (!key) return undefined;
  const isGiven = columns.map((column) => `UPDATE(${quoteName(column.name)})`);
  const changes = columns.map((column, i) => {
    const own = quoteName(column.name);
    return `${own} = ${columns.length === 1 ? now(column.type) : `CASE WHEN ${isGiven[i]} THEN t.${own} ELSE ${now(column.type)} END`}`;
  });
  const sameRow = key.columns.map(quoteName).map((part) => `i.${part} = t.${part}`);
  return [
    `CREATE TRIGGER ${quoteQualified(name)} ON ${quoteQualified(owner)} AFTER UPDATE AS`,
    'BEGIN',
    '  SET NOCOUNT ON;',
    `  IF ${isGiven.join(' AND ')} RETURN;`,
    `  UPDATE t SET ${changes.join(', ')}`,
    `  FROM ${quoteQualified(owner)} AS t JOIN inserted AS i ON ${sameRow.join(' AND ')};`,
    'END',
  ].join('\n');
}

export const mssqlScript = ({ createDatabase, drop, ifNotExists }: WriteOptions): Target => ({
  label: 'SQL Server',
  support: { ...SCRIPT_SUPPORT, 'auto-update': 'partial' },
  limits: createDatabase ? [fitComments] : [fitComments, stateCollations],
  names: [
    // The server's own names end in random digits. Only a script of its own goes without, where no statement needs one.
    nameMembers(
      MSSQL_RULES,
      (kind, member, { dialect }) =>
        dialect !== 'mssql' || kind === 'index' || drop || ifNotExists || member.comment || 'notEnforced' in member,
    ),
    updatesToTriggers(MSSQL_RULES, printTrigger),
  ],
});
