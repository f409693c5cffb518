import { NO_SUPPORT, type SupportTable } from '../../model/features.js';

export const INI_SUPPORT: SupportTable = {
  ...NO_SUPPORT,
  sequence: 'partial',
  'client-default': 'partial',
  'logical-key': 'partial',
  'one-to-one': 'full',
  comment: 'partial',
  'code-comment': { none: 'INI has one label for each column, and no place for other comments from code' },
};
