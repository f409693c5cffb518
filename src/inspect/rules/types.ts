import { wordsOf } from '../../derive/words.js';
import { words } from '../../model/lists.js';
import type { Placed } from '../../model/lookup.js';
import type { Column, Table } from '../../model/table.js';
import { baseType, type ColumnType } from '../../model/types.js';
import type { Rule, Scope } from '../rule.js';
import { columnsOf, pathOf, typeName } from '../wording.js';

/** Without those that come from a parent, where they are looked at. */
export function ownColumns(owner: Placed<Table>, { isExcepted }: Scope): Column[] {
  const { partitionOf, columns } = owner.item;
  return partitionOf ? [] : columns.filter((member) => !member.inherited && !isExcepted({ owner, member }));
}

const valueType = ({ type }: Column, { resolve }: Scope): ColumnType => baseType(resolve(baseType(resolve(type))));

const MONEY = new Set(
  words(`price cost amount amt balance salary wage fee payment paid revenue profit income expense budget subtotal tax vat
    discount refund deposit debit fare freight money cash payout commission msrp usd eur gbp dollar euro`),
);

/** Words that say money only together with `total`. */
const SALES = new Set(words('total grand order invoice line cart sale bill net gross due'));

/** With one of these, the column holds a measure or a share. */
const MEASURES = new Set(
  words(`rate ratio percent percentage pct factor multiplier weight score index probability count time duration second
    ms minute hour day kg gram ml liter litre byte cpu memory query plan path white color colour`),
);

function namesMoney(name: string): boolean {
  const parts = wordsOf(name).map((word) => word.toLowerCase().replace(/(?<!\d)\d+$/, ''));
  const isIn = (list: ReadonlySet<string>) => (word: string) => list.has(word) || list.has(word.replace(/s$/, ''));
  // A price per hour is still a price.
  const head = parts.includes('per') ? parts.slice(0, parts.indexOf('per')) : parts;
  if (head.at(-1) !== 'price' && head.some(isIn(MEASURES))) return false;
  const isMoney = (word: string): boolean => isIn(MONEY)(word) || word.endsWith('price');
  return head.some(isMoney) || (head.includes('total') && head.every(isIn(SALES)));
}

export const moneyInFloat: Rule = {
  name: 'money_in_float',
  level: 'warning',
  summary: 'A column that is named like money is a float',
  hint: 'A float cannot hold 0.10 exactly, so sums drift. Use a decimal, or whole cents in an integer.',
  *check(scope) {
    for (const owner of scope.tables) {
      for (const member of ownColumns(owner, scope)) {
        const type = valueType(member, scope);
        if (type.kind !== 'float' || !namesMoney(member.name)) continue;
        yield {
          owner,
          member,
          message: `${pathOf(owner, member.name)} looks like money, but is ${typeName(type, scope.database.dialect)}.`,
        };
      }
    }
  },
};

/** With more tables than this and no zoned timestamp at all, the lack is one decision. */
const MAX_TABLES_APART = 10;

const namesZone = (name: string): boolean => wordsOf(name).some((word) => /^(?:utc|gmt|local)$/i.test(word));

export const timestampWithoutZone: Rule = {
  name: 'timestamp_without_zone',
  level: 'warning',
  summary: 'A timestamp has no time zone',
  hint: "Its meaning depends on each session's zone. Unless it is a wall-clock time, use timestamptz (SQL Server: datetimeoffset).",
  check(scope) {
    if (!scope.engine.hasZonedTimestamps || scope.habits.lacksZones) return [];
    const isTimestamp = (column: Column, isZoned: boolean): boolean => {
      const type = valueType(column, scope);
      return type.kind === 'timestamp' && (type.zoned ?? false) === isZoned;
    };
    const faults = scope.tables.flatMap((owner) => {
      const columns = ownColumns(owner, scope).filter(
        (column) => isTimestamp(column, false) && !namesZone(column.name),
      );
      if (columns.length === 0) return [];
      const names = columns.map(({ name }) => name);
      const message = `${columnsOf(owner, names)} ${names.length === 1 ? 'has' : 'have'} no time zone.`;
      return { owner, member: columns[0], message };
    });
    const usesZones = scope.tables.some(({ item }) => item.columns.some((column) => isTimestamp(column, true)));
    const [first] = faults;
    if (!first || usesZones || faults.length <= MAX_TABLES_APART) return faults;
    return [{ ...first, message: `${first.message} Nor has any timestamp in ${faults.length - 1} more tables.` }];
  },
};
