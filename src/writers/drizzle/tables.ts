import { documentationOf } from '../../derive/code-names.js';
import { camelCase, wordsOf } from '../../derive/words.js';
import {
  arrow,
  call,
  type Entry,
  type Expression,
  member,
  method,
  name,
  options,
  type Statement,
  type TypeText,
  text,
} from '../../formats/typescript/syntax.js';
import type { SqlObject } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import { type Placed, sameList } from '../../model/lookup.js';
import { type QualifiedName, sameName } from '../../model/names.js';
import type { Column, ForeignKey, Member, SequenceOptions, Table, Unique } from '../../model/table.js';
import { sequenceBounds } from '../../sql/postgres/sequences.js';
import { withClientValues } from './client-values.js';
import type { Builders } from './column-types.js';
import { Members, optionalText, statedName } from './members.js';
import { type Names, TABLE } from './names.js';
import { policyCall } from './policies.js';
import { rawSql } from './sql.js';

export interface TableContext {
  readonly names: Names;
  readonly builders: Builders;
  readonly policiesOf: (table: QualifiedName) => readonly SqlObject[];
  /** Whether the table has been written so far. A reference to any other needs a type, or its own would be circular. */
  readonly isWritten: (table: QualifiedName) => boolean;
}

const typeNamed = (uses: string, ending = ''): TypeText => ({ text: uses + ending, uses });
const anyColumn = ({ core }: Names): TypeText => typeNamed(`Any${core.typePrefix}Column`);
const anyMembers = ({ core }: Names): TypeText => typeNamed(`${core.typePrefix}TableExtraConfigValue`, '[]');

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
function keysOnColumns(table: Table, names: Names): Set<Member> {
  const { name, primaryKey, uniques, foreignKeys } = table;
  const implied = names.core.impliedKeys?.(table) ?? [];
  // A column remembers one .unique(), and kit 1 forgets even that where SQLite has a unique index on the column.
  const isAlone = (key: Unique): boolean =>
    !uniques.some((other) => other !== key && !implied.includes(other) && sameList(other.columns, key.columns)) &&
    !table.indexes.some(({ unique, parts }) => unique && parts.length === 1 && parts[0]?.column === key.columns[0]);
  const keys = [
    ...(primaryKey && names.core.isKeyOnColumn(primaryKey, table, names.version) ? [primaryKey] : []),
    ...uniques.filter((key) => implied.includes(key) || names.dialect === 'pgsql' || isAlone(key)),
    ...foreignKeys.filter((key) => !statedName('foreignKey', key, name, names)),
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
    arrow('', target, isWritten(references) ? undefined : anyColumn(names)),
    options({ onDelete, onUpdate }),
  );
}

function columnChain(column: Column, table: Table, onColumns: ReadonlySet<Member>, context: TableContext): Expression {
  const isHere = (key: Member & { readonly columns: readonly string[] }): boolean =>
    onColumns.has(key) && key.columns[0] === column.name;
  const { identity, generated } = column;
  const { version, dialect, core } = context.names;
  const builder = context.builders.of(column, table);
  let chain = builder.call;

  if (table.primaryKey && isHere(table.primaryKey)) chain = method(chain, 'primaryKey', core.keyOptions?.(column));
  else if (column.notNull && !(dialect === 'pgsql' && (identity || column.default?.kind === 'serial')))
    chain = method(chain, 'notNull');
  // A reference to a column would make the table's type circular here.
  if (generated) {
    const mode = dialect === 'pgsql' || generated.virtual ? undefined : 'stored';
    chain = method(chain, 'generatedAlwaysAs', rawSql(generated.expression.text), options({ mode }));
  }
  chain = withClientValues(core.withValue(chain, column, builder, table, version), column, dialect);
  for (const key of table.uniques.filter((each) => isHere(each) && !core.impliedKeys?.(table).includes(each))) {
    const name = key.nullsNotDistinct ? key.name : statedName('unique', key, table.name, context.names);
    chain = method(chain, 'unique', optionalText(name), options({ nulls: key.nullsNotDistinct && 'not distinct' }));
  }
  return table.foreignKeys.filter(isHere).reduce((longer, key) => withReference(longer, key, context), chain);
}

export function tableStatement(table: Placed<Table>, context: TableContext): Statement {
  const { names, isWritten } = context;
  const { item } = table;
  const { constant, keys } = names.table(table);
  const onColumns = keysOnColumns(item, names);
  const entries = item.columns.map(
    (column): Entry => ({
      key: required(keys.get(column.name), 'a key'),
      value: columnChain(column, item, onColumns, context),
      comment: documentationOf(column),
    }),
  );
  const policies = item.external ? [] : context.policiesOf(table);
  const items = [
    ...new Members(table, names).list(onColumns),
    ...policies.map((policy) => ({ value: policyCall(policy, names.version) })),
  ];
  const looksAhead = item.foreignKeys.some(
    (key) => !onColumns.has(key) && !isWritten(key.references) && !sameName(key.references, table),
  );
  const callback =
    items.length > 0 ? arrow(TABLE, { kind: 'array', items }, looksAhead ? anyMembers(names) : undefined) : undefined;
  const builder = names.builder(table.schema, 'table');
  const value = call(
    item.rowSecurity && names.version === 1 ? member(builder, 'withRLS') : builder,
    text(table.name),
    { kind: 'object', entries, isTall: true },
    callback,
  );
  return {
    kind: 'const',
    name: constant,
    value: item.rowSecurity && names.version === 0 ? method(value, 'enableRLS') : value,
    comment: documentationOf(item),
    // Kit creates what is exported.
    isExported: !item.external,
  };
}

/** Kit does not see an external table, so its policies are exported by themselves. */
export function linkedPolicies(table: Placed<Table>, { names, policiesOf }: TableContext): Statement[] {
  return (table.item.external ? policiesOf(table) : []).map((policy) => ({
    kind: 'const',
    name: names.globals.take(camelCase([...wordsOf(policy.name), 'policy'])),
    value: method(policyCall(policy, names.version), 'link', name(names.table(table).constant)),
    isExported: true,
  }));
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
