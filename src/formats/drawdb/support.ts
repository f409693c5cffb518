import { NO_SUPPORT, type SupportTable } from '../../model/features.js';

export const DRAWDB_SUPPORT: SupportTable = {
  ...NO_SUPPORT,
  inheritance: 'partial',
  'composite-type': 'partial',
  'logical-key': 'partial',
  'one-to-one': 'full',
  comment: 'partial',
  'type-comment': 'partial',
  domain: 'partial',
  'sticky-note': 'full',
  color: 'partial',
  position: 'partial',
  'code-comment': { none: 'DrawDB has one comment for each thing, and no place for a second from code' },
};
