import { NO_SUPPORT, type SupportTable } from '../../model/features.js';
import type { WriteOptions } from '../../model/formats.js';
import type { DrizzleDialect } from './dialects.js';

const AS_JSDOC = { weaker: 'The comment on %s is only JSDoc: Drizzle does not put it in the database.' };

const SUPPORT: SupportTable = {
  ...NO_SUPPORT,
  'external-object': 'full',
  view: 'partial',
  routine: 'referred',
  policy: 'partial',
  'other-object': 'referred',
  'row-security': 'partial',
  'domain-type': 'referred',
  'composite-type': 'referred',
  sequence: 'full',
  'identity-options': 'full',
  'client-default': 'full',
  'auto-update': { weaker: '%s is set by $onUpdate: only an update through Drizzle changes it.' },
  'client-auto-update': 'full',
  'generated-column': 'full',
  'logical-key': 'full',
  'one-to-one': {
    weaker: '%s is one-to-one in the relations, but no unique key enforces that.',
    hint: 'Make the columns of the foreign key unique.',
  },
  'partial-index': 'full',
  'operator-class': 'full',
  'index-collation': 'full',
  'null-order': 'full',
  'nulls-not-distinct': 'full',
  'index-parameters': 'full',
  extension: {
    weaker: '%s is only named in a comment: Drizzle cannot create it.',
    hint: 'Run CREATE EXTENSION before the first migration.',
  },
  comment: AS_JSDOC,
  'check-comment': AS_JSDOC,
  'type-comment': AS_JSDOC,
  'enum-value-comment': AS_JSDOC,
  'schema-comment': AS_JSDOC,
  domain: {
    none: 'One file of Drizzle code has no table groups',
    hint: 'Write to a folder to get a file for each group.',
  },
  'code-name': 'full',
  'code-comment': 'full',
};

const OTHER_ENGINES: Partial<SupportTable> = {
  routine: 'none',
  'other-object': 'none',
  sequence: 'none',
  'identity-options': 'none',
  'virtual-column': 'full',
  'engine-option': 'partial',
  'type-comment': 'none',
  'enum-value-comment': 'none',
};

const DIFFERENCES: Readonly<Record<DrizzleDialect, Partial<SupportTable>>> = {
  pgsql: {},
  mysql: { ...OTHER_ENGINES, 'auto-update': 'partial', 'index-prefix': 'full' },
  sqlite: OTHER_ENGINES,
};

export function drizzleSupport({ layout }: WriteOptions, dialect: DrizzleDialect = 'pgsql'): SupportTable {
  return { ...SUPPORT, ...DIFFERENCES[dialect], ...(layout === 'folder' && { domain: 'partial' }) };
}
