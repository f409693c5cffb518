import { NO_SUPPORT, type SupportTable } from '../../model/features.js';

export const MERMAID_SUPPORT: SupportTable = {
  ...NO_SUPPORT,
  'logical-key': 'full',
  'unenforced-constraint': 'partial',
  'one-to-one': 'full',
  comment: 'partial',
  color: 'partial',
  'dashed-line': 'full',
  'code-comment': { none: 'Mermaid has one comment for each column, and no place for a second from code' },
};
