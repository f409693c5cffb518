import { drizzleSequenceName } from '../../formats/drizzle/implied-names.js';
import {
  arrow,
  call,
  type Entry,
  type Expression,
  method,
  options,
  type Statement,
  type TypeText,
  text,
} from '../../formats/typescript/syntax.js';
import { required } from '../../model/diagnostics.js';
import type { Placed } from '../../model/lookup.js';
import { type QualifiedName, sameName } from '../../model/names.js';
import type { Column, ForeignKey, Member, SequenceOptions, Table } from '../../model/table.js';
import { impliedName } from '../../sql/postgres/implied-names.js';
import { sequenceBounds } from '../../sql/postgres/sequences.js';
import type { Builders } from './column-types.js';
import { withDefault } from './defaults.js';
import { Members, optionalText, statedName } from './members.js';
import { type Names, TABLE } from './names.js';
import { rawSql } from './sql.js';

export interface TableContext {
  readonly names: Names;
  readonly builders: Builders;
  /** Whether the table has been written so far. A reference to any other needs a type, or its own would be circular. */
  readonly isWritten: (table: QualifiedName) => boolean;
}

const ANY_COLUMN: TypeText = { text: 'AnyPgColumn', uses: 'AnyPgColumn' };
const ANY_MEMBERS: TypeText = { text: 'PgTableExtraConfigValue[]', uses: 'PgTableExtraConfigValue' };

export function sequenceOptions(counter: SequenceOptions, bits: number, name?: string): Expression | undefined {
  const exact = (digits: string | undefined): string | number | undefined =>
    digits !== undefined && Number.isSafeInteger(Number(digits)) ? Number(digits) : digits;
  // Kit takes each descending identity for a smallint.
  const min = counter.increment?.startsWith('-') ? String(sequenceBounds(counter, bits).min) : counter.min;
  const { start, increment, max, cache, cycle } = counter;
  return options({
    name,
    startWith: exact(start),
    increment: exact(increment),
    minValue: exact(min),
    maxValue: exact(max),
    cache: exact(cache),
    cycle,
  });
}

/** The keys that can be said on their only column. */
function keysOnColumns(table: Table): Set<Member> {
  const { name, primaryKey, uniques, foreignKeys } = table;
  const usualKey =
    primaryKey?.name === (primaryKey && impliedName('primaryKey', primaryKey, table)) ? primaryKey : undefined;
  const keys = [
    ...(usualKey ? [usualKey] : []),
    ...uniques,
    ...foreignKeys.filter((key) => !statedName('foreignKey', key, name)),
  ];
  return new Set(keys.filter((key) => key.columns.length === 1 && !key.comment));
}

function withReference(
  chain: Expression,
  { references, onDelete, onUpdate }: ForeignKey,
  { names, isWritten }: TableContext,
): Expression {
  const target = names.column(references, required(references.columns[0], 'a column'));
  return method(
    chain,
    'references',
    arrow('', target, isWritten(references) ? undefined : ANY_COLUMN),
    options({ onDelete, onUpdate }),
  );
}

function columnChain(column: Column, table: Table, onColumns: ReadonlySet<Member>, context: TableContext): Expression {
  const isHere = (key: Member & { readonly columns: readonly string[] }): boolean =>
    onColumns.has(key) && key.columns[0] === column.name;
  const { identity, generated, type } = column;
  const builder = context.builders.of(column);
  let chain = builder.call;

  if (table.primaryKey && isHere(table.primaryKey)) chain = method(chain, 'primaryKey');
  else if (column.notNull && !identity && column.default?.kind !== 'serial') chain = method(chain, 'notNull');
  if (identity && type.kind === 'integer') {
    const name =
      identity.sequenceName === drizzleSequenceName(table.name, column.name) ? undefined : identity.sequenceName;
    chain = method(
      chain,
      identity.always ? 'generatedAlwaysAsIdentity' : 'generatedByDefaultAsIdentity',
      sequenceOptions(identity, type.bits, name),
    );
  }
  // A reference to a column would make the table's type circular here.
  if (generated) chain = method(chain, 'generatedAlwaysAs', rawSql(generated.expression.text));
  chain = withDefault(chain, column, builder);
  if (column.autoUpdate) chain = method(chain, '$onUpdate', arrow('', { kind: 'literal', code: 'new Date()' }));
  for (const key of table.uniques.filter(isHere)) {
    const name = key.nullsNotDistinct ? key.name : statedName('unique', key, table.name);
    chain = method(chain, 'unique', optionalText(name), options({ nulls: key.nullsNotDistinct && 'not distinct' }));
  }
  return table.foreignKeys.filter(isHere).reduce((longer, key) => withReference(longer, key, context), chain);
}

export function tableStatement(table: Placed<Table>, context: TableContext): Statement {
  const { names, isWritten } = context;
  const { item } = table;
  const { constant, keys } = names.table(table);
  const onColumns = keysOnColumns(item);
  const entries = item.columns.map(
    (column): Entry => ({
      key: required(keys.get(column.name), 'a key'),
      value: columnChain(column, item, onColumns, context),
      comment: column.comment,
    }),
  );
  const items = new Members(table, names).list(onColumns);
  const looksAhead = item.foreignKeys.some(
    (key) => !onColumns.has(key) && !isWritten(key.references) && !sameName(key.references, table),
  );
  const callback =
    items.length > 0 ? arrow(TABLE, { kind: 'array', items }, looksAhead ? ANY_MEMBERS : undefined) : undefined;
  const value = call(
    names.builder(table.schema, 'table'),
    text(table.name),
    { kind: 'object', entries, isTall: true },
    callback,
  );
  return {
    kind: 'const',
    name: constant,
    value: item.rowSecurity ? method(value, 'enableRLS') : value,
    comment: item.comment,
    // Kit creates what is exported.
    isExported: !item.external,
  };
}

export function rowTypes(table: Placed<Table>, names: Names): Statement[] {
  const { constant, row, newRow } = names.table(table);
  const inferred = (name: string, from: string): Statement => ({
    kind: 'type',
    name,
    type: { text: `typeof ${constant}.${from}`, uses: constant },
    isExported: true,
  });
  return table.item.external ? [] : [inferred(row, '$inferSelect'), inferred(newRow, '$inferInsert')];
}
