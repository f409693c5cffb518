import { NO_SUPPORT, type SupportTable } from '../../model/features.js';

/** GORM has all that Bun has. */
export const BUN_SUPPORT: SupportTable = {
  ...NO_SUPPORT,
  'external-object': 'full',
  routine: 'referred',
  'other-object': 'referred',
  sequence: 'referred',
  // The code creates no sequence, so it limits none.
  'sequence-type': 'full',
  'generated-column': { weaker: '%s is not written by the code, but its migration makes a plain column of it.' },
  'logical-key': 'partial',
  'one-to-one': {
    weaker: '%s is one-to-one in the code, but no unique key enforces that.',
    hint: 'Make the columns of the foreign key unique.',
  },
  extension: { weaker: '%s is only named in a comment: the code does not create it.' },
  'code-name': 'full',
  'code-comment': 'full',
};

export const GORM_SUPPORT: SupportTable = {
  ...BUN_SUPPORT,
  'client-default': 'partial',
  'auto-update': { weaker: '%s is set by the code: only an update through GORM changes it.' },
  'client-auto-update': 'full',
  'partial-index': 'full',
  'covering-index': 'partial',
  'operator-class': 'full',
  'index-collation': 'full',
  'null-order': 'full',
  'index-nulls-not-distinct': 'full',
  'index-parameters': 'partial',
  comment: 'partial',
};
