import type { Feature } from '../../model/features.js';
import { COLUMN_FEATURES } from './columns.js';
import { COMMENT_FEATURES } from './comments.js';
import { ENGINE_OPTIONS } from './engine-options.js';
import type { Entry } from './entry.js';
import { HINT_FEATURES } from './hints.js';
import { MEMBER_FEATURES } from './members.js';
import { OBJECT_FEATURES } from './objects.js';

export const CATALOGUE: Readonly<Record<Feature, Entry>> = {
  ...OBJECT_FEATURES,
  ...COLUMN_FEATURES,
  ...MEMBER_FEATURES,
  'engine-option': ENGINE_OPTIONS,
  ...COMMENT_FEATURES,
  ...HINT_FEATURES,
};
