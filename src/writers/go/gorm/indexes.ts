import type { Index, IndexPart, Table } from '../../../model/table.js';
import { columnsIn } from '../../../sql/expression/mentions.js';
import { withoutComments } from '../../../sql/fragments.js';
import { printParameters, printPart } from '../../../sql/postgres/constraints.js';
import { clauses, quoteName, quoteNames, quoteQualified } from '../../../sql/postgres/quote.js';
import { setting, withoutSemicolons } from './settings.js';

export interface IndexSetting {
  /** The column whose field carries it. */
  readonly column: string | undefined;
  readonly text: string;
}

const option = (key: string, sql: string | undefined): string | undefined =>
  setting(key, sql && withoutSemicolons(sql), ',');

/** GORM puts `collate` right after `expression`, but an operator class must follow the collation. */
function partOptions({ descending, nulls, ...part }: IndexPart): (string | undefined)[] {
  const isExpression = part.expression !== undefined || part.operatorClass !== undefined;
  return [
    isExpression
      ? option('expression', printPart(part))
      : option('collate', part.collation && quoteQualified(part.collation)),
    option('sort', clauses(descending && 'desc', nulls && `nulls ${nulls}`)),
  ];
}

function indexOptions({ method, include, nullsNotDistinct, storage, where }: Index): (string | undefined)[] {
  const tail = clauses(
    include && `INCLUDE ${quoteNames(include)}`,
    nullsNotDistinct && 'NULLS NOT DISTINCT',
    storage?.parameters && `WITH ${printParameters(storage.parameters)}`,
  );
  return [
    option('type', method && quoteName(method)),
    option('option', tail),
    option('where', where && withoutComments(where)),
  ];
}

/** One setting for each part. The first holds what is true of the whole index. */
export function indexSettings(index: Index, table: Table): IndexSetting[] {
  return index.parts.map((part, i) => {
    const items = [
      `${index.unique ? 'uniqueIndex' : 'index'}:${index.name}`,
      index.parts.length > 1 && `priority:${i + 1}`,
      ...partOptions(part),
      ...(i === 0 ? indexOptions(index) : []),
    ];
    const column = part.expression ? (columnsIn(part.expression, table)[0] ?? table.columns[0]?.name) : part.column;
    return { column, text: items.filter(Boolean).join(',') };
  });
}
