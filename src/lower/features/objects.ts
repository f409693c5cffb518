// Features that are whole objects of a schema.
import {
  type Database,
  ROUTINE_KINDS,
  SCHEMA_LISTS,
  type SchemaItem,
  type SchemaList,
  type SqlObject,
} from '../../model/database.js';
import { patch, revise } from '../../model/lists.js';
import { finderOf } from '../../model/lookup.js';
import { displayName } from '../../model/names.js';
import type { Column, Table } from '../../model/table.js';
import { baseType, type ColumnType } from '../../model/types.js';
import { printType } from '../../sql/postgres/types.js';
import { globalSite, partSite } from '../sites.js';
import { mapColumns, mapItems, mapSchemas, mapTypes } from '../traverse.js';
import { clearing, type Entry, type Found, LEFT_OUT, leaveOut } from './entry.js';

function referring<List extends SchemaList>(
  list: List,
  isOne: (item: SchemaItem<List>) => boolean = () => true,
): Entry['refer'] {
  return (database, found) =>
    mapItems(database, list, (item, at) => {
      if (item.external || !isOne(item)) return item;
      found(at, LEFT_OUT);
      return { ...item, external: true };
    });
}

function ofSqlObjects(title: string, ...kinds: SqlObject['kind'][]): Entry {
  return {
    title,
    effect: 'dropped',
    remove: (database, found) =>
      mapItems(database, 'objects', (object, at) => (kinds.includes(object.kind) ? leaveOut(at, found) : object)),
    refer: referring('objects', ({ kind }) => kinds.includes(kind)),
  };
}

function ofList(title: string, list: 'views' | 'sequences'): Entry {
  return {
    title,
    effect: 'dropped',
    remove: (database, found) => mapItems(database, list, (_, at) => leaveOut(at, found)),
    refer: referring(list),
  };
}

function removeExternal(database: Database, found: Found): Database {
  const own = clearing('external', found, '%s is written as if it were your own');
  const schemas = mapSchemas(database, (schema) => own(schema, () => globalSite('schema', schema)));
  return SCHEMA_LISTS.reduce((state, list) => mapItems(state, list, own), schemas);
}

function removePartitions(database: Database, found: Found): Database {
  return mapItems(database, 'tables', (table, at) => {
    if (table.partitionOf) return leaveOut(at, found);
    if (table.partitionBy) found(at, '%s becomes a plain table', 'approximated');
    return patch(table, { partitionBy: undefined });
  });
}

function removeInheritance(database: Database, found: Found): Database {
  const findTable = finderOf(database, 'tables');
  const checksOf = ({ inherits = [], checks }: Table): Table['checks'] => {
    const inherited = inherits.flatMap((name) => findTable(name) ?? []).flatMap(checksOf);
    return [...new Set([...inherited.filter((check) => !check.noInherit), ...checks])];
  };
  return mapItems(database, 'tables', (table, at) => {
    if (!table.inherits) return table;
    found(
      at,
      `%s becomes a table of its own, with the columns and checks of ${table.inherits.map(displayName).join(' and ')}`,
    );
    const columns = table.columns.map((column) => patch(column, { inherited: undefined }));
    return { ...table, inherits: undefined, columns, checks: checksOf(table) };
  });
}

function removeDomainTypes(database: Database, found: Found): Database {
  const findDomain = finderOf(database, 'domainTypes');
  // A column keeps what its domain type gave it, but for the checks.
  function withRules(column: Column, type: ColumnType): Column {
    const domain = type.kind === 'domain' && findDomain(type);
    if (!domain) return column;
    const hasValue = column.default ?? column.identity ?? column.generated;
    const rules = { notNull: column.notNull ?? domain.notNull, collation: column.collation ?? domain.collation };
    return withRules(patch(column, { ...rules, default: hasValue ? column.default : domain.default }), domain.type);
  }
  function underlying(type: ColumnType): ColumnType {
    if (type.kind === 'array') return { kind: 'array', element: underlying(type.element) };
    const domain = type.kind === 'domain' && findDomain(type);
    return domain ? underlying(domain.type) : type;
  }
  const ruled = mapColumns(database, (column) => withRules(column, column.type));
  const plain = mapTypes(ruled, (type, at) => {
    if (type.kind === 'domain') found(at, `%s gets the type ${printType(underlying(type))}`, 'approximated');
    return underlying(type);
  });
  return mapItems(plain, 'domainTypes', (_, at) => leaveOut(at, found));
}

function removeCompositeTypes(database: Database, found: Found): Database {
  const plain = mapTypes(database, (type, at) => {
    if (baseType(type).kind !== 'composite') return type;
    found(at, '%s becomes text', 'approximated');
    return { kind: 'text' };
  });
  return mapItems(plain, 'compositeTypes', (_, at) => leaveOut(at, found));
}

/** Both sides change: the sequence, and the column whose drop would have taken it along. */
function removeSequenceOwners(database: Database, found: Found): Database {
  return mapItems(database, 'sequences', (sequence, at, { schema }) => {
    const { ownedBy, source } = sequence;
    if (!ownedBy) return sequence;
    found(at, '%s stands on its own');
    found(() => partSite({ schema, name: ownedBy.table }, { name: ownedBy.column, source }), '%s owns no sequence');
    return { ...sequence, ownedBy: undefined };
  });
}

function removeExtensions(database: Database, found: Found): Database {
  const extensions = revise(database.extensions, (extension) =>
    extension.external ? undefined : leaveOut(() => globalSite('extension', extension), found),
  );
  return patch(database, { extensions });
}

export const OBJECT_FEATURES = {
  'external-object': { title: 'external objects', effect: 'approximated', remove: removeExternal },
  view: ofList('views', 'views'),
  routine: ofSqlObjects('functions or procedures', ...ROUTINE_KINDS),
  trigger: ofSqlObjects('triggers', 'trigger'),
  policy: ofSqlObjects('policies', 'policy'),
  rule: ofSqlObjects('rules', 'rule'),
  grant: ofSqlObjects('grants', 'grant'),
  'other-object': ofSqlObjects('other SQL objects', 'other'),
  partition: { title: 'partitions', effect: 'dropped', remove: removePartitions },
  inheritance: { title: 'table inheritance', effect: 'approximated', remove: removeInheritance },
  'row-security': {
    title: 'row security',
    effect: 'dropped',
    remove: (database, found) =>
      mapItems(database, 'tables', clearing('rowSecurity', found, '%s is open to all who may read it')),
  },
  'domain-type': {
    title: 'domain types',
    effect: 'dropped',
    remove: removeDomainTypes,
    refer: referring('domainTypes'),
  },
  'composite-type': {
    title: 'composite types',
    effect: 'dropped',
    remove: removeCompositeTypes,
    refer: referring('compositeTypes'),
  },
  sequence: ofList('sequences', 'sequences'),
  'sequence-owner': {
    title: 'sequences that a column owns',
    effect: 'approximated',
    remove: removeSequenceOwners,
  },
  'sequence-type': {
    title: 'sequences of fewer than 64 bits',
    effect: 'approximated',
    remove: (database, found) => mapItems(database, 'sequences', clearing('bits', found, '%s gets 64 bits')),
  },
  extension: { title: 'extensions', effect: 'dropped', remove: removeExtensions },
} satisfies Record<string, Entry>;
