// What is known of each format without loading its reader or writer.

import { fail } from '../model/diagnostics.js';
import type { WriteOptions } from '../model/formats.js';
import { didYouMean } from '../model/suggest.js';
import { isGenerated } from './banner.js';

export const READABLE_FORMATS = ['dbml', 'pgsql', 'json', 'yaml'] as const;
export const WRITABLE_FORMATS = ['dbml', 'drizzle', 'pgsql', 'json', 'yaml'] as const;
export type ReadableFormat = (typeof READABLE_FORMATS)[number];
export type WritableFormat = (typeof WRITABLE_FORMATS)[number];
export type FormatName = ReadableFormat | WritableFormat;

export interface Format {
  readonly description: string;
  readonly aliases?: readonly string[];
  /** A path that ends in one of these is one file of this format. */
  readonly extensions: readonly string[];
  /** Whether a text looks like this format. */
  readonly looksLike?: RegExp;
  /** Whether a text that the output would replace is someone's own work, and not earlier output. */
  readonly isOwnWork: (text: string) => boolean;
  /** The options of its writer. */
  readonly options?: readonly (keyof WriteOptions)[];
}

const lacksBanner = (text: string): boolean => text.trim() !== '' && !isGenerated(text);

export const FORMATS: Readonly<Record<FormatName, Format>> = {
  dbml: {
    description: 'DBML, the language of dbdiagram.io',
    extensions: ['.dbml'],
    looksLike: /^[ \t]*(?:(?:table|tablepartial|enum|project)[ \t][^\n{:]*(?:\[[^\]]*\])?\s*\{|(?:re)?use[ \t]+[*{])/im,
    isOwnWork: lacksBanner,
  },
  drizzle: {
    description: 'Drizzle ORM schema for PostgreSQL',
    extensions: ['.ts', '.mts', '.cts'],
    isOwnWork: lacksBanner,
    options: ['bigint', 'importExtension'],
  },
  pgsql: {
    description: 'PostgreSQL script, folder of migrations, or live database',
    looksLike: /^[ \t]*create\s+(?:unlogged\s+)?(?:table|type|schema|extension)\s/im,
    aliases: ['postgres', 'postgresql'],
    extensions: ['.sql', '.pgsql'],
    isOwnWork: lacksBanner,
    options: ['drop', 'ifNotExists', 'createDatabase', 'transaction'],
  },
  json: {
    description: "relspec's model as JSON; also reads the Go RelSpec's",
    extensions: ['.json'],
    isOwnWork: (text) => /^\s*[{[]\s*[^\s\]}]/.test(text) && !/"relspec"\s*:\s*\d+\s*[,}]/.test(text),
    looksLike: /^\s*\{[\s\S]*"(?:relspec|schemas)"\s*:/,
  },
  yaml: {
    description: "relspec's model as YAML; also reads the Go RelSpec's",
    aliases: ['yml'],
    extensions: ['.yaml', '.yml'],
    isOwnWork: (text) => /^[\w$-]+:/m.test(text) && !/^relspec: \d/m.test(text),
    looksLike: /^(?:relspec|schemas):/m,
  },
};

export function findFormat(name: string): FormatName | undefined {
  const wanted = name.toLowerCase();
  return WRITABLE_FORMATS.find((format) => format === wanted || FORMATS[format].aliases?.includes(wanted));
}

function formatAmong<Name extends FormatName>(formats: readonly Name[], name: string, verb: 'read' | 'write'): Name {
  const found = findFormat(name);
  const usable = formats.find((format) => format === found);
  if (usable) return usable;
  const list = `relspec can ${verb}: ${formats.join(', ')}.`;
  if (found) return fail('format', `relspec cannot ${verb} ${found}.`, { hint: list });
  const suggestion = didYouMean(
    name,
    formats.flatMap((format) => [format, ...(FORMATS[format].aliases ?? [])]),
  );
  return fail('format', `There is no format ${name}.`, { hint: suggestion ? `${suggestion} ${list}` : list });
}

export const readableFormat = (name: string): ReadableFormat => formatAmong(READABLE_FORMATS, name, 'read');
export const writableFormat = (name: string): WritableFormat => formatAmong(WRITABLE_FORMATS, name, 'write');
