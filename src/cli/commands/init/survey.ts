// Looks through a project for the schema that its people write.

import { basename, dirname, sep } from 'node:path';
import { hasMark } from '../../../formats/banner.js';
import { FORMATS, READABLE_FORMATS, type ReadableFormat } from '../../../formats/index.js';
import { groupBy } from '../../../model/lists.js';
import { filesIn } from '../../../node/paths.js';
import { glanceAt } from '../../../node/schema-file.js';
import { isNamedLike } from '../../input/guess.js';

export interface Found {
  readonly format: ReadableFormat;
  readonly paths: readonly string[];
}

const NOT_THE_PROJECT = /^(?:dist|build|out|vendor|coverage|(?:__)?(?:tests?|fixtures)(?:__)?|testdata)$/;
const MIGRATIONS = /migrat|^drizzle$/i;

/** Much code imports an ORM. Only some of it defines tables. */
const DEFINES_TABLES: Partial<Record<ReadableFormat, RegExp>> = {
  drizzle: /['"]drizzle-orm\/\w+-core['"][\s\S]*(?:[tT]able|Enum|Schema|TableCreator)\(/,
  typeorm: /['"]typeorm['"][\s\S]*(?:@Entity\(|new EntitySchema)/,
  gorm: /\bgorm:"|^[ \t]*gorm\.Model\b/m,
};

/** SQL beside an ORM is most often its migrations, and a diagram is most often a picture of something else. */
function rankOf(format: ReadableFormat): number {
  const { isOrm, isDiagram, isSql } = FORMATS[format];
  return isDiagram ? 3 : isSql ? 2 : isOrm ? 1 : 0;
}

function formatOf(path: string): ReadableFormat | undefined {
  if (path.endsWith('_test.go')) return undefined;
  const named = READABLE_FORMATS.filter((format) => isNamedLike(format, path));
  const text = named[0] ? glanceAt(path, named[0]) : '';
  if (hasMark(text)) return undefined;
  const fitting = named.filter((format) => (DEFINES_TABLES[format] ?? FORMATS[format].looksLike)?.test(text));
  // Many kinds of JSON and YAML have a key `schemas`.
  return fitting.find((format) => !['json', 'yaml'].includes(format) || /\btables"?\s*:/.test(text));
}

function migrationsFolderOf(path: string): string | undefined {
  const folders = dirname(path).split(sep);
  const last = folders.findIndex((folder) => MIGRATIONS.test(folder));
  return last < 0 ? undefined : folders.slice(0, last + 1).join(sep);
}

/** Files that share a folder of their own make one schema, and code does wherever it lies. */
function schemasAmong(format: ReadableFormat, paths: readonly string[]): Found[] {
  const { isSql, isDiagram, inputExtensions } = FORMATS[format];
  const siblings = groupBy(paths, dirname);
  const wholeOf = (path: string): string => {
    if (isSql) return migrationsFolderOf(path) ?? path;
    const isShared = (siblings.get(dirname(path))?.length ?? 0) > 1;
    return isShared && !isDiagram && dirname(path) !== '.' ? dirname(path) : path;
  };
  const wholes = [...new Set(paths.map(wholeOf))];
  return inputExtensions && wholes.length > 0
    ? [{ format, paths: wholes }]
    : wholes.map((path) => ({ format, paths: [path] }));
}

export class Survey {
  private readonly byFormat = groupBy(
    filesIn('.', true).filter(
      (path) =>
        !dirname(path)
          .split(sep)
          .some((folder) => NOT_THE_PROJECT.test(folder)),
    ),
    formatOf,
  );

  /** Whether the project has a schema of its own in this format. */
  has(format: string): boolean {
    return [...this.byFormat.keys()].some((found) => found === format);
  }

  /** The likeliest sources. Several are equally likely. */
  candidates(stated: ReadableFormat | undefined): Found[] {
    const all = (stated ? [stated] : READABLE_FORMATS).flatMap((format) =>
      schemasAmong(format, this.byFormat.get(format) ?? []),
    );
    const measures: ((found: Found, path: string) => number)[] = [
      ({ format }) => rankOf(format),
      (_, path) => Number(!MIGRATIONS.test(basename(path))),
      (_, path) => Number(!/^(?:schema|structure)\b/i.test(basename(path))),
      (_, path) => path.split(sep).length,
    ];
    return measures.reduce((left, measure) => {
      const score = (found: Found): number => measure(found, found.paths[0] ?? '');
      const best = Math.min(...left.map(score));
      return left.filter((found) => score(found) === best);
    }, all);
  }
}
