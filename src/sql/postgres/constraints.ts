// Prints constraints and indexes.
import type { QualifiedName } from '../../model/names.js';
import type { Deferral, ForeignKey, Index, Indexed, IndexPart, Parameter, Table, Unique } from '../../model/table.js';
import type { Sql } from '../../model/types.js';
import { treeOf } from '../expression/parse.js';
import { BARE_FUNCTIONS } from '../expression/tree.js';
import { withoutComments } from '../fragments.js';
import { printCollation } from './columns.js';
import type { MemberKind, MemberKinds } from './implied-names.js';
import { clauses, quoteName, quoteNames, quoteQualified, quoteString } from './quote.js';

export type Constraint = {
  [Kind in Exclude<MemberKind, 'index'>]: { readonly kind: Kind; readonly member: MemberKinds[Kind] };
}[Exclude<MemberKind, 'index'>];

export function constraintsOf({ primaryKey, uniques, checks, exclusions, foreignKeys }: Table): Constraint[] {
  return [
    ...(primaryKey ? [{ kind: 'primaryKey', member: primaryKey } as const] : []),
    ...uniques.map((member) => ({ kind: 'unique', member }) as const),
    ...checks.map((member) => ({ kind: 'check', member }) as const),
    ...exclusions.map((member) => ({ kind: 'exclusion', member }) as const),
    ...foreignKeys.map((member) => ({ kind: 'foreignKey', member }) as const),
  ];
}

export function printParameterValue(value: string): string {
  return /^(?:\d+(?:\.\d+)?|true|false|on|off)$/.test(value) ? value : quoteString(value);
}

export function printParameters(parameters: readonly Parameter[]): string {
  const print = ({ name, value }: Parameter): string =>
    `${name.split('.').map(quoteName).join('.')} = ${printParameterValue(value)}`;
  return `(${parameters.map(print).join(', ')})`;
}

/** In an index, anything but a call needs brackets. */
export function needsBrackets(expression: Sql): boolean {
  const tree = treeOf(expression);
  return tree?.kind !== 'call' || BARE_FUNCTIONS.includes(tree.name);
}

/** What follows the column or expression of an index's part. */
export function printPartOptions(part: IndexPart): string {
  const { operatorClass, descending, nulls } = part;
  return clauses(
    printCollation(part),
    operatorClass && quoteQualified(operatorClass),
    operatorClass?.parameters && printParameters(operatorClass.parameters),
    descending && 'DESC',
    nulls && `NULLS ${nulls.toUpperCase()}`,
  );
}

export function printPart(part: IndexPart): string {
  const { column = '', expression } = part;
  const text = expression ? withoutComments(expression) : quoteName(column);
  return clauses(expression && needsBrackets(expression) ? `(${text})` : text, printPartOptions(part));
}

function printDeferral(deferrable: Deferral | undefined): string | undefined {
  return deferrable && (deferrable === 'deferred' ? 'DEFERRABLE INITIALLY DEFERRED' : 'DEFERRABLE');
}

function printIndexOptions({ include, storage }: Indexed): string {
  return clauses(
    include && `INCLUDE ${quoteNames(include)}`,
    storage?.parameters && `WITH ${printParameters(storage.parameters)}`,
    storage?.tablespace && `USING INDEX TABLESPACE ${quoteName(storage.tablespace)}`,
  );
}

function printKeyColumns(columns: readonly string[], last: (name: string) => string): string {
  return `(${columns.map((name, i) => (i === columns.length - 1 ? last(quoteName(name)) : quoteName(name))).join(', ')})`;
}

function printKey(keyword: string, key: Unique, isInline: boolean): string {
  return clauses(
    keyword,
    key.nullsNotDistinct && 'NULLS NOT DISTINCT',
    !isInline && printKeyColumns(key.columns, (name) => clauses(name, key.temporal && 'WITHOUT OVERLAPS')),
    printIndexOptions(key),
    printDeferral(key.deferrable),
  );
}

function printForeignKey(key: ForeignKey, isInline: boolean): string {
  const columns = (names: readonly string[]): string =>
    printKeyColumns(names, (name) => clauses(key.temporal && 'PERIOD', name));
  return clauses(
    !isInline && `FOREIGN KEY ${columns(key.columns)}`,
    `REFERENCES ${quoteQualified(key.references)} ${columns(key.references.columns)}`,
    key.matchFull && 'MATCH FULL',
    key.onDelete && `ON DELETE ${key.onDelete.toUpperCase()}`,
    key.onDeleteColumns && quoteNames(key.onDeleteColumns),
    key.onUpdate && `ON UPDATE ${key.onUpdate.toUpperCase()}`,
    printDeferral(key.deferrable),
    key.notEnforced && 'NOT ENFORCED',
    key.notValid && 'NOT VALID',
  );
}

function printBody({ kind, member }: Constraint, isInline: boolean): string {
  switch (kind) {
    case 'primaryKey':
      return printKey('PRIMARY KEY', member, isInline);
    case 'unique':
      return printKey('UNIQUE', member, isInline);
    case 'foreignKey':
      return printForeignKey(member, isInline);
    case 'check':
      return clauses(
        `CHECK (${withoutComments(member.expression)})`,
        member.noInherit && 'NO INHERIT',
        member.notEnforced && 'NOT ENFORCED',
        member.notValid && 'NOT VALID',
      );
    case 'exclusion':
      return clauses(
        'EXCLUDE',
        member.method && `USING ${quoteName(member.method)}`,
        `(${member.parts.map((part) => `${printPart(part)} WITH ${part.operator}`).join(', ')})`,
        printIndexOptions(member),
        member.where && `WHERE (${withoutComments(member.where)})`,
        printDeferral(member.deferrable),
      );
  }
}

/** An inline constraint follows its only column, and does not name it. */
export function printConstraint(constraint: Constraint, isInline = false): string {
  const { name } = constraint.member;
  return clauses(name && `CONSTRAINT ${quoteName(name)}`, printBody(constraint, isInline));
}

export function printIndex(
  table: QualifiedName,
  index: Index,
  manner?: 'IF NOT EXISTS' | 'CONCURRENTLY' | false,
): string {
  const { name, unique, method, parts, include, nullsNotDistinct, storage, where } = index;
  return clauses(
    unique ? 'CREATE UNIQUE INDEX' : 'CREATE INDEX',
    manner,
    name && quoteName(name),
    `ON ${quoteQualified(table)}`,
    method && `USING ${quoteName(method)}`,
    `(${parts.map(printPart).join(', ')})`,
    include && `INCLUDE ${quoteNames(include)}`,
    nullsNotDistinct && 'NULLS NOT DISTINCT',
    storage?.parameters && `WITH ${printParameters(storage.parameters)}`,
    storage?.tablespace && `TABLESPACE ${quoteName(storage.tablespace)}`,
    where && `WHERE ${withoutComments(where)}`,
  );
}
