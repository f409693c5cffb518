import { NO_SUPPORT, type SupportTable } from '../../model/features.js';
import type { WriteOptions } from '../../model/formats.js';
import type { Dialect } from '../../model/types.js';

const AS_DOCUMENTATION = {
  weaker: 'The comment on %s is only in the schema file: Prisma does not put it in the database.',
};

const SUPPORT: SupportTable = {
  ...NO_SUPPORT,
  'external-object': 'partial',
  view: 'partial',
  routine: 'referred',
  'other-object': 'referred',
  'domain-type': 'referred',
  'composite-type': 'referred',
  sequence: 'referred',
  'sequence-type': 'full',
  'identity-options': 'partial',
  'client-default': 'partial',
  'auto-update': { weaker: '%s is set by @updatedAt: only an update through Prisma changes it.' },
  'client-auto-update': 'full',
  'generated-column': { weaker: 'Prisma has no generated columns: its migration makes %s a plain one.' },
  'logical-key': 'partial',
  'one-to-one': {
    none: 'In Prisma, only a unique key makes a relation one-to-one',
    hint: 'Make the columns of the foreign key unique.',
  },
  'partial-index': 'full',
  'operator-class': 'partial',
  extension: {
    weaker: '%s is only named in a comment: Prisma does not create it.',
    hint: 'Run CREATE EXTENSION before the first migration.',
  },
  comment: AS_DOCUMENTATION,
  'type-comment': AS_DOCUMENTATION,
  'enum-value-comment': AS_DOCUMENTATION,
  'schema-comment': AS_DOCUMENTATION,
  'code-name': 'full',
  'code-comment': 'full',
  'code-ignored': 'full',
};

/** No companion SQL makes what the code would refer to, so a migration that is to run must do without it. */
const BEYOND_POSTGRES: Partial<SupportTable> = {
  routine: 'none',
  'other-object': 'none',
  'domain-type': 'none',
  sequence: 'none',
  'index-prefix': 'full',
  'engine-option': 'partial',
};

export function prismaSupport({ prismaVersion }: WriteOptions, dialect: Dialect): SupportTable {
  return {
    ...SUPPORT,
    ...(dialect !== 'pgsql' && BEYOND_POSTGRES),
    ...(dialect === 'mssql' && { 'nulls-not-distinct': 'full', 'index-nulls-not-distinct': 'full' }),
    ...(prismaVersion === 6 && { 'partial-index': { none: 'Prisma 6 has no partial indexes' } }),
  };
}
