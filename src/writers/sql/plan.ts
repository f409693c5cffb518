// The order in which a script creates things.
import { tablesInOrder } from '../../derive/table-order.js';
import { type Database, isRoutine } from '../../model/database.js';
import { inDependencyOrder } from '../../model/graph.js';
import { groupBy } from '../../model/lists.js';
import { allOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, nameKey, type QualifiedName } from '../../model/names.js';
import type { Table } from '../../model/table.js';
import { objectsIn } from '../../sql/expression/mentions.js';
import { nounOf } from './statements.js';
import type { Creation } from './style.js';

/** SQL Server lets a table's expressions call the user's functions. */
function functionsOf({ columns, checks }: Table): QualifiedName[] {
  const expressions = [
    ...columns.flatMap(
      ({ generated, default: value }) =>
        generated?.expression ?? (value?.kind === 'expression' ? value.expression : []),
    ),
    ...checks.map(({ expression }) => expression),
  ];
  return expressions
    .flatMap(objectsIn)
    .flatMap(({ kind, schema, name }) =>
      kind === 'function' && schema ? { schema: schema === 'dbo' ? DEFAULT_SCHEMA : schema, name } : [],
    );
}

/** What SQL Server's tables and their indexes build on, each after those that it needs. */
const BEFORE_TABLES = [
  'PARTITION FUNCTION',
  'PARTITION SCHEME',
  'XML SCHEMA COLLECTION',
  'FULLTEXT CATALOG',
  'FULLTEXT STOPLIST',
];

/** Types and sequences, tables, routines, views and triggers, unless one of them needs a later one. */
export function planOf(database: Database): Creation[] {
  const withNouns = allOf(database, 'objects').map((placed) => {
    const object = { ...placed, kind: 'object' as const };
    return { ...object, noun: nounOf(object) ?? '' };
  });
  // A trigger on the whole database would see the rest of the script.
  const isLast = ({ item, noun }: (typeof withNouns)[number]): boolean => noun === 'TRIGGER' && !item.table;
  const objects = withNouns.filter((object) => !BEFORE_TABLES.includes(object.noun) && !isLast(object));
  const isEarly = ({ item }: (typeof objects)[number]): boolean =>
    item.kind === 'other' && item.dependsOn.length === 0 && !item.table;
  const all: Creation[] = [
    ...BEFORE_TABLES.flatMap((wanted) => withNouns.filter(({ noun }) => noun === wanted)),
    ...allOf(database, 'domainTypes').map((type) => ({ ...type, kind: 'alias' as const })),
    ...allOf(database, 'sequences').map((sequence) => ({ ...sequence, kind: 'sequence' as const })),
    ...tablesInOrder(database).map((table) => ({ ...table, kind: 'table' as const, forwardKeys: [] })),
    ...objects.filter(isEarly),
    ...objects.filter(({ item }) => isRoutine(item)),
    ...allOf(database, 'views').map((view) => ({ ...view, kind: 'view' as const })),
    ...objects.filter((object) => !isEarly(object) && !isRoutine(object.item)),
    ...withNouns.filter(isLast),
  ].filter(({ item }) => !item.external);

  const keyOf = (name: QualifiedName): string => nameKey(name).toLowerCase();
  const named = groupBy(
    all.filter(({ item }) => !('table' in item && item.table)),
    keyOf,
  );
  const hasRoutines = objects.some(({ item }) => isRoutine(item));
  function needsOf({ item }: Creation): Creation[] {
    const names = 'dependsOn' in item ? item.dependsOn : 'foreignKeys' in item && hasRoutines ? functionsOf(item) : [];
    return names.flatMap((name) => named.get(keyOf(name)) ?? []);
  }

  const waiting = new Set(all.filter(({ kind }) => kind === 'table').map(nameKey));
  return inDependencyOrder(all, needsOf).map((creation) => {
    if (creation.kind !== 'table') return creation;
    waiting.delete(nameKey(creation));
    return {
      ...creation,
      forwardKeys: creation.item.foreignKeys.filter((key) => waiting.has(nameKey(key.references))),
    };
  });
}

export const hasCycles = (plan: readonly Creation[]): boolean =>
  plan.some((each) => each.kind === 'table' && each.forwardKeys.length > 0);
