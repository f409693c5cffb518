// TypeORM takes only the types on its driver's list.
import { builtInType } from '../../../../formats/typeorm/column-types.js';
import type { At } from '../../../../lower/sites.js';
import type { Pass } from '../../../../lower/target.js';
import { mapColumns } from '../../../../lower/traverse.js';
import { groupBy } from '../../../../model/lists.js';
import type { ColumnType } from '../../../../model/types.js';
import { attempt, tokenize } from '../../../../sql/lexer.js';
import type { CodeDriver } from '../../driver.js';
import { summarize } from './notes.js';

/** The values of one of MySQL's SET types. */
export function membersOfSet(type: ColumnType): string[] | undefined {
  if (type.kind !== 'native' || type.dialect !== 'mysql' || type.name !== 'set') return undefined;
  return (type.arguments ?? []).map((quoted) => attempt(() => tokenize(quoted, 'mysql'))?.[0]?.value ?? quoted);
}

/** What the type holds, whatever it is called. SQLite's names promise nothing beyond their kind. */
function meaningOf({ spelling, ...type }: ColumnType, { dialect }: CodeDriver): string {
  const fields = dialect === 'sqlite' && type.kind !== 'native' ? { kind: type.kind } : type;
  return JSON.stringify(
    Object.entries(fields)
      .filter(([, value]) => value)
      .sort(),
  );
}

export const fitTypes =
  (driver: CodeDriver): Pass =>
  (database, losses) => {
    const respelled: { readonly at: At; readonly change: string }[] = [];
    const printed = (type: ColumnType): string => driver.printType(type).toLowerCase().replaceAll(', ', ',');
    const result = mapColumns(database, (column, at, table) => {
      const { type } = column;
      if (table.external || type.kind === 'enum' || membersOfSet(type)) return column;
      const built = builtInType(driver.typeOptionsOf(type), driver);
      const [before, after] = [printed(type), printed(built)];
      if (before === after) return column;
      if (meaningOf(type, driver) === meaningOf(built, driver) && !before.includes('zerofill')) {
        respelled.push({ at, change: `${before} is written as ${after}` });
      } else {
        const code = type.kind === 'native' ? 'native-type' : 'type-range';
        losses.approximate(code, at, `%s becomes ${after}: TypeORM has no ${before || 'columns without a type'}.`);
      }
      return { ...column, type: built };
    });
    for (const [change, same] of groupBy(respelled, ({ change }) => change)) {
      summarize(
        losses,
        'type-spelling',
        same.map(({ at }) => at),
        `The type ${change}, for %s.`,
      );
    }
    return result;
  };
