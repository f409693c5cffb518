// What DBML cannot say of the features that it has.
import { noteText } from '../../formats/dbml/values.js';
import { looseDialect } from '../../formats/loose-types.js';
import { keepFirstDomains } from '../../lower/domains.js';
import { replaceEnums } from '../../lower/enums.js';
import { type At, globalSite, memberSite, partSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import {
  MEMBER_KINDS,
  mapCoded,
  mapColumns,
  mapExpressions,
  mapItems,
  mapMembers,
  mapSchemas,
} from '../../lower/traverse.js';
import { SCHEMA_LISTS } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import { allOf, sameSet } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey } from '../../model/names.js';
import type { Described, Index, Unique } from '../../model/table.js';
import { escapeInStrings } from '../../sql/fragments.js';
import { printSequenceOptions } from '../../sql/postgres/columns.js';
import { impliedName } from '../../sql/postgres/implied-names.js';
import { NO_SEQUENCE_OPTIONS } from '../../sql/postgres/sequences.js';
import { printType } from '../../sql/postgres/types.js';
import { TypeNames } from './types.js';

const dropEmptyValues: Pass = (database, losses) => {
  const enums = mapItems(database, 'enums', (type, at) => {
    const drop = (): undefined => losses.drop('enum-value', at, "%s loses the value '': DBML cannot say it.");
    return patch(type, { values: revise(type.values, (value) => (value.name === '' ? drop() : value)) });
  });
  return mapColumns(enums, (column, at) =>
    column.type.kind === 'enum' && column.default?.kind === 'string' && column.default.value === ''
      ? { ...column, default: losses.drop('enum-value', at, "%s has no default: its enum loses the value ''.") }
      : column,
  );
};

const dropEmptyObjects: Pass = (database, losses) => {
  const withValues = replaceEnums(database, losses, ({ values }) =>
    values.length === 0 ? 'DBML has no enums without values' : undefined,
  );
  return mapItems(withValues, 'tables', (table, at) =>
    table.columns.length > 0 ? table : losses.drop('empty', at, '%s is left out: DBML has no tables without columns.'),
  );
};

const fitColumns: Pass = (database, losses) => {
  const types = new TypeNames(database);
  return mapColumns(database, (column, at) => {
    const type = types.readBack(column.type);
    if (type !== column.type) {
      losses.approximate(
        'native-type',
        at,
        `%s has the type ${printType(column.type)}, which DBML's readers take for another or do not know.`,
      );
    }
    const value = column.default;
    const isLost =
      (value?.kind === 'client' &&
        (['uuid', 'uuid7', 'now'].includes(value.generator) || value.length !== undefined)) ||
      (value?.kind === 'nextValue' && nameKey(value.sequence).includes('`'));
    return patch(column, {
      type,
      default: isLost ? losses.drop('default', at, '%s has no default: DBML cannot say it.') : value,
    });
  });
};

/** DBML only mentions a sequence, in the defaults that use it. */
const fitSequences: Pass = (database, losses) => {
  const defaults = allOf(database, 'tables').flatMap(({ item }) => item.columns.map((column) => column.default));
  const used = new Set(defaults.flatMap((value) => (value?.kind === 'nextValue' ? [nameKey(value.sequence)] : [])));
  return mapItems(database, 'sequences', (sequence, at, name) => {
    if (!used.has(nameKey(name))) return losses.drop('sequence', at, '%s is left out: DBML has no sequences.');
    const options = printSequenceOptions(sequence);
    if (options) losses.approximate('sequence', at, `%s loses ${options}: DBML can only name a sequence in a default.`);
    return patch(sequence, NO_SEQUENCE_OPTIONS);
  });
};

const fitExpressions: Pass = (database, losses) => {
  const dialect = looseDialect(database.dialect);
  return mapExpressions(database, (sql, at) => {
    const isPostgres = sql.dialect === 'pgsql' || sql.dialect === 'generic';
    if (isPostgres ? dialect !== 'generic' : dialect !== sql.dialect) {
      return losses.drop('expression', at, `%s is left out: it is ${sql.dialect} SQL, and the project is not.`);
    }
    const text = isPostgres ? escapeInStrings(sql, /[`\r]/g) : sql.text;
    if (/[`\r]/.test(text.replaceAll('\r\n', '\n'))) {
      return losses.drop('expression', at, '%s is left out: a DBML expression cannot hold a backtick.');
    }
    return patch(sql, { dialect, text });
  });
};

/** Whoever turns the file into SQL gets PostgreSQL's names again, so they need not be written. */
const dropImpliedNames: Pass = (database) =>
  mapMembers(database, MEMBER_KINDS, (member, _, { kind, owner }) =>
    member.name !== undefined && member.name === impliedName(kind, member, owner)
      ? { ...member, name: undefined }
      : member,
  );

