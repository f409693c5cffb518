import { NO_SUPPORT, type SupportTable } from '../../model/features.js';

/** What every description of an API has: the shape of rows, and nothing of how they are stored. */
export const API_SUPPORT: SupportTable = {
  ...NO_SUPPORT,
  view: 'partial',
  'logical-key': 'full',
  'one-to-one': 'full',
  comment: 'partial',
  'type-comment': 'partial',
  'enum-value-comment': 'full',
  'code-comment': 'full',
  'code-ignored': 'partial',
};
