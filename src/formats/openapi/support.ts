import type { SupportTable } from '../../model/features.js';
import { API_SUPPORT } from '../api/support.js';

export const OPENAPI_SUPPORT: SupportTable = {
  ...API_SUPPORT,
  // A column that one of these fills must stay optional in a new row.
  routine: 'referred',
  sequence: 'referred',
  'identity-options': 'partial',
  'client-default': 'partial',
  'auto-update': 'full',
  'client-auto-update': 'partial',
  'generated-column': 'full',
  'virtual-column': 'full',
  'one-to-one': 'none',
};
