// What the providers other than PostgreSQL have in common.
import { PROVIDERS } from '../../../formats/prisma/providers.js';
import type { Rules } from '../../../lower/engines/rules.js';
import { engineTarget } from '../../../lower/engines/target.js';
import { globalSite, Losses } from '../../../lower/sites.js';
import type { Pass, Target } from '../../../lower/target.js';
import { mapSchemas } from '../../../lower/traverse.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';
import type { Engine, Limit } from '../engine.js';
import { fitClientDefaults, fitIgnored, noteUncreatable } from '../limits/columns.js';
import { fitEnums } from '../limits/enums.js';
import { dropChecks, fitIndexes, renewJoinTables, uniquesToIndexes } from '../limits/indexes.js';
import { fitMemberNames } from '../limits/names.js';
import { declareViews, dropUnsayable, fitSchemas } from '../limits/objects.js';
import { dropUnsayableKeys, fitLogicalKeys } from '../limits/relations.js';
import { fitSetNull } from './actions.js';
import { dropEmptyTables, fitCounters, fitTypes } from './columns.js';
import { defaultInSql, fitDefaults } from './defaults.js';
import { addTableOptions, fitEngineOptions } from './options.js';

interface Differences extends Pick<Engine, 'scalarOf' | 'takesConstant' | 'takesNow'> {
  readonly rules: Rules;
  readonly indexMethods?: readonly string[];
  /** These run before the columns get the types that Prisma builds. */
  readonly limits?: readonly Limit[];
  /** These run on the keys that are left. */
  readonly names?: readonly Limit[];
  readonly unbuilt?: readonly Limit[];
}

/** Where schemas are folded into one, only the default one's comment has a place. */
const dropSchemaComments =
  ({ names }: Rules): Pass =>
  (database, losses) =>
    mapSchemas(database, (schema) => {
      if (!schema.comment || schema.name === DEFAULT_SCHEMA || names.keepsSchemas(database)) return schema;
      const message = 'The comment on %s is left out, as the schema is.';
      return { ...schema, comment: losses.drop('schema-comment', () => globalSite('schema', schema), message) };
    });

/** The engine's rules, for tables without the clauses that Prisma cannot say: the sizes of keys depend on those. */
function targetOf(rules: Rules): Target {
  const options = fitEngineOptions(rules.syntax.dialect);
  const { limits = [], ...target } = engineTarget({
    ...rules,
    rewrites: [options, dropSchemaComments(rules), ...rules.rewrites],
  });
  // A collation that the rules add would not last, so only its loss is worth a word.
  const quiet =
    (pass: Pass): Pass =>
    (database, { report }, original) =>
      pass(database, new Losses((each) => each.code !== 'key-collation' && report(each)), original);
  return { ...target, limits: [...limits.map(quiet), options] };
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
    rules: targetOf(rules),
    indexMethods: ['btree', ...indexMethods],
    printType: syntax.printType,
    typeInSql: syntax.printType,
    defaultInSql: (column) => defaultInSql(column, syntax),
    passes: {
      rewrites: [],
      limits: [
        dropUnsayable,
        dropEmptyTables,
        fitEnums,
        declareViews,
        addTableOptions,
        ...limits,
        fitDefaults,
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
