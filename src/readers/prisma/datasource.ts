// What the data source says: the engine, who keeps relations whole, and the extensions.

import { PROVIDER_NAMES, PROVIDERS, type Provider } from '../../formats/prisma/providers.js';
import type { Extension } from '../../model/database.js';
import { fail, type Report } from '../../model/diagnostics.js';
import { didYouMean } from '../../model/suggest.js';
import { attributeOf, type Block, callsIn, mainArgument, namedArgument, settingOf, textOf } from './syntax.js';

export interface Datasource {
  readonly provider: Provider;
  /** The client imitates foreign keys, and the database has none. */
  readonly hasLogicalKeys: boolean;
  readonly extensions: readonly Extension[];
  /** The block that the files would need, where they have none. */
  readonly standIn?: string;
}

function assumed(blocks: readonly Block[], report: Report): Datasource {
  const message = 'There is no datasource block, so the schema is read as one for PostgreSQL.';
  const hint = 'If the schema has several files, give their folder.';
  report({ code: 'unknown-engine', effect: 'assumed', message, hint, source: blocks[0]?.source });
  const schemas = [
    ...new Set(blocks.flatMap((block) => textOf(mainArgument(attributeOf(block, 'schema'), 'map')) ?? [])),
  ];
  const settings = ['provider = "postgresql"', schemas.length > 0 ? `schemas = ${JSON.stringify(schemas)}` : ''];
  return {
    provider: PROVIDERS.pgsql,
    hasLogicalKeys: false,
    extensions: [],
    standIn: `datasource db {\n${settings.join('\n')}\n}`,
  };
}

export function datasourceOf(blocks: readonly Block[], report: Report): Datasource {
  const block = blocks.find(({ kind }) => kind === 'datasource');
  if (!block) return assumed(blocks, report);
  const { value, source = block.source } = settingOf(block, 'provider') ?? {};
  const name = value?.kind === 'string' ? value.text : '';
  if (name === 'mongodb')
    fail('unknown-engine', 'This schema is for MongoDB, which has no tables to read.', { source });
  const known = [...PROVIDER_NAMES.keys()];
  const provider =
    PROVIDER_NAMES.get(name) ??
    fail('unknown-engine', `The provider must be one of these strings: ${known.join(', ')}.`, {
      source,
      hint: didYouMean(name, known),
    });
  if (name === 'cockroachdb') {
    report({ code: 'unknown-engine', effect: 'assumed', message: 'CockroachDB is read as PostgreSQL.', source });
  }
  const mode = settingOf(block, 'relationMode') ?? settingOf(block, 'referentialIntegrity');
  const listed = settingOf(block, 'extensions');
  const extensions = callsIn(listed?.value).map((call): Extension => {
    const name = textOf(namedArgument(call, 'map')) ?? call.name;
    if (namedArgument(call, 'version')) {
      const message = `The version of the extension ${name} is not read.`;
      report({ code: 'not-read', effect: 'dropped', message, object: { name }, source: listed?.source });
    }
    return { name, schema: textOf(namedArgument(call, 'schema')), source: listed?.source };
  });
  return { provider, hasLogicalKeys: textOf(mode?.value) === 'prisma', extensions };
}
