// What TypeORM cannot say of the features that it has.
import { reportClientPackages } from '../../../lower/client-packages.js';
import type { Target } from '../../../lower/target.js';
import { fitClientValues, fitColumns, reportSpellings } from './columns.js';
import { dropComments, keepAsDocumentation } from './comments.js';
import { fitExtensions } from './extensions.js';
import { dropIndexOrder, dropUnsayableIndexes } from './indexes.js';
import { dropKeylessTables, fitKeys, reportLostRelations } from './keys.js';
import { dropUnsayableNames, referToSchemas } from './names.js';
import { adoptSequences } from './serials.js';
import { fitTypes, referToLooseEnums } from './types.js';
import { noteUnmanaged } from './unmanaged.js';
import { fitViews } from './views.js';

export const TYPEORM_PASSES: Omit<Target, 'label' | 'support'> = {
  rewrites: [keepAsDocumentation, adoptSequences, fitViews, dropUnsayableIndexes],
  limits: [dropUnsayableNames, dropKeylessTables, fitTypes, fitColumns, fitKeys, dropIndexOrder, dropComments],
  names: [
    referToLooseEnums,
    referToSchemas,
    fitClientValues,
    reportClientPackages,
    reportLostRelations,
    reportSpellings,
    noteUnmanaged,
    fitExtensions,
  ],
};
