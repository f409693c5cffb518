// What Prisma cannot say of the features that it has.
import type { Target } from '../../../lower/target.js';
import { fitClientDefaults, fitIgnored, fitLists, noteListDefaults, noteUncreatable, uncastTexts } from './columns.js';
import { countWithSerials, identitiesToSerials } from './counters.js';
import { fitEnums } from './enums.js';
import { dropChecks, fitIndexes, fitMemberNames, renewJoinTables, uniquesToIndexes } from './indexes.js';
import { declareViews, dropUnsayable, fitSchemas } from './objects.js';
import { dropUnsayableKeys, fitLogicalKeys } from './relations.js';

export const PRISMA_PASSES: Pick<Target, 'rewrites' | 'limits' | 'names'> = {
  rewrites: [countWithSerials],
  limits: [
    dropUnsayable,
    fitEnums,
    declareViews,
    identitiesToSerials,
    fitLists,
    noteListDefaults,
    uncastTexts,
    fitClientDefaults,
    dropChecks,
    uniquesToIndexes,
    fitIndexes,
    renewJoinTables,
    dropUnsayableKeys,
    fitMemberNames,
  ],
  // These need to know what is left, and which enums have to be there before the migration.
  names: [fitLogicalKeys, fitIgnored, noteUncreatable, fitSchemas],
};
