import { objectSite, partSite } from '../lower/sites.js';
import type { QualifiedName } from '../model/names.js';
import type { Column, Table } from '../model/table.js';
import { baseType, type ColumnType, isUserType } from '../model/types.js';
import { constraintsOf } from '../sql/postgres/constraints.js';
import { familyOf, printType } from '../sql/postgres/types.js';
import { type AnyMember, MemberMerger, membersOfKind } from './members.js';
import type { Aspect, Referee, Rules } from './referee.js';
import { byName, matched, partsOf, type Versions } from './versions.js';

const NOT_NULL: Aspect<Column> = { fields: ['notNull'], properties: ['not null'] };

const COLUMN_RULES: Rules<Column> = {
  kind: 'column',
  aspects: [
    { fields: ['type'], properties: ['type'] },
    NOT_NULL,
    { fields: ['default', 'identity', 'generated'], properties: ['default', 'identity', 'generated'] },
    { fields: ['collation'], properties: ['collation'] },
    { fields: ['storage'], properties: ['storage'] },
    { fields: ['autoUpdate'], properties: [] },
  ],
  hints: ['codeName', 'codeComment', 'codeIgnored'],
};

/** A column of the primary key is required, whatever the side without that key says. */
const KEY_COLUMN_RULES = { ...COLUMN_RULES, aspects: COLUMN_RULES.aspects.filter((aspect) => aspect !== NOT_NULL) };

const TABLE_RULES: Rules<Table> = {
  kind: 'table',
  aspects: [
    { fields: ['partitionBy'], properties: ['partition key'] },
    { fields: ['partitionOf', 'inherits'], properties: ['partition of', 'inherits'] },
    { fields: ['rowSecurity'], properties: ['row security'] },
    { fields: ['storage'], properties: ['storage'] },
  ],
  hints: ['codeName', 'codeComment', 'codeIgnored', 'color', 'position'],
};

/** SQL that was written for a column of the one type also works for the other. */
function isInterchangeable(a: ColumnType, b: ColumnType): boolean {
  const isNamed = [a, b].some((type) => type.kind === 'array' || type.kind === 'native' || isUserType(type));
  return isNamed ? printType(a) === printType(b) : familyOf(a) === familyOf(b);
}

/** What PostgreSQL is never told, and so the differ cannot see. */
const UNSEEN: Readonly<Record<string, (column: Column) => string | undefined>> = {
  type({ type }) {
    const base = baseType(type);
    return base.kind === 'native' && base.dialect === 'generic' ? base.name.toLowerCase() : undefined;
  },
  default: (column) => (column.default?.kind === 'client' ? `${column.default.generator}()` : undefined),
};

function mergeColumn(versions: Versions<Column>, table: QualifiedName, isKey: boolean, referee: Referee): Column {
  const [first, ...others] = versions;
  if (others.length === 0) return first.item;
  const site = partSite(table, first.item);
  const { item, losers } = referee.decide(versions, site, isKey ? KEY_COLUMN_RULES : COLUMN_RULES);
  for (const other of others) {
    for (const [property, textOf] of Object.entries(UNSEEN)) {
      const [ours, theirs] = [textOf(first.item), textOf(other.item)];
      const isNews = ours && theirs && ours !== theirs && !losers.get(other)?.includes(property);
      if (isNews) referee.conflict(site, property, [first, other], [ours, theirs]);
    }
  }
  for (const version of versions) {
    const isNowGenerated = item.generated && losers.get(version)?.includes('generated');
    if (isNowGenerated || !isInterchangeable(item.type, version.item.type)) {
      const isResized = !isNowGenerated && item.type.kind === 'integer' && version.item.type.kind === 'integer';
      referee.displace(version.side, { ...table, what: isResized ? 'width of column' : 'column', column: item.name });
    }
  }
  return item.type.kind === 'timestamp' ? item : { ...item, autoUpdate: undefined };
}

const everyMember = (table: Table): AnyMember[] => [
  ...constraintsOf(table),
  ...table.indexes.map((member) => ({ kind: 'index', member }) as const),
];

export function mergeTable(versions: Versions<Table>, name: QualifiedName, referee: Referee): Table {
  const { item, losers } = referee.decide(versions, objectSite(name, versions[0].item), TABLE_RULES);
  for (const [{ side }, lost] of losers)
    if (lost.includes('partition key')) referee.displace(side, { ...name, what: 'partitioning' });
  const columns = matched(
    partsOf(versions, (table) => table.columns),
    byName,
  );
  const owner = { name: name.name, columns: columns.map(([first]) => first.item) };
  const members = new MemberMerger(name.schema, owner, referee).merge(partsOf(versions, everyMember));
  const [primaryKey] = membersOfKind(members, 'primaryKey');
  return {
    ...item,
    columns: columns.map((column) =>
      mergeColumn(column, name, primaryKey?.columns.includes(column[0].item.name) ?? false, referee),
    ),
    primaryKey,
    uniques: membersOfKind(members, 'unique'),
    checks: membersOfKind(members, 'check'),
    foreignKeys: membersOfKind(members, 'foreignKey'),
    exclusions: membersOfKind(members, 'exclusion'),
    indexes: membersOfKind(members, 'index'),
  };
}
