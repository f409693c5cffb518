// The constraints and indexes that stand in a table's callback.
import { type DrizzleVersion, drizzleName, type Kit } from '../../formats/drizzle/implied-names.js';
import { array, call, type Entry, type Expression, method, options, text } from '../../formats/typescript/syntax.js';
import { findColumn, type Placed } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, sameName } from '../../model/names.js';
import type { ForeignKey, Index, IndexPart, Member, Table } from '../../model/table.js';
import { needsBrackets, printParameterValue, printPartOptions } from '../../sql/postgres/constraints.js';
import type { MemberKind, MemberKinds } from '../../sql/postgres/implied-names.js';
import { quoteName } from '../../sql/postgres/quote.js';
import { type Names, TABLE } from './names.js';
import { rawSql, withColumnReferences } from './sql.js';

/** The member's name, unless Drizzle would give it the same. */
export function statedName<Kind extends MemberKind>(
  kind: Kind,
  member: MemberKinds[Kind],
  table: string,
  { version, dialect }: Kit,
): string | undefined {
  return member.name === drizzleName(kind, member, table, version, dialect) ? undefined : member.name;
}

export const optionalText = (value: string | undefined): Expression | undefined =>
  value === undefined ? undefined : text(value);

/** Kit has no collations, and asks for an operator class on each vector. */
function needsSql(part: IndexPart, { parts }: Index, table: Table, version: DrizzleVersion): boolean {
  const { column, expression, collation, operatorClass, descending, nulls } = part;
  // One builder stands for both uses of a repeated column.
  if (expression || collation || parts.some((other) => other !== part && other.column === column)) return true;
  // To the push of kit 0, an index with one expression has nothing else.
  if (version === 0 && parts.some((other) => other.expression)) return true;
  if (!operatorClass) {
    const type = findColumn(table, column)?.type;
    return type?.kind === 'native' && type.name === 'vector';
  }
  const { schema = DEFAULT_SCHEMA, name, parameters } = operatorClass;
  // Kit 0 drops the order of a column that has an operator class.
  const losesOrder = version === 0 && Boolean(descending || nulls);
  return losesOrder || schema !== DEFAULT_SCHEMA || parameters !== undefined || quoteName(name) !== name;
}

export class Members {
  constructor(
    private readonly table: Placed<Table>,
    private readonly names: Names,
  ) {}

  /** Leaves out the members that are written on their columns. */
  list(onColumns: ReadonlySet<Member>): Omit<Entry, 'key'>[] {
    const { primaryKey, uniques, foreignKeys, indexes, checks } = this.table.item;
    const each = <Own extends Member>(
      members: readonly Own[],
      print: (member: Own) => Expression,
    ): Omit<Entry, 'key'>[] =>
      members
        .filter((member) => !onColumns.has(member))
        .map((member) => ({ value: print(member), comment: member.comment }));
    return [
      ...each(primaryKey ? [primaryKey] : [], (key) => {
        const stated = this.names.core.keyName(key, this.table.item, this.names.version);
        return call('primaryKey', options({ name: stated, columns: array(this.own(key.columns)) }));
      }),
      ...each(uniques, (key) => {
        const unique = method(call('unique', optionalText(this.stated('unique', key))), 'on', ...this.own(key.columns));
        return key.nullsNotDistinct ? method(unique, 'nullsNotDistinct') : unique;
      }),
      ...each(foreignKeys, (key) => this.foreignKey(key)),
      ...each(indexes, (index) => this.index(index)),
      ...each(checks, (check) =>
        call(
          'check',
          optionalText(check.name),
          rawSql(...withColumnReferences(check.expression, this.table, this.names)),
        ),
      ),
    ];
  }

  private stated<Kind extends MemberKind>(kind: Kind, member: MemberKinds[Kind]): string | undefined {
    return statedName(kind, member, this.table.name, this.names);
  }

  private needsSql(part: IndexPart, index: Index): boolean {
    if (this.names.dialect === 'pgsql') return needsSql(part, index, this.table.item, this.names.version);
    return Boolean(part.expression ?? part.length ?? part.descending);
  }

  private own(columns: readonly string[]): Expression[] {
    return columns.map((column) => this.names.column(this.table, column, TABLE));
  }

  private foreignKey(key: ForeignKey): Expression {
    const { references, onDelete, onUpdate } = key;
    const targets = sameName(references, this.table)
      ? this.own(references.columns)
      : references.columns.map((column) => this.names.column(references, column));
    const name = this.stated('foreignKey', key);
    let chain: Expression = call(
      'foreignKey',
      options({ name, columns: array(this.own(key.columns)), foreignColumns: array(targets) }),
    );
    if (onDelete) chain = method(chain, 'onDelete', text(onDelete));
    return onUpdate ? method(chain, 'onUpdate', text(onUpdate)) : chain;
  }

  private part(part: IndexPart, index: Index): Expression {
    const { expression, operatorClass, descending, nulls } = part;
    const columns = this.own(part.column === undefined ? [] : [part.column]);
    const [column] = columns;
    if (!column || this.needsSql(part, index)) {
      const inner = expression ? withColumnReferences(expression, this.table, this.names) : columns;
      const suffix = printPartOptions(part);
      const { dialect } = this.names;
      const isWrapped = expression && (dialect === 'pgsql' ? needsBrackets(expression) : dialect === 'mysql');
      return rawSql(
        ...(isWrapped ? ['(', ...inner, ')'] : inner),
        part.length ? `(${part.length})` : '',
        suffix && ` ${suffix}`,
      );
    }
    let chain = descending ? method(column, 'desc') : column;
    // Drizzle puts nulls last in either direction, and PostgreSQL first when descending.
    if ((nulls ?? (descending ? 'first' : 'last')) === 'first') chain = method(chain, 'nullsFirst');
    return operatorClass ? method(chain, 'op', text(operatorClass.name)) : chain;
  }

  private index(index: Index): Expression {
    const name = index.parts.some((part) => this.needsSql(part, index)) ? index.name : this.stated('index', index);
    const start = call(index.unique ? 'uniqueIndex' : 'index', optionalText(name));
    const parts = index.parts.map((part) => this.part(part, index));
    let chain = index.method
      ? method(start, 'using', text(quoteName(index.method)), ...parts)
      : method(start, 'on', ...parts);
    const parameters = index.storage?.parameters?.map(({ name, value }): Entry => {
      const key = /^[a-z]\w*$/.test(name) ? name : JSON.stringify(quoteName(name));
      return { key, value: text(printParameterValue(value)) };
    });
    if (parameters) chain = method(chain, 'with', { kind: 'object', entries: parameters });
    return index.where
      ? method(chain, 'where', rawSql(...withColumnReferences(index.where, this.table, this.names)))
      : chain;
  }
}
