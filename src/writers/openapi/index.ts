import { dump } from 'js-yaml';
import { OPENAPI_SUPPORT } from '../../formats/openapi/support.js';
import { apiRewrites, dropMemberLabels } from '../../lower/passes/api.js';
import { dropEmptySchemas } from '../../lower/passes/loose.js';
import type { Target } from '../../lower/target.js';
import type { BuiltInWriter } from '../writer.js';
import { documentOf } from './document.js';
import { dropCounterOptions, dropEmptyEnums, fitChecks, tellKeywordNames, tellMissingPaths } from './limits.js';

const LABEL = 'OpenAPI';

const SHAPES: Target = {
  label: LABEL,
  support: OPENAPI_SUPPORT,
  rewrites: apiRewrites(LABEL),
  limits: [dropEmptyEnums, fitChecks, dropCounterOptions],
  names: [dropMemberLabels(LABEL), dropEmptySchemas(LABEL), tellKeywordNames],
};

const NO_CLIENT = { none: "The server does not run the ORM's client" };

const SERVER: Target = {
  label: LABEL,
  support: { 'client-default': NO_CLIENT, 'client-auto-update': NO_CLIENT },
  names: [tellMissingPaths],
};

export const openapiWriter: BuiltInWriter = {
  name: 'openapi',
  targets: ({ api }) => (api ? [SHAPES, SERVER] : [SHAPES]),
  write(database, { api, openapiYaml }) {
    const json = JSON.stringify(documentOf(database, api), undefined, 2);
    if (!openapiYaml) return [{ path: 'openapi.json', text: `${json}\n` }];
    return [{ path: 'openapi.yaml', text: dump(JSON.parse(json), { lineWidth: -1 }) }];
  },
};
