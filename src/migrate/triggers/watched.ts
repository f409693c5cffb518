// Which tables get triggers, and what those may tell of them.
import { isHistoryTable } from '../../formats/pgsql/history-tables.js';
import type { Database } from '../../model/database.js';
import { fail, type Report } from '../../model/diagnostics.js';
import type { TriggerOptions } from '../../model/formats.js';
import { groupBy } from '../../model/lists.js';
import { allOf, findColumn, type Placed, parentsOf, uniqueColumnsOf } from '../../model/lookup.js';
import { nameKey, type QualifiedName, sameName } from '../../model/names.js';
import { matcherOf, objectMatcherOf } from '../../model/patterns.js';
import type { Table } from '../../model/table.js';
import { columnsIn } from '../../sql/expression/mentions.js';
import { auditLogOf, eventsTableOf } from './logs.js';
import type { TriggerKind } from './marks.js';

type PlacedTable = Placed<Table>;

export interface Watched {
  readonly table: PlacedTable;
  /** The table and those under it, which get its row triggers from PostgreSQL. */
  readonly partitions: readonly PlacedTable[];
  /** What its changes are told as: for a partition, the table at the top. */
  readonly entity: QualifiedName;
  readonly key: readonly string[];
  readonly redacted: readonly string[];
}

/** A pattern without a dot is for that column in any table. */
function columnMatcherOf(pattern: string): (table: QualifiedName, column: string) => boolean {
  const matches = objectMatcherOf(pattern.includes('.') ? pattern : `*.${pattern}`);
  return ({ schema, name }, member) => matches({ schema, name, member });
}

function keyOf(table: Table): readonly string[] | undefined {
  const others = [...table.uniques.map(({ columns }) => columns), ...table.indexes.map(uniqueColumnsOf)];
  return (
    table.primaryKey?.columns ?? others.find((columns) => columns?.every((name) => findColumn(table, name)?.notNull))
  );
}

export function watchedFor(kind: TriggerKind, database: Database, options: TriggerOptions): Watched[] {
  const tables = allOf(database, 'tables');
  const byName = new Map(tables.map((table) => [nameKey(table), table]));
  const children = groupBy(tables, ({ item }) => item.partitionOf && nameKey(item.partitionOf));
  const upFrom = (table: PlacedTable): PlacedTable[] => [
    table,
    ...parentsOf(table.item).flatMap((name) => [byName.get(nameKey(name)) ?? []].flat().flatMap(upFrom)),
  ];
  const downFrom = (table: PlacedTable): PlacedTable[] => [
    table,
    ...(children.get(nameKey(table)) ?? []).flatMap(downFrom),
  ];
  const patterns = options[kind];
  const isNamed =
    typeof patterns === 'object' ? matcherOf(patterns, 'object') : ({ name }: QualifiedName) => !isHistoryTable(name);
  const isLog = (table: QualifiedName): boolean =>
    [auditLogOf(options), eventsTableOf(options)].some((log) => log && sameName(log, table));
  const theirs = new Set(database.schemas.filter(({ external }) => external).map(({ name }) => name));
  const isOwn = ({ schema, item }: PlacedTable): boolean => !item.external && !theirs.has(schema);
  // A write to a parent fires the triggers of the child that holds the row.
  const isChosen = (table: PlacedTable): boolean =>
    isOwn(table) && upFrom(table).some(isNamed) && !upFrom(table).some(isLog);
  const matchers = (options.redact ?? []).map(columnMatcherOf);

  function watch(table: PlacedTable): Watched {
    const { columns, partitionOf } = table.item;
    const [partitions, line] = [downFrom(table), partitionOf ? upFrom(table) : [table]];
    const family = [...upFrom(table), ...partitions];
    const named = columns
      .map(({ name }) => name)
      .filter((column) => matchers.some((matches) => family.some((member) => matches(member, column))));
    const computed = columns.filter(
      ({ generated }) => generated && columnsIn(generated.expression, table.item).some((name) => named.includes(name)),
    );
    const redacted = [...new Set([...named, ...computed.map(({ name }) => name)])].sort();
    const key = line.map(({ item }) => keyOf(item)).findLast(Boolean) ?? [];
    return {
      table,
      partitions: partitions.filter(isOwn),
      entity: line.at(-1) ?? table,
      key: key.filter((name) => !redacted.includes(name)),
      redacted,
    };
  }
  return tables
    .filter((table) => isChosen(table) && !(table.item.partitionOf && upFrom(table).slice(1).some(isChosen)))
    .map(watch);
}

/** A misspelt column would have its values logged, so that is an error. */
export function checkPatterns(
  database: Database,
  { audit, notify, redact = [] }: TriggerOptions,
  report: Report,
): void {
  const tables = allOf(database, 'tables');
  for (const pattern of new Set(
    [audit, notify].flatMap((patterns) => (typeof patterns === 'object' ? patterns : [])),
  )) {
    if (tables.filter(({ item }) => !item.external).some(matcherOf([pattern], 'object'))) continue;
    report({ code: 'no-match', effect: 'assumed', message: `The pattern ${pattern} matches no table of your own.` });
  }
  for (const pattern of redact) {
    const matches = columnMatcherOf(pattern);
    if (tables.some((table) => table.item.columns.some(({ name }) => matches(table, name)))) continue;
    fail('usage', `There is no column ${pattern} to redact.`, {
      hint: 'Give column, table.column or schema.table.column, as the output names them.',
    });
  }
}
