// What TypeORM cannot say of the features that it has.

import { reportClientPackages } from '../../../lower/passes/client-packages.js';
import type { Target } from '../../../lower/target.js';
import { POSTGRES } from '../postgres.js';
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

export const POSTGRES_PASSES: Omit<Target, 'label' | 'support'> = {
  rewrites: [keepAsDocumentation, adoptSequences, fitViews, dropUnsayableIndexes(POSTGRES)],
  limits: [
    dropUnsayableNames(POSTGRES),
    dropKeylessTables(POSTGRES),
    fitTypes,
    fitColumns,
    fitKeys(POSTGRES),
    dropIndexOrder,
    dropComments,
  ],
  names: [
    referToLooseEnums,
    referToSchemas,
    fitClientValues,
    reportClientPackages,
    reportLostRelations(POSTGRES),
    reportSpellings,
    noteUnmanaged(POSTGRES),
    fitExtensions,
  ],
};
