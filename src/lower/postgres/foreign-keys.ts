import type { Database } from '../../model/database.js';
import { domainResolver, findColumn, finderOf, hasKeyConstraint, hasUniqueIndex } from '../../model/lookup.js';
import { displayName } from '../../model/names.js';
import type { ColumnType } from '../../model/types.js';
import { isKnownNativeType } from '../../sql/postgres/native-types.js';
import { canReference, printType } from '../../sql/postgres/types.js';
import type { Losses } from '../sites.js';
import { mapMembers } from '../traverse.js';

/** Only the extension that made such a type knows what it can be compared with. */
const isOpaque = (type: ColumnType): boolean => type.kind === 'native' && !isKnownNativeType(type.name);

/** Takes out the foreign keys that PostgreSQL would refuse. */
export function checkForeignKeys(database: Database, losses: Losses): Database {
  const [findTable, resolveDomain] = [finderOf(database, 'tables'), domainResolver(database)];
  return mapMembers(database, ['foreignKey'], (key, at, { table }) => {
    const { references } = key;
    const target = findTable(references);
    if (!table || !target) return key;

    for (const [i, name] of key.columns.entries()) {
      const [from, to] = [findColumn(table, name), findColumn(target, references.columns[i])];
      if (!from || !to) continue;
      const [fromType, toType] = [resolveDomain(from.type), resolveDomain(to.type)];
      if (canReference(fromType, toType) || isOpaque(fromType) || isOpaque(toType)) continue;
      const clash = `${name} is ${printType(from.type)}, but ${displayName(references)}.${to.name} is ${printType(to.type)}`;
      const hint =
        fromType.kind === 'array'
          ? 'The items of an array cannot be foreign keys: use a join table.'
          : 'Give both columns the same type.';
      return losses.drop('foreign-key-type', at, `%s is left out: ${clash}.`, hint);
    }

    // An external table's keys need not be known, and a partition has those of its parent.
    if (target.external || target.partitionOf) return key;
    if (hasKeyConstraint(target, references.columns) || hasUniqueIndex(target, references.columns)) return key;
    if (key.logical) return key;
    const message = `%s is left out: ${displayName(references)} (${references.columns.join(', ')}) is not unique.`;
    losses.drop(
      'foreign-key-target',
      at,
      message,
      'Make the referenced columns a primary or unique key, or check the direction of the key.',
    );
    // An ORM can still join the two tables.
    return {
      columns: key.columns,
      references,
      logical: true,
      codeName: key.codeName,
      backCodeName: key.backCodeName,
      source: key.source,
    };
  });
}
