// What a MySQL script needs beyond the engine's rules.

import { nameMembers, onlyInScript, reportObjectComments, SCRIPT_SUPPORT } from '../../../lower/engines/script.js';
import { fitStoredComments } from '../../../lower/mysql/comments.js';
import { MYSQL_RULES } from '../../../lower/mysql/index.js';
import type { Pass, Target } from '../../../lower/target.js';
import { mapColumns, mapItems, mapMembers, mapSchemas } from '../../../lower/traverse.js';
import type { Enum } from '../../../model/database.js';
import type { WriteOptions } from '../../../model/formats.js';
import { claimNumbered, patch, remembered, revise } from '../../../model/lists.js';
import { finderOf } from '../../../model/lookup.js';
import type { EngineOption, Member } from '../../../model/table.js';
import { optionOf } from '../../../sql/engine-options.js';
import { impliedCheckName, impliedEnumName, impliedForeignKeyName } from '../../../sql/mysql/implied-names.js';

/** Each column has its values to itself. */
const inlineEnums: Pass = (database, losses) => {
  const findEnum = finderOf(database, 'enums');
  const [copies, taken, kept] = [new Map<string, Enum[]>(), new Set<string>(), new Set<Enum>()];
  const inlined = mapColumns(database, (column, _, table, { schema }) => {
    const type = column.type.kind === 'enum' ? findEnum(column.type) : undefined;
    if (!type) return column;
    const stem = impliedEnumName(table.name, column.name);
    const name = claimNumbered(taken, stem);
    if (name === type.name) kept.add(type);
    remembered(copies, schema, () => []).push({ ...type, name, external: undefined });
    return { ...column, type: { kind: 'enum', schema, name } };
  });
  mapItems(database, 'enums', (type, at) => {
    if (!kept.has(type))
      losses.drop('enum', at, 'MySQL lists the values in each column, and has no named enums: %s is left out.');
    return type;
  });
  return mapSchemas(inlined, (schema) => ({ ...schema, enums: copies.get(schema.name) ?? [] }));
};

/** Under such a name, a foreign key would give its index another name than it gets without one. */
const leaveImpliedNames: Pass = (database) =>
  mapItems(database, 'tables', (table) => {
    function unnamed<Part extends Member>(members: readonly Part[], implied: typeof impliedCheckName): readonly Part[] {
      let position = 1;
      return revise(members, (member) => {
        const name = implied(table.name, position);
        if (member.name !== undefined && member.name !== name) return member;
        position++;
        return patch<Member>(member, { name: undefined }) as Part;
      });
    }
    return patch(table, {
      foreignKeys: unnamed(table.foreignKeys, impliedForeignKeyName),
      checks: unnamed(table.checks, impliedCheckName),
    });
  });

const reportKeyComments: Pass = (database, losses) =>
  mapMembers(database, ['foreignKey'], (key, at) => {
    if (key.comment) losses.approximate('comment', at, onlyInScript('MySQL'));
    return key;
  });

const reportOneSidedSql: Pass = (database, losses) => {
  if (database.dialect === 'mysql') return database;
  const columns = mapColumns(database, (column, at) => {
    if (column.default?.kind === 'randomUuid')
      losses.approximate('default-type', at, "%s gets MySQL's UUID(), which comes from the time and is not random.");
    if (column.generated && column.notNull)
      losses.approximate('mariadb', at, '%s is NOT NULL only in MySQL: MariaDB has that on no generated column.');
    return column;
  });
  return mapMembers(columns, ['index'], (index, at) => {
    const expressions = index.parts.flatMap(({ expression }) => expression?.text ?? []);
    if (expressions.length === 0) return index;
    // It goes into a comment that only MySQL runs.
    const texts = [
      ...expressions,
      index.name,
      index.comment,

      ...index.parts.map(({ column }) => column),
    ];
    if (texts.some((text) => text && /\*\/|\/\*/.test(text))) {
      return losses.drop(
        'mariadb',
        at,
        '%s is left out: MariaDB indexes no expressions, and this one cannot be hidden from it.',
      );
    }
    losses.approximate('mariadb', at, '%s is built only in MySQL: MariaDB indexes no expressions.');
    return index;
  });
};

const UNICODE: readonly EngineOption[] = [{ dialect: 'mysql', name: 'charset', value: 'utf8mb4' }];

/** A table says its character set, since the script may be loaded into a database with any. */
const stateCharsets =
  ({ createDatabase }: WriteOptions): Pass =>
  (database) => {
    const usual = database.engineOptions ?? (database.dialect === 'mysql' ? undefined : UNICODE);
    if (!usual || (createDatabase && database.engineOptions)) return database;
    return mapItems(patch(database, { engineOptions: undefined }), 'tables', (table) =>
      optionOf(table, 'mysql', 'charset') || optionOf(table, 'mysql', 'collate')
        ? table
        : { ...table, engineOptions: [...(table.engineOptions ?? []), ...usual] },
    );
  };

/** No name that is made here may open or close the comment that hides an index. */
const HARMLESS = { ...MYSQL_RULES.names, forbidden: new RegExp(`${MYSQL_RULES.names.forbidden.source}|\\*`, 'gu') };

/** The server would name a key after its first column, whether or not a later one has that name. */
const nameKeys = nameMembers({ ...MYSQL_RULES, names: HARMLESS }, (kind) => kind === 'unique' || kind === 'index');

export const mysqlScript = (options: WriteOptions): Target => ({
  label: 'MySQL',
  support: {
    ...SCRIPT_SUPPORT,
    comment: 'partial',
    'check-comment': { weaker: onlyInScript('MySQL') },
    'type-comment': 'none',
    'schema-comment': 'none',
  },
  limits: [
    fitStoredComments,
    reportKeyComments,
    reportObjectComments('MySQL'),
    reportOneSidedSql,
    stateCharsets(options),
  ],
  names: [nameKeys, inlineEnums, leaveImpliedNames],
});
