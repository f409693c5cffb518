import { NO_SUPPORT, type SupportTable } from '../../model/features.js';

export const DCTX_SUPPORT: SupportTable = {
  ...NO_SUPPORT,
  'logical-key': 'partial',
  comment: 'full',
  'enum-value-comment': 'partial',
  'code-comment': { none: 'Clarion has one description for each thing, and no place for a second comment from code' },
};
