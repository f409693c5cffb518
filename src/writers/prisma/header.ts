// What comes before the models: a note on the database, the generator and the data source.

import { extensionSetup } from '../../formats/extension-setup.js';
import type { Provider } from '../../formats/prisma/providers.js';
import type { Database } from '../../model/database.js';
import type { WriteOptions } from '../../model/formats.js';
import { allOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import { type Block, commentLines, list, quoted } from './syntax.js';

export function introduction({ name, comment, schemas, extensions }: Database): string {
  const paragraphs = [
    name,
    comment?.trim(),
    ...schemas.map((schema) => schema.comment && `Schema ${schema.name}: ${schema.comment.trim()}`),
    extensionSetup(extensions.filter((extension) => !extension.external)),
  ];
  return commentLines('//', paragraphs.filter(Boolean).join('\n\n')).join('\n');
}

function settingsBlock(heading: string, settings: Readonly<Record<string, string | false>>): Block {
  const rows = Object.entries(settings).flatMap(([key, value]) => (value ? [{ cells: [key, `= ${value}`] }] : []));
  return { heading, groups: [rows] };
}

export function schemaInSql(schema: string, { defaultSchema }: Provider): string {
  return schema === DEFAULT_SCHEMA ? defaultSchema : schema;
}

/** `schemas` is empty where everything is in the default one. */
export function headerBlocks(
  database: Database,
  schemas: readonly string[],
  provider: Provider,
  { prismaVersion }: WriteOptions,
): Block[] {
  const isOld = prismaVersion === 6;
  const tables = allOf(database, 'tables').flatMap(({ item }) => (item.external ? [] : item));
  const previews = [
    // It is a preview feature up to 6.12.
    isOld && schemas.length > 0 && 'multiSchema',
    tables.some(({ indexes }) => indexes.some((index) => index.where)) && 'partialIndexes',
    allOf(database, 'views').length > 0 && 'views',
  ].filter((feature) => feature !== false);
  return [
    settingsBlock('generator client', {
      provider: quoted(isOld ? 'prisma-client-js' : 'prisma-client'),
      output: !isOld && quoted('../generated/prisma'),
      previewFeatures: previews.length > 0 && list(previews.map(quoted)),
    }),
    settingsBlock('datasource db', {
      provider: quoted(provider.name),
      url: isOld && 'env("DATABASE_URL")',
      schemas: schemas.length > 0 && list(schemas.map((schema) => quoted(schemaInSql(schema, provider)))),
      relationMode: tables.some(({ foreignKeys }) => foreignKeys.some((key) => key.logical)) && quoted('prisma'),
    }),
  ];
}
