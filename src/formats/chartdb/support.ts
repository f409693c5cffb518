import { NO_SUPPORT, type SupportTable } from '../../model/features.js';

export const CHARTDB_SUPPORT: SupportTable = {
  ...NO_SUPPORT,
  view: 'partial',
  'composite-type': 'partial',
  sequence: 'partial',
  'client-default': 'partial',
  collation: 'partial',
  'logical-key': 'partial',
  'one-to-one': 'full',
  comment: 'partial',
  domain: 'partial',
  'sticky-note': 'full',
  color: 'partial',
  position: 'partial',
  'code-comment': { none: 'ChartDB has one comment for each thing, and no place for a second from code' },
};
