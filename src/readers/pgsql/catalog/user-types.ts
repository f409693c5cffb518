// Enums, domain types and composite types.
import type { CompositeType, DomainType, Enum } from '../../../model/database.js';
import type { Placed } from '../../../model/lookup.js';
import type { QualifiedName } from '../../../model/names.js';
import { collationName, commentOn, isInExtension, isUserSchema } from './clauses.js';
import { typeKey } from './column-types.js';
import type { Parts } from './parts.js';
import type { Snapshot } from './snapshot.js';
import { expression } from './text.js';

interface TypeRow extends QualifiedName, Pick<DomainType, 'notNull' | 'collation' | 'comment'> {
  readonly oid: string;
  readonly kind: 'e' | 'd' | 'c';
  readonly labels: readonly string[];
  readonly base: string;
  readonly value?: string;
  readonly relation: string;
}

interface UserTypes {
  readonly enums: Placed<Enum>[];
  readonly domainTypes: Placed<DomainType>[];
  readonly compositeTypes: Placed<CompositeType>[];
}

const TYPES = `
  SELECT t.oid, n.nspname AS schema, t.typname AS name, t.typtype AS kind, t.typrelid AS relation,
    ARRAY(SELECT enumlabel FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder) AS labels,
    ${typeKey('t.typbasetype', 't.typtypmod')} AS base, t.typnotnull AS "notNull",
    pg_get_expr(t.typdefaultbin, 0) AS value, ${collationName('t.typcollation', 'base.typcollation')} AS collation,
    ${commentOn('pg_type', 't.oid')} AS comment
  FROM pg_type t
  JOIN pg_namespace n ON n.oid = t.typnamespace
  LEFT JOIN pg_type base ON base.oid = t.typbasetype
  LEFT JOIN pg_class c ON c.oid = t.typrelid
  WHERE (t.typtype IN ('e', 'd') OR c.relkind = 'c')
    AND ${isUserSchema('n.nspname')} AND NOT ${isInExtension('pg_type', 't.oid')}
  ORDER BY t.typname`;

export async function readUserTypes({ rows }: Snapshot, parts: Parts): Promise<UserTypes> {
  const found = await rows<TypeRow>(TYPES);
  const ofKind = <Fields>(kind: TypeRow['kind'], fieldsOf: (row: TypeRow) => Fields) =>
    found
      .filter((row) => row.kind === kind)
      .map((row) => ({
        schema: row.schema,
        name: row.name,
        item: { name: row.name, ...fieldsOf(row), comment: row.comment },
      }));
  return {
    enums: ofKind('e', ({ labels }) => ({ values: labels.map((name) => ({ name })) })),
    domainTypes: ofKind<Omit<DomainType, 'name'>>('d', ({ oid, base, notNull, value, collation }) => ({
      type: parts.findType(base),
      notNull,
      default: value === undefined ? undefined : { kind: 'expression', expression: expression(value) },
      collation,
      checks: parts.checksOf(oid),
    })),
    compositeTypes: ofKind('c', ({ relation }) => ({
      attributes: parts
        .columnsOf(relation)
        .map(({ name, type, collation, comment }) => ({ name, type, collation, comment })),
    })),
  };
}
