// What DBML cannot say of the features that it has.
import { noteText } from '../../formats/dbml/values.js';
import { keepFirstDomains } from '../../lower/passes/domains.js';
import { replaceEnums } from '../../lower/passes/enums.js';
import {
  dropEmptySchemas,
  dropImpliedNames,
  fitColumns,
  fitExpressions,
  fitLogicalKeys,
  fitSequences,
  fitUniques,
} from '../../lower/passes/loose.js';
import { type At, globalSite, partSite } from '../../lower/sites.js';
import type { Pass } from '../../lower/target.js';
import { MEMBER_KINDS, mapColumns, mapExpressions, mapItems, mapMembers } from '../../lower/traverse.js';
import { patch, revise } from '../../model/lists.js';
import { nameKey } from '../../model/names.js';
import type { Described } from '../../model/table.js';
import { escapeInStrings } from '../../sql/fragments.js';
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

const dropBacktickSequences: Pass = (database, losses) =>
  mapColumns(database, (column, at) =>
    column.default?.kind === 'nextValue' && nameKey(column.default.sequence).includes('`')
      ? { ...column, default: losses.drop('default', at, '%s has no default: DBML cannot say it.') }
      : column,
  );

const escapeBackticks: Pass = (database, losses) =>
  mapExpressions(database, (sql, at) => {
    const text = sql.dialect === 'generic' ? escapeInStrings(sql, /[`\r]/g) : sql.text;
    return /[`\r]/.test(text.replaceAll('\r\n', '\n'))
      ? losses.drop('expression', at, '%s is left out: a DBML expression cannot hold a backtick.')
      : patch(sql, { text });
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

export const DBML_LIMITS: readonly Pass[] = [
  dropEmptyValues,
  dropEmptyObjects,
  fitColumns('DBML', (database) => new TypeNames(database)),
  dropBacktickSequences,
  fitSequences('DBML'),
  fitExpressions,
  escapeBackticks,
  dropImpliedNames,
  fitUniques('DBML'),
  fitLogicalKeys('ref'),
  dropRepeats,
  fitNotes,
];

/** These need to know what is left. */
export const DBML_LAST: readonly Pass[] = [keepFirstDomains, dropEmptySchemas('DBML')];
