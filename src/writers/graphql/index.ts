import { GRAPHQL_SUPPORT } from '../../formats/graphql/support.js';
import { apiRewrites, dropMemberLabels } from '../../lower/passes/api.js';
import { dropDatabaseName } from '../../lower/passes/bare.js';
import type { BuiltInWriter } from '../writer.js';
import { printDocument } from './document.js';
import {
  dropDefaults,
  dropEmptyTypes,
  dropRules,
  tellNames,
  tellSchemas,
  tellTypes,
  tellUncountedIds,
} from './limits.js';

const LABEL = 'GraphQL';

export const graphqlWriter: BuiltInWriter = {
  name: 'graphql',
  targets: ({ naming }) => [
    {
      label: LABEL,
      support: GRAPHQL_SUPPORT,
      rewrites: [...apiRewrites(LABEL), tellUncountedIds, dropDefaults],
      // The second time is for the defaults that columns took over from their domain types.
      limits: [dropDatabaseName(LABEL), dropEmptyTypes, dropDefaults, dropRules],
      names: [dropMemberLabels(LABEL), tellTypes, tellSchemas, tellNames(naming)],
    },
  ],
  write: (database, { naming }) => [{ path: 'schema.graphql', text: printDocument(database, naming) }],
};
