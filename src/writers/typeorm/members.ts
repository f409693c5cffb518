// The decorators of a class for its constraints and indexes.

import { array, arrow, call, type Expression, literal, name, options, text } from '../../formats/typescript/syntax.js';
import type { View } from '../../model/database.js';
import type { Placed } from '../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../model/names.js';
import type { ForeignKey, Table, Unique } from '../../model/table.js';
import { optionOf } from '../../sql/engine-options.js';
import { withoutComments } from '../../sql/fragments.js';
import type { MemberKind, MemberKinds } from '../../sql/postgres/implied-names.js';
import { behaviourOf, deferralOf } from './foreign-keys.js';
import { unmanagedIn } from './limits/unmanaged.js';
import { exclusionText, givenName, uniqueKind } from './member-names.js';
import type { Names } from './names.js';
import type { Plan } from './plan.js';
import { sqlText } from './sql.js';

function nameOf(kind: MemberKind, member: MemberKinds[MemberKind], owner: QualifiedName): Expression | undefined {
  const given = givenName(kind, member, owner.name);
  return given === undefined ? undefined : text(given);
}

function properties(columns: readonly string[], owner: QualifiedName, names: Names): Expression {
  return array(columns.map((column) => text(names.of(owner).property(column))));
}

export function indexDecorators(owner: Placed<Table | View>, { names, database, driver }: Plan): Expression[] {
  const own = owner.item.indexes.map((index) => {
    const { parts, unique, method, where } = index;
    const columns = parts.flatMap((part) => part.column ?? []);
    const kind = driver.hasMysqlOptions && method ? { [method]: true } : { type: method };
    const parser = optionOf(index, 'mysql', 'with parser')?.value;
    const given = options({ unique, ...kind, parser, where: where && sqlText(withoutComments(where)) });
    return call('Index', nameOf('index', index, owner), properties(columns, owner, names), given);
  });
  const spared = unmanagedIn(database).indexes.get(nameKey(owner)) ?? [];
  return [...own, ...spared.map((index) => call('Index', text(index), options({ synchronize: literal(false) })))];
}

export function uniqueDecorator(unique: Unique, table: QualifiedName, { names, driver }: Plan): Expression {
  const given = options({ deferrable: deferralOf(unique.deferrable) });
  return call('Unique', nameOf(uniqueKind(driver), unique, table), properties(unique.columns, table, names), given);
}

export function ruleDecorators(table: Placed<Table>): Expression[] {
  return [
    ...table.item.checks.map((check) =>
      call('Check', nameOf('check', check, table), sqlText(withoutComments(check.expression))),
    ),
    ...table.item.exclusions.map((exclusion) => {
      const given = options({ deferrable: deferralOf(exclusion.deferrable) });
      return call('Exclusion', nameOf('exclusion', exclusion, table), sqlText(exclusionText(exclusion)), given);
    }),
  ];
}

export function foreignKeyDecorator(key: ForeignKey, table: QualifiedName, names: Names): Expression {
  const listed = (owner: QualifiedName, columns: readonly string[]): Expression =>
    array(columns.map((column) => text(names.of(owner).inForeignKey(column))));
  return call(
    'ForeignKey',
    arrow('', name(names.typeOf(key.references))),
    listed(table, key.columns),
    listed(key.references, key.references.columns),
    options({ name: givenName('foreignKey', key, table.name), ...behaviourOf(key) }),
  );
}
