import { NO_SUPPORT, type SupportTable } from '../../model/features.js';

export const DBML_SUPPORT: SupportTable = {
  ...NO_SUPPORT,
  sequence: 'partial',
  'client-default': 'partial',
  'logical-key': 'partial',
  'one-to-one': 'full',
  comment: 'full',
  'enum-value-comment': 'full',
  domain: 'partial',
  'sticky-note': 'full',
  color: 'full',
  'dashed-line': 'full',
  'code-comment': { none: 'DBML has one note for each thing, and no place for a second comment from code' },
};
