import { BANNER } from '../../formats/banner.js';
import type { Database } from '../../model/database.js';
import type { WriteOptions } from '../../model/formats.js';
import { displayName } from '../../model/names.js';
import { componentsOf, type Resource } from './components.js';
import { type Json, paragraphs } from './json.js';
import { RESOLVESPEC } from './servers/resolvespec.js';
import { RESTHEADSPEC } from './servers/restheadspec.js';
import { failureResponses, hasRoute, SECURITY_SCHEMES, type Server } from './servers/server.js';

const SERVERS = { resolvespec: RESOLVESPEC, restheadspec: RESTHEADSPEC };

function pathsOf(resources: readonly Resource[], server: Server): Json {
  const entries = resources.flatMap((resource) => {
    const base = `/${[resource.source.schema, resource.source.name].map(encodeURIComponent).join('/')}`;
    return Object.entries(server.routesOf(resource)).map(([rest, item]) => [base + rest, item]);
  });
  return Object.fromEntries(entries);
}

export function documentOf(database: Database, api: WriteOptions['api']): Json {
  const server = api && SERVERS[api];
  const { resources, schemas } = componentsOf(database, Object.keys(server?.schemas ?? {}), server !== undefined);
  const head = {
    openapi: '3.1.0',
    'x-generator': BANNER,
    info: {
      title: database.name || 'API',
      version: '1.0.0',
      description: paragraphs(database.comment, server?.description),
    },
  };
  if (!server) return { ...head, paths: {}, components: { schemas: Object.fromEntries(schemas) } };
  const routed = resources.filter(({ source }) => hasRoute(source));
  const tags = new Map(routed.map(({ source }) => [displayName(source), source.item.comment]));
  return {
    ...head,
    security: [...Object.keys(SECURITY_SCHEMES).map((name) => ({ [name]: [] })), {}],
    tags: [...tags].map(([name, description]) => ({ name, description })),
    paths: pathsOf(routed, server),
    components: {
      schemas: { ...Object.fromEntries(schemas), ...server.schemas },
      parameters: server.parameters,
      headers: server.headers,
      responses: failureResponses(server.failure),
      securitySchemes: SECURITY_SCHEMES,
    },
  };
}
