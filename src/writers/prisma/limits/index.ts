// What Prisma cannot say of the features that it has.
import type { Limits } from '../engine.js';
import { fitClientDefaults, fitIgnored, fitLists, noteListDefaults, noteUncreatable, uncastTexts } from './columns.js';
import { countWithSerials, identitiesToSerials } from './counters.js';
import { fitEnums } from './enums.js';
import { dropChecks, fitIndexes, renewJoinTables, uniquesToIndexes } from './indexes.js';
import { fitMemberNames } from './names.js';
import { declareViews, dropUnsayable, fitSchemas } from './objects.js';
import { dropUnsayableKeys, fitLogicalKeys } from './relations.js';

export const POSTGRES_LIMITS: Limits = {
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
  unbuilt: [],
};
