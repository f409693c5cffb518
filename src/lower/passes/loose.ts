// The limits that formats share whose types and SQL are free text. `label` names the format in messages.

import type { LooseTypeNames } from '../../formats/loose/names.js';
import { looseDialect } from '../../formats/loose/types.js';
import { type Database, SCHEMA_LISTS } from '../../model/database.js';
import { patch } from '../../model/lists.js';
import { allOf, isPrimaryKey, sameSet } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey } from '../../model/names.js';
import type { Index, Unique } from '../../model/table.js';
import { printSequenceOptions } from '../../sql/postgres/columns.js';
import { impliedName } from '../../sql/postgres/implied-names.js';
import { NO_SEQUENCE_OPTIONS } from '../../sql/postgres/sequences.js';
import { printType } from '../../sql/postgres/types.js';
import { globalSite, memberSite } from '../sites.js';
import type { Pass } from '../target.js';
import { MEMBER_KINDS, mapCoded, mapColumns, mapExpressions, mapItems, mapMembers, mapSchemas } from '../traverse.js';

/** Gives each column the type that its name reads back as, and drops the client defaults that read back as SQL. */
export const fitColumns =
  (label: string, namesFor: (database: Database) => Pick<LooseTypeNames, 'readBack'>): Pass =>
  (database, losses) => {
    const types = namesFor(database);
    return mapColumns(database, (column, at) => {
      const type = types.readBack(column.type);
      if (type !== column.type) {
        losses.approximate(
          'native-type',
          at,
          `%s has the type ${printType(column.type)}, which ${label}'s readers take for another or do not know.`,
        );
      }
      const value = column.default;
      const isLost =
        value?.kind === 'client' && (['uuid', 'uuid7', 'now'].includes(value.generator) || value.length !== undefined);
      return patch(column, {
        type,
        default: isLost ? losses.drop('default', at, `%s has no default: ${label} cannot say it.`) : value,
      });
    });
  };

/** The format only mentions a sequence, in the defaults that use it. */
export const fitSequences =
  (label: string): Pass =>
  (database, losses) => {
    const defaults = allOf(database, 'tables').flatMap(({ item }) => item.columns.map((column) => column.default));
    const used = new Set(defaults.flatMap((value) => (value?.kind === 'nextValue' ? [nameKey(value.sequence)] : [])));
    return mapItems(database, 'sequences', (sequence, at, name) => {
      if (!used.has(nameKey(name))) return losses.drop('sequence', at, `%s is left out: ${label} has no sequences.`);
      const options = printSequenceOptions(sequence);
      if (options)
        losses.approximate('sequence', at, `%s loses ${options}: ${label} can only name a sequence in a default.`);
      return patch(sequence, NO_SEQUENCE_OPTIONS);
    });
  };

/** The file names one engine, and all of its SQL counts as that engine's. */
export const fitExpressions: Pass = (database, losses) => {
  const dialect = looseDialect(database.dialect);
  return mapExpressions(database, (sql, at) =>
    dialect === (sql.dialect === 'pgsql' ? 'generic' : sql.dialect)
      ? patch(sql, { dialect })
      : losses.drop('expression', at, `%s is left out: it is ${sql.dialect} SQL, and the project is not.`),
  );
};

/** Whoever turns the file into SQL gets PostgreSQL's names again, so they need not be written. */
export const dropImpliedNames: Pass = (database) =>
  mapMembers(database, MEMBER_KINDS, (member, _, { kind, owner }) =>
    member.name !== undefined && member.name === impliedName(kind, member, owner)
      ? { ...member, name: undefined }
      : member,
  );

/** The format has a unique constraint only as a column's setting, which `canBeNamed` or not. */
export const fitUniques =
  (label: string, canBeNamed = false): Pass =>
  (database, losses) =>
    mapItems(database, 'tables', (table, _, { schema }) => {
      const isBare = (key: Unique): boolean =>
        canBeNamed
          ? !key.columns.some((name) => table.primaryKey?.columns.includes(name))
          : !key.name && !key.comment && !isPrimaryKey(table, key.columns);
      const uniques = table.columns.flatMap(
        ({ name }) => table.uniques.find((key) => isBare(key) && sameSet(key.columns, [name])) ?? [],
      );
      const indexes = table.uniques
        .filter((key) => !uniques.includes(key))
        .map((key): Index => {
          losses.approximate(
            'unique-constraint',
            () => memberSite(schema, table, 'unique', key),
            `%s becomes a unique index: ${label} has no other way to say it.`,
          );
          const { name = impliedName('unique', key, table), columns, comment, source } = key;
          return { name, parts: columns.map((column) => ({ column })), unique: true, comment, source };
        });
      return { ...table, uniques, indexes: [...table.indexes, ...indexes] };
    });

/** `link` is the format's word for a foreign key. */
export const fitLogicalKeys =
  (link: string): Pass =>
  (database, losses) =>
    mapMembers(database, ['foreignKey'], (key, at) => {
      if (key.logical) {
        losses.approximate('logical-key', at, `%s is only a relation in code, but becomes a ${link} like any other.`);
      }
      return patch(key, { logical: undefined });
    });

/** A schema exists in the format by what it holds. */
export const dropEmptySchemas =
  (label: string): Pass =>
  (database, losses) =>
    mapSchemas(database, (schema) => {
      if (SCHEMA_LISTS.some((list) => schema[list].length > 0)) return schema;
      return schema.name === DEFAULT_SCHEMA
        ? undefined
        : losses.drop(
            'empty',
            () => globalSite('schema', schema),
            `%s is left out: it holds nothing that ${label} can say.`,
          );
    });

/** The documentation in ORM code is what a diagram's reader wants to see. */
export const noteCodeComments: Pass = (database) =>
  mapCoded(database, (holder) => {
    // An enum itself has no note.
    const isFree = !holder.comment && !('values' in holder);
    return holder.codeComment && isFree ? { ...holder, comment: holder.codeComment, codeComment: undefined } : holder;
  });
