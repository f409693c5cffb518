// Features of constraints and indexes.
import type { Database } from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import type { Index, IndexPart, IndexStorage } from '../../model/table.js';
import { mapColumns, mapItems, mapMembers } from '../traverse.js';
import { clearing, type Entry, type Found, leaveOut, mapUses, ofMemberField, ofMembers } from './entry.js';

const INDEXED = ['primaryKey', 'unique', 'exclusion', 'index'] as const;

function ofIndexParts(title: string, outcome: string, field: keyof IndexPart): Entry {
  const isUsed = ({ parts }: Index): boolean => parts.some((part) => part[field] !== undefined);
  return {
    title,
    effect: 'approximated',
    remove: (database, found) =>
      mapUses(database, ['index'], isUsed, (index, at) => {
        const parts = revise(index.parts, (part) => patch(part, { [field]: undefined }));
        // Other methods than the B-tree may have no operator class of their own for the type.
        if (index.method && index.parts.some((part, i) => part.operatorClass && !parts[i]?.operatorClass)) {
          found(at, '%s is left out', 'dropped');
          return undefined;
        }
        found(at, outcome);
        return { ...index, parts };
      }),
  };
}

function removePartialIndexes(database: Database, found: Found): Database {
  return mapMembers(database, ['index'], (index, at) => {
    if (!index.where) return index;
    // Without its condition, a unique index would refuse rows that the source allows.
    if (index.unique) return leaveOut(at, found);
    found(at, '%s covers every row', 'approximated');
    return { ...index, where: undefined };
  });
}

function removeIndexParameters(database: Database, found: Found): Database {
  return mapMembers(database, ['index'], (index, at) => {
    const { parameters, ...rest } = index.storage ?? {};
    if (!parameters) return index;
    found(at, '%s gets the usual ones');
    return { ...index, storage: Object.keys(rest).length > 0 ? rest : undefined };
  });
}

function removeStorage(database: Database, found: Found): Database {
  const clear = clearing('storage', found, '%s is stored in the usual way');
  const plain = mapColumns(mapItems(database, 'tables', clear), clear);
  return mapMembers(plain, INDEXED, (member, at, { kind }) => {
    // An index's parameters are a feature of their own.
    const { parameters, ...rest }: IndexStorage = member.storage ?? {};
    if (kind !== 'index' || !parameters) return clear(member, at);
    return Object.keys(rest).length > 0 ? { ...clear(member, at), storage: { parameters } } : member;
  });
}

export const MEMBER_FEATURES = {
  'exclusion-constraint': ofMembers('exclusion constraints', ['exclusion'], () => true),
  // The database is the same without one.
  'logical-key': {
    ...ofMembers('relations without a constraint', ['foreignKey'], (key) => key.logical),
    effect: 'skipped',
  },
  'temporal-key': ofMembers('keys over a period', ['primaryKey', 'unique', 'foreignKey'], (key) => key.temporal),
  'deferrable-constraint': ofMemberField(
    'deferrable constraints',
    ['primaryKey', 'unique', 'foreignKey', 'exclusion'],
    'deferrable',
    '%s is checked at once',
  ),
  'unvalidated-constraint': ofMemberField(
    'NOT VALID constraints',
    ['check', 'foreignKey'],
    'notValid',
    '%s holds for old rows too',
  ),
  'unenforced-constraint': ofMembers(
    'NOT ENFORCED constraints',
    ['check', 'foreignKey'],
    (member) => member.notEnforced,
  ),
  'uninherited-check': ofMemberField('NO INHERIT checks', ['check'], 'noInherit', '%s becomes a plain check'),
  'match-full': ofMemberField('MATCH FULL', ['foreignKey'], 'matchFull', '%s allows a key that is partly null'),
  'partial-set-action': ofMemberField(
    'actions on only some columns of a key',
    ['foreignKey'],
    'onDeleteColumns',
    '%s sets all of its columns',
  ),
  'one-to-one': ofMemberField(
    'one-to-one relations without a unique key',
    ['foreignKey'],
    'oneToOne',
    '%s is many-to-one',
  ),
  'partial-index': { title: 'partial indexes', effect: 'dropped', remove: removePartialIndexes },
  'index-prefix': ofIndexParts('indexes on the start of a column', '%s covers whole values', 'length'),
  'covering-index': ofMemberField('INCLUDE columns', INDEXED, 'include', '%s holds only its key'),
  'operator-class': ofIndexParts('operator classes', '%s gets the usual ones', 'operatorClass'),
  'index-collation': ofIndexParts('collations in indexes', '%s sorts as its columns do', 'collation'),
  'null-order': ofIndexParts('order for nulls in indexes', '%s gets the usual order', 'nulls'),
  'nulls-not-distinct': ofMemberField('NULLS NOT DISTINCT', ['unique'], 'nullsNotDistinct', '%s allows many nulls'),
  'index-nulls-not-distinct': ofMemberField(
    'NULLS NOT DISTINCT on indexes',
    ['index'],
    'nullsNotDistinct',
    '%s allows many nulls',
  ),
  'index-parameters': { title: 'index parameters', effect: 'dropped', remove: removeIndexParameters },
  storage: { title: 'storage settings', effect: 'dropped', remove: removeStorage },
} satisfies Record<string, Entry>;
