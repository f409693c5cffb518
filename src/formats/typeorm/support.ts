import type { SupportTable } from '../../model/features.js';
import type { OtherDialect } from '../../sql/engines/syntax.js';

export const RETYPE_HINT =
  '--companion restores the type. migration:generate then offers to drop the column and add it again: never run that.';

export const TYPEORM_SUPPORT: SupportTable = {
  'external-object': 'full',
  view: 'partial',
  routine: 'referred',
  trigger: 'none',
  policy: 'none',
  rule: 'none',
  grant: 'none',
  'other-object': 'referred',
  partition: 'none',
  inheritance: 'none',
  'row-security': 'none',
  'domain-type': 'none',
  'composite-type': { none: 'TypeORM has no composite types', hint: RETYPE_HINT },
  sequence: 'referred',
  'sequence-owner': 'none',
  // The code creates no sequence, so it limits none.
  'sequence-type': 'full',
  'identity-options': 'partial',
  'client-default': 'partial',
  'auto-update': { weaker: '%s is set by the code: only an update through TypeORM changes it.' },
  'client-auto-update': 'full',
  'generated-column': 'full',
  'virtual-column': 'none',
  collation: 'partial',
  'exclusion-constraint': 'full',
  'logical-key': 'full',
  'temporal-key': 'none',
  'deferrable-constraint': 'partial',
  'unvalidated-constraint': 'none',
  'unenforced-constraint': 'none',
  'uninherited-check': 'none',
  'match-full': 'none',
  'partial-set-action': 'none',
  'one-to-one': {
    weaker: '%s is one-to-one in the code, but no unique key enforces that.',
    hint: 'Make the columns of the foreign key unique.',
  },
  'partial-index': 'full',
  'index-prefix': 'none',
  'covering-index': 'none',
  'operator-class': 'none',
  'index-collation': 'none',
  'null-order': 'none',
  'nulls-not-distinct': 'none',
  'index-nulls-not-distinct': 'none',
  'index-parameters': 'none',
  storage: 'none',
  'engine-option': 'none',
  extension: 'partial',
  comment: 'partial',
  'check-comment': 'none',
  'type-comment': 'none',
  'enum-value-comment': 'none',
  'schema-comment': 'none',
  domain: 'none',
  'sticky-note': 'none',
  color: 'none',
  position: 'none',
  'dashed-line': 'none',
  'code-name': 'full',
  'code-comment': 'full',
  'code-ignored': 'none',
};

const WITHOUT_COMPANION: SupportTable = {
  ...TYPEORM_SUPPORT,
  'composite-type': 'none',
  'virtual-column': 'full',
  'engine-option': 'partial',
};

/** What is left to answer once the engine's own rules have been applied. */
export const ENGINE_SUPPORT: Readonly<Record<OtherDialect, SupportTable>> = {
  mysql: { ...WITHOUT_COMPANION, 'auto-update': 'full' },
  sqlite: WITHOUT_COMPANION,
  // These are the only unique keys that it has.
  mssql: { ...WITHOUT_COMPANION, 'nulls-not-distinct': 'full', 'index-nulls-not-distinct': 'full' },
};
