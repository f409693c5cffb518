import { NO_SUPPORT, type SupportTable } from '../../model/features.js';
import type { OtherDialect } from '../../sql/engines/syntax.js';

export const RETYPE_HINT =
  '--companion restores the type. migration:generate then offers to drop the column and add it again: never run that.';

export const TYPEORM_SUPPORT: SupportTable = {
  ...NO_SUPPORT,
  'external-object': 'full',
  view: 'partial',
  routine: 'referred',
  'other-object': 'referred',
  'composite-type': { none: 'TypeORM has no composite types', hint: RETYPE_HINT },
  sequence: 'referred',
  // The code creates no sequence, so it limits none.
  'sequence-type': 'full',
  'identity-options': 'partial',
  'client-default': 'partial',
  'auto-update': { weaker: '%s is set by the code: only an update through TypeORM changes it.' },
  'client-auto-update': 'full',
  'generated-column': 'full',
  collation: 'partial',
  'exclusion-constraint': 'full',
  'logical-key': 'full',
  'deferrable-constraint': 'partial',
  'one-to-one': {
    weaker: '%s is one-to-one in the code, but no unique key enforces that.',
    hint: 'Make the columns of the foreign key unique.',
  },
  'partial-index': 'full',
  extension: 'partial',
  comment: 'partial',
  'code-name': 'full',
  'code-comment': 'full',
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
