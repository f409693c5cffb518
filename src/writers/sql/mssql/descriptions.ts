// Comments, as the extended property that SQL Server's tools show.
import { membersOf } from '../../../model/lookup.js';
import type { Described } from '../../../model/table.js';
import { quoteString, schemaName } from '../../../sql/mssql/quote.js';
import { nounOf } from '../statements.js';
import type { Creation } from '../style.js';

type Level = readonly [type: string, name: string | undefined];

export function describe({ comment }: Described, schema: string, ...levels: Level[]): string[] {
  if (!comment) return [];
  const path = [['SCHEMA', schemaName(schema)] as const, ...levels].map(
    ([type, name = ''], i) => `@level${i}type = N'${type}', @level${i}name = ${quoteString(name)}`,
  );
  return [
    `EXEC sys.sp_addextendedproperty @name = N'MS_Description', @value = ${quoteString(comment)},\n  ${path.join(', ')}`,
  ];
}

/** `isThere` tells the constraints that exist by now. */
export function descriptionsOf(creation: Creation, isThere: (member: Described) => boolean): string[] {
  const { schema, name, item } = creation;
  const noun = nounOf(creation);
  const own: Level = [noun === 'PROC' ? 'PROCEDURE' : (noun ?? ''), name];
  if ('table' in item && item.table) return describe(item, schema, ['TABLE', item.table], own);
  const indexes = 'indexes' in item ? item.indexes : [];
  const constraints = 'foreignKeys' in item ? membersOf({ ...item, indexes: [] }).filter(isThere) : [];
  const within = (type: string, parts: readonly (Described & { readonly name?: string })[]): string[] =>
    parts.flatMap((part) => describe(part, schema, own, [type, part.name]));
  return [
    ...(noun ? describe(item, schema, own) : []),
    ...within('COLUMN', 'columns' in item ? item.columns : []),
    ...within('CONSTRAINT', constraints),
    ...within('INDEX', indexes),
  ];
}
