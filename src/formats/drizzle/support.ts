import type { SupportTable } from '../../model/features.js';
import type { WriteOptions } from '../../model/formats.js';

const AS_JSDOC = { weaker: 'The comment on %s is only JSDoc: Drizzle does not put it in the database.' };

const SUPPORT: SupportTable = {
  'external-object': 'full',
  view: { none: 'relspec does not write Drizzle views' },
  routine: 'referred',
  trigger: 'none',
  policy: { none: 'relspec does not write Drizzle policies' },
  rule: 'none',
  grant: 'none',
  'other-object': 'referred',
  partition: 'none',
  inheritance: 'none',
  'row-security': 'partial',
  'domain-type': 'referred',
  'composite-type': 'referred',
  sequence: 'full',
  'sequence-owner': 'none',
  'sequence-type': 'none',
  'identity-options': 'full',
  'client-default': {
    none: 'relspec does not write $defaultFn',
    hint: 'Give the value in each insert, or use a default that the database makes.',
  },
  'auto-update': { weaker: '%s is set by $onUpdate: only an update through Drizzle changes it.' },
  'client-auto-update': 'full',
  'generated-column': 'full',
  'virtual-column': 'none',
  collation: 'none',
  'exclusion-constraint': 'none',
  'logical-key': 'full',
  'temporal-key': 'none',
  'deferrable-constraint': 'none',
  'unvalidated-constraint': 'none',
  'unenforced-constraint': 'none',
  'uninherited-check': 'none',
  'match-full': 'none',
  'partial-set-action': 'none',
  'one-to-one': {
    weaker: '%s is one-to-one in relations(), but no unique key enforces that.',
    hint: 'Make the columns of the foreign key unique.',
  },
  'partial-index': 'full',
  'covering-index': 'none',
  'operator-class': 'full',
  'index-collation': 'full',
  'null-order': 'full',
  'nulls-not-distinct': 'full',
  'index-nulls-not-distinct': 'none',
  'index-parameters': 'full',
  storage: 'none',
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
  'sticky-note': 'none',
  color: 'none',
  position: 'none',
  'dashed-line': 'none',
  'code-name': 'full',
  'code-comment': 'full',
  'code-ignored': 'none',
};

export function drizzleSupport({ layout }: WriteOptions): SupportTable {
  return layout === 'folder' ? { ...SUPPORT, domain: 'partial' } : SUPPORT;
}