/** DBML has a unique constraint only as a column's setting. */
const fitUniques: Pass = (database, losses) =>
  mapItems(database, 'tables', (table, _, { schema }) => {
    const isBare = (key: Unique): boolean =>
      !key.name && !key.comment && !sameSet(key.columns, table.primaryKey?.columns ?? []);
    const uniques = table.columns.flatMap(
      ({ name }) => table.uniques.find((key) => isBare(key) && sameSet(key.columns, [name])) ?? [],
    );
    const indexes = table.uniques
      .filter((key) => !uniques.includes(key))
      .map((key): Index => {
        losses.approximate(
          'unique-constraint',
          () => memberSite(schema, table, 'unique', key),
          '%s becomes a unique index: DBML has no other way to say it.',
        );
        const { name = impliedName('unique', key, table), columns, comment, source } = key;
        return { name, parts: columns.map((column) => ({ column })), unique: true, comment, source };
      });
    return { ...table, uniques, indexes: [...table.indexes, ...indexes] };
  });

const fitLogicalKeys: Pass = (database, losses) =>
  mapMembers(database, ['foreignKey'], (key, at) => {
    if (key.logical) {
      losses.approximate('logical-key', at, '%s is only a relation in code, but becomes a ref like any other.');
    }
    return patch(key, { logical: undefined });
  });

const dropRepeats: Pass = (database, losses) => {
  const linked = new Set<string>();
  return mapMembers(database, ['foreignKey', 'index'], (member, at, { schema, owner }) => {
    if ('parts' in member) {
      const columns = member.parts.map((part) => part.column ?? `\0${part.expression?.text}`);
      return new Set(columns).size === columns.length
        ? member
        : losses.drop('repeated-column', at, '%s is left out: DBML allows a column or expression once in an index.');
    }
    const { references } = member;
    const ends = [
      [schema, owner.name, ...member.columns],
      [references.schema, references.name, ...references.columns],
    ].map((end) => end.join('\0'));
    const link = ends.sort().join('\0\0');
    if (ends[0] === ends[1] || linked.has(link)) {
      return losses.drop('repeated-ref', at, '%s is left out: DBML allows one ref between two different ends.');
    }
    linked.add(link);
    return member;
  });
};

const fitNotes: Pass = (database, losses) => {
  const fit = (text: string, at: At): string => {
    if (noteText(text) !== text) {
      losses.approximate(
        'comment-indentation',
        at,
        'The comment on %s loses its leading blank space, as each DBML note does.',
      );
    }
    return noteText(text);
  };
  const fitComment = <Holder extends Described>(holder: Holder, at: At): Holder =>
    holder.comment ? { ...holder, comment: fit(holder.comment, at) || undefined } : holder;
  let result = mapMembers(mapColumns(mapItems(database, 'tables', fitComment), fitComment), MEMBER_KINDS, fitComment);
  result = mapItems(result, 'enums', (type, _, name) =>
    patch(type, { values: revise(type.values, (value) => fitComment(value, () => partSite(name, value))) }),
  );
  return {
    ...fitComment(result, () => ({ label: 'the project' })),
    domains: result.domains.map((domain) => fitComment(domain, () => globalSite('group', domain))),
    notes: result.notes.map((note) => ({ ...note, text: fit(note.text, () => globalSite('note', note)) })),
  };
};

/** A schema exists in DBML by what it holds. */
const dropEmptySchemas: Pass = (database, losses) =>
  mapSchemas(database, (schema) => {
    if (SCHEMA_LISTS.some((list) => schema[list].length > 0)) return schema;
    return schema.name === DEFAULT_SCHEMA
      ? undefined
      : losses.drop('empty', () => globalSite('schema', schema), '%s is left out: it holds nothing that DBML can say.');
  });

/** The documentation in ORM code is what a diagram's reader wants to see. */
export const noteCodeComments: Pass = (database) =>
  mapCoded(database, (holder) => {
    // An enum itself has no note.
    const isFree = !holder.comment && !('values' in holder);
    return holder.codeComment && isFree ? { ...holder, comment: holder.codeComment, codeComment: undefined } : holder;
  });

export const DBML_LIMITS: readonly Pass[] = [
  dropEmptyValues,
  dropEmptyObjects,
  fitColumns,
  fitSequences,
  fitExpressions,
  dropImpliedNames,
  fitUniques,
  fitLogicalKeys,
  dropRepeats,
  fitNotes,
];

/** These need to know what is left. */
export const DBML_LAST: readonly Pass[] = [keepFirstDomains, dropEmptySchemas];
