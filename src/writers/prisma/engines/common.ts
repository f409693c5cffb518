// What the providers other than PostgreSQL have in common.
import { PROVIDERS } from '../../../formats/prisma/providers.js';
import type { Rules } from '../../../lower/engines/rules.js';
import { engineTarget } from '../../../lower/engines/target.js';
import type { Engine, Limit } from '../engine.js';
import { fitClientDefaults, fitIgnored, noteUncreatable } from '../limits/columns.js';
import { fitEnums } from '../limits/enums.js';
import { dropChecks, fitIndexes, renewJoinTables, uniquesToIndexes } from '../limits/indexes.js';
import { fitMemberNames } from '../limits/names.js';
import { declareViews, dropUnsayable, fitSchemas } from '../limits/objects.js';
import { dropUnsayableKeys, fitLogicalKeys } from '../limits/relations.js';
import { fitSetNull } from './actions.js';
import { fitCounters, fitTypes } from './columns.js';
import { defaultInSql } from './defaults.js';
import { fitEngineOptions } from './options.js';

interface Differences extends Pick<Engine, 'scalarOf' | 'takesConstant' | 'takesNow'> {
  readonly rules: Rules;
  readonly indexMethods?: readonly string[];
  /** These run before the columns get the types that Prisma builds. */
  readonly limits?: readonly Limit[];
  /** These run on the keys that are left. */
  readonly names?: readonly Limit[];
  readonly unbuilt?: readonly Limit[];
}

export function engineWith({
  rules,
  indexMethods = [],
  limits = [],
  names = [],
  unbuilt = [],
  ...rest
}: Differences): Engine {
  const { syntax } = rules;
  return {
    ...PROVIDERS[syntax.dialect],
    ...rest,
    rules: engineTarget(rules),
    indexMethods: ['btree', ...indexMethods],
    printType: syntax.printType,
    typeInSql: syntax.printType,
    defaultInSql: (column) => defaultInSql(column, syntax),
    passes: {
      rewrites: [],
      limits: [
        dropUnsayable,
        fitEnums,
        declareViews,
        fitEngineOptions,
        ...limits,
        fitTypes,
        fitClientDefaults,
        dropChecks,
        uniquesToIndexes,
        fitIndexes,
        renewJoinTables,
        dropUnsayableKeys,
        fitSetNull,
        fitMemberNames,
      ],
      names: [fitLogicalKeys, fitCounters, fitIgnored, noteUncreatable, fitSchemas, ...names],
      unbuilt,
    },
  };
}
