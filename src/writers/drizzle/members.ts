// The constraints and indexes that stand in a table's callback.
import { drizzleName } from '../../formats/drizzle/implied-names.js';
import { array, call, type Entry, type Expression, method, options, text } from '../../formats/typescript/syntax.js';
import type { Placed } from '../../model/lookup.js';
import { sameName } from '../../model/names.js';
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
): string | undefined {
  return member.name === drizzleName(kind, member, table) ? undefined : member.name;
}

export const optionalText = (value: string | undefined): Expression | undefined =>
  value === undefined ? undefined : text(value);

/** Kit drops the order of a column that has an operator class, has no collations, and mixes up a repeated column. */
function needsSql(part: IndexPart, { parts }: Index): boolean {
  const { column, expression, collation, operatorClass, descending, nulls } = part;
  if (expression || collation || parts.some((other) => other !== part && other.column === column)) return true;
  if (!operatorClass) return false;
  const { schema, name, parameters } = operatorClass;
  return Boolean(descending || nulls || schema || parameters) || quoteName(name) !== name;
}

export class Members {
  constructor(
    private readonly table: Placed<Table>,
    private readonly names: Names,
  ) {}

  /** Leaves out the members that are written on their columns. */
  list(onColumns: ReadonlySet<Member>): Omit<Entry, 'key'>[] {
    const { name, primaryKey, uniques, foreignKeys, indexes, checks } = this.table.item;
    const each = <Own extends Member>(
      members: readonly Own[],
      print: (member: Own) => Expression,
    ): Omit<Entry, 'key'>[] =>
      members
        .filter((member) => !onColumns.has(member))
        .map((member) => ({ value: print(member), comment: member.comment }));
    return [
      ...each(primaryKey ? [primaryKey] : [], (key) => {
        const stated = key.columns.length === 1 ? key.name : statedName('primaryKey', key, name);
        return call('primaryKey', options({ name: stated, columns: array(this.own(key.columns)) }));
      }),
      ...each(uniques, (key) => {
        const unique = method(
          call('unique', optionalText(statedName('unique', key, name))),
          'on',
          ...this.own(key.columns),
        );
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

  private own(columns: readonly string[]): Expression[] {
    return columns.map((column) => this.names.column(this.table, column, TABLE));
  }

  private foreignKey(key: ForeignKey): Expression {
    const { references, onDelete, onUpdate } = key;
    const targets = sameName(references, this.table)
      ? this.own(references.columns)
      : references.columns.map((column) => this.names.column(references, column));
    const name = statedName('foreignKey', key, this.table.name);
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
    if (!column || needsSql(part, index)) {
      const inner = expression ? withColumnReferences(expression, this.table, this.names) : columns;
      const suffix = printPartOptions(part);
      return rawSql(
        ...(expression && needsBrackets(expression) ? ['(', ...inner, ')'] : inner),
        suffix && ` ${suffix}`,
      );
    }
    if (operatorClass) return method(column, 'op', text(operatorClass.name));
    const directed = descending ? method(column, 'desc') : column;
    // Drizzle puts nulls last in either direction, and PostgreSQL first when descending.
    return (nulls ?? (descending ? 'first' : 'last')) === 'first' ? method(directed, 'nullsFirst') : directed;
  }

  private index(index: Index): Expression {
    const name = index.parts.some((part) => needsSql(part, index))
      ? index.name
      : statedName('index', index, this.table.name);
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
