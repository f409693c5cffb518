// Prisma's one way to count is `autoincrement()`, which makes a serial column.
import { objectSite } from '../../../lower/sites.js';
import { mapColumns, mapExpressions, mapItems } from '../../../lower/traverse.js';
import type { Database } from '../../../model/database.js';
import { groupBy } from '../../../model/lists.js';
import { allOf, finderOf } from '../../../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, nameKey, type QualifiedName } from '../../../model/names.js';
import { objectsIn } from '../../../sql/expression/mentions.js';
import { printSequenceOptions } from '../../../sql/postgres/columns.js';
import { impliedSequenceName } from '../../../sql/postgres/implied-names.js';
import { clauses } from '../../../sql/postgres/quote.js';
import type { Limit } from '../engine.js';

/** Each sequence's name, once for each thing that uses it. A partition only repeats its parent's default. */
function usesOfSequences(database: Database): QualifiedName[] {
  const tables = allOf(database, 'tables').filter(({ item }) => !item.partitionOf);
  const holders = [
    ...tables.flatMap(({ item }) => item.columns),
    ...allOf(database, 'domainTypes').map(({ item }) => item),
  ];
  const uses = [
    ...holders.flatMap((holder) => (holder.default?.kind === 'nextValue' ? [holder.default.sequence] : [])),
    ...[...allOf(database, 'views'), ...allOf(database, 'objects')].flatMap(({ item }) =>
      'kind' in item && item.kind === 'grant' ? [] : item.dependsOn,
    ),
  ];
  mapExpressions(database, (sql) => {
    uses.push(...objectsIn(sql).map(({ schema = DEFAULT_SCHEMA, name }) => ({ schema, name })));
    return sql;
  });
  return uses;
}

/** Prisma's migrations drop the sequence of a field that has no `autoincrement()`, so a column's own one becomes that. */
export const countWithSerials: Limit = (database, losses) => {
  if (allOf(database, 'sequences').length === 0) return database;
  const [findSequence, uses] = [finderOf(database, 'sequences'), groupBy(usesOfSequences(database), nameKey)];
  const replaced = new Set<string>();
  const result = mapColumns(database, (column, at, table, { schema }) => {
    if (column.default?.kind !== 'nextValue' || table.external || table.partitionOf) return column;
    const name = column.default.sequence;
    const sequence = findSequence(name);
    const usual = findSequence({ schema, name: impliedSequenceName(table.name, column.name) });
    const isOwn =
      sequence !== undefined &&
      !sequence.external &&
      (usual ? usual === sequence : sequence.ownedBy?.table === table.name) &&
      uses.get(nameKey(name))?.length === 1;
    if (!isOwn || column.type.kind !== 'integer' || !column.notNull) {
      const message = `%s counts with dbgenerated(), and Prisma's later migrations will want to drop ${displayName(name)}.`;
      losses.add('assumed', 'prisma-migrate', at, message, { hint: 'Take those statements out of each migration.' });
      return column;
    }
    replaced.add(nameKey(name));
    losses.approximate('sequence', at, 'Prisma has no sequences: %s gets autoincrement(), with the usual sequence.');
    if (!sequence.ownedBy)
      losses.drop('sequence', () => objectSite(name, sequence), 'Prisma has no sequences: %s is left out.');
    return { ...column, default: { kind: 'serial' } };
  });
  return mapItems(result, 'sequences', (sequence, _, name) => (replaced.has(nameKey(name)) ? undefined : sequence));
};

export const identitiesToSerials: Limit = (database, losses) =>
  mapColumns(database, (column, at, table) => {
    if (!column.identity || table.external) return column;
    const options = clauses(
      column.identity.always && 'ALWAYS',
      column.identity.sequenceName && `SEQUENCE NAME ${column.identity.sequenceName}`,
      printSequenceOptions(column.identity),
    );
    const message = `Prisma has no identity columns: %s becomes serial${options && `, and loses ${options}`}.`;
    losses.approximate('identity', at, message);
    return { ...column, identity: undefined, default: { kind: 'serial' } };
  });
