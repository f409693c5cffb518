// From the names that a user gives to a format and its dialect.

import { fail } from '../model/diagnostics.js';
import { didYouMean } from '../model/suggest.js';
import type { Dialect } from '../model/types.js';
import {
  FORMATS,
  type FormatName,
  READABLE_FORMATS,
  type ReadableFormat,
  WRITABLE_FORMATS,
  type WritableFormat,
} from './index.js';

export const ALL_FORMATS: readonly FormatName[] = [...new Set([...WRITABLE_FORMATS, ...READABLE_FORMATS])];

export function findFormat(name: string): FormatName | undefined {
  const wanted = name.toLowerCase();
  return ALL_FORMATS.find((format) => format === wanted || FORMATS[format].aliases?.includes(wanted));
}

function formatAmong<Name extends FormatName>(formats: readonly Name[], name: string, verb: 'read' | 'write'): Name {
  const found = findFormat(name);
  const usable = formats.find((format) => format === found);
  if (usable) return usable;
  if (name.toLowerCase() === 'sqlexec') {
    fail('format', 'sqlexec changes a database, so it cannot be used here.', { hint: 'Use relspec scripts execute.' });
  }
  const list = `relspec can ${verb}: ${formats.join(', ')}.`;
  if (found) return fail('format', `relspec cannot ${verb} ${found}.`, { hint: list });
  return refuseUnknown(name, formats, list);
}

function refuseUnknown(name: string, formats: readonly FormatName[], list: string): never {
  const suggestion = didYouMean(
    name,
    formats.flatMap((format) => [format, ...(FORMATS[format].aliases ?? [])]),
  );
  return fail('format', `There is no format ${name}.`, { hint: suggestion ? `${suggestion} ${list}` : list });
}

export const anyFormat = (name: string): FormatName =>
  findFormat(name) ?? refuseUnknown(name, ALL_FORMATS, `The formats are: ${ALL_FORMATS.join(', ')}.`);

export const readableFormat = (name: string): ReadableFormat => formatAmong(READABLE_FORMATS, name, 'read');

export const writableFormat = (name: string): WritableFormat => formatAmong(WRITABLE_FORMATS, name, 'write');

/** The engine that a format is written for: the one asked for, or else the source's where the format has it. */
export function dialectFor(format: FormatName, asked: Dialect | undefined, source: Dialect | undefined): Dialect {
  const { dialects } = FORMATS[format];
  if (asked && dialects && !dialects.includes(asked)) {
    fail('usage', `relspec writes no ${format} code for ${asked}.`, {
      hint: `The dialect can be: ${dialects.join(', ')}.`,
    });
  }
  return dialects?.find((dialect) => dialect === (asked ?? source)) ?? 'pgsql';
}
