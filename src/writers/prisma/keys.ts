// Primary keys and indexes: on their field where they can stand there, and else at the end of the model.
import { classInPrisma, requiredClass } from '../../formats/prisma/operator-classes.js';
import { INDEX_TYPES } from '../../formats/prisma/vocabulary.js';
import { required } from '../../model/diagnostics.js';
import { findColumn, type Placed } from '../../model/lookup.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { Index, IndexPart, Member, Table } from '../../model/table.js';
import { optionOf } from '../../sql/engine-options.js';
import { withoutComments } from '../../sql/fragments.js';
import { printPartOptions } from '../../sql/postgres/constraints.js';
import type { Context } from './context.js';
import { mapArgument } from './member-names.js';
import { applied, list, quoted, type Row } from './syntax.js';

export interface Keys {
  /** `@id` and `@unique`, by column. */
  readonly onFields: ReadonlyMap<string, readonly string[]>;
  readonly attributes: readonly Row[];
}

function operatorsOf(part: IndexPart, { method }: Index, table: Table, context: Context): string | undefined {
  const column = required(findColumn(table, part.column), 'the column of an index');
  const isTyped = context.typeOf(column).kind !== 'Unsupported';
  const given = part.operatorClass;
  const needed = given ?? (isTyped ? requiredClass(method, column.type, context.extensions) : undefined);
  if (!needed) return undefined;
  const isBare = needed.schema === undefined || needed.schema === DEFAULT_SCHEMA;
  const named = isTyped && isBare && !given?.parameters && classInPrisma(method, column.type, needed.name);
  return (
    named || `raw(${quoted(printPartOptions({ operatorClass: isBare ? { ...needed, schema: undefined } : needed }))})`
  );
}

const lengthArgument = (length: number | undefined): string | false => length !== undefined && `length: ${length}`;

/** SQL Server clusters the primary key and nothing else, unless it is told otherwise. */
function clusteredArgument(member: Member, isPrimary: boolean): string | undefined {
  return optionOf(member, 'mssql', isPrimary ? 'nonclustered' : 'clustered') && `clustered: ${!isPrimary}`;
}

/** The formatter puts the attributes in this order. */
const ATTRIBUTES = ['@@unique', '@@index', '@@fulltext'];

const attributeFor = ({ unique, method }: Index): string =>
  unique ? '@@unique' : method === 'fulltext' ? '@@fulltext' : '@@index';

export function keysOf(table: Placed<Table>, context: Context): Keys {
  const { primaryKey, indexes } = table.item;
  const onFields = new Map<string, string[]>();
  const attributes: Row[] = [];
  const fieldOf = (column = ''): string => context.names.field(table, column);

  // The client calls a compound key by its fields, joined with underscores. A second key on them needs another name.
  const clientNames = new Set<string>();
  function clientName(fields: readonly string[]): string | undefined {
    const usual = fields.join('_');
    const isTaken = fields.length > 1 && clientNames.has(usual);
    clientNames.add(usual);
    return isTaken ? `name: ${quoted(context.names.poolOf(table).take(`${usual.replace(/\W/g, '')}_key`))}` : undefined;
  }

  if (primaryKey) {
    const [only, another] = primaryKey.columns;
    const [fields, map] = [primaryKey.columns.map(fieldOf), mapArgument(primaryKey, table.name, context.engine)];
    const clustered = clusteredArgument(primaryKey, true);
    if (only !== undefined && another === undefined && !primaryKey.comment)
      onFields.set(only, [applied('@id', map, clustered)]);
    else
      attributes.push({
        documentation: primaryKey.comment,
        cells: [applied('@@id', list(fields), clientName(fields), map, clustered)],
      });
  }

  const rank = (index: Index): number => ATTRIBUTES.indexOf(attributeFor(index));
  for (const index of indexes.toSorted((a, b) => rank(a) - rank(b))) {
    const { parts, unique, method, where, comment } = index;
    const map = mapArgument(index, table.name, context.engine);
    const clustered = clusteredArgument(index, false);
    const [{ column = '', descending, length } = {}, another] = parts;
    const earlier = onFields.get(column) ?? [];
    if (unique && !another && !descending && !where && !comment && !earlier.some((key) => key.startsWith('@unique'))) {
      onFields.set(column, [...earlier, applied('@unique', map, lengthArgument(length), clustered)]);
      continue;
    }
    const fields = parts.map((part) => {
      const operators = operatorsOf(part, index, table.item, context);
      return applied(
        fieldOf(part.column),
        operators && `ops: ${operators}`,
        lengthArgument(part.length),
        part.descending && 'sort: Desc',
      );
    });
    const attribute = applied(
      attributeFor(index),
      list(fields),
      unique && clientName(parts.map((part) => fieldOf(part.column))),
      INDEX_TYPES.has(method ?? '') && `type: ${INDEX_TYPES.get(method ?? '')}`,
      where && `where: raw(${quoted(withoutComments(where))})`,
      map,
      clustered,
    );
    attributes.push({ documentation: comment, cells: [attribute] });
  }
  return { onFields, attributes };
}
