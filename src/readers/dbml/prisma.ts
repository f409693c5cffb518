// DBML that was generated from a Prisma schema describes its models, which are not quite its tables.
import type { Report } from '../../model/diagnostics.js';
import { countOf } from '../../model/lists.js';
import type { RefDeclaration, TableDeclaration } from './declarations.js';
import { qualified } from './imports.js';
import { type Field, type WholeTable, withPartials } from './partials.js';
import type { Scope } from './scope.js';

/** Returns a function that gives each table without the columns whose type is a table. */
export function withoutRelationFields(scope: Scope, report: Report): (table: TableDeclaration) => WholeTable {
  const isRelation = ({ column: { type }, file }: Field): boolean =>
    !scope.find('enum', qualified(type.parts), file) && scope.find('table', qualified(type.parts), file) !== undefined;
  const fields = scope.all('table').flatMap((table) => withPartials(table, scope).fields.filter(isRelation));
  if (fields.length > 0) {
    const message = `Left out: ${countOf(fields.length, 'relation field')}, which Prisma does not store.`;
    report({ code: 'dbml-relation-fields', effect: 'skipped', message, source: fields[0]?.column.source });
  }
  return (table) => {
    const whole = withPartials(table, scope);
    return { ...whole, fields: whole.fields.filter((field) => !isRelation(field)) };
  };
}

/** The generator writes the foreign key first in every ref, also where DBML expects it second. */
export function withKeyOnLeft(ref: RefDeclaration): RefDeclaration {
  return ref.operator === '-' ? { ...ref, left: ref.right, right: ref.left } : ref;
}
