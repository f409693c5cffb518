// Looks for a project's files, and for settings in them.

import { posix } from 'node:path';
import { parse } from 'jsonc-parser';
import { RelspecError } from '../../../model/diagnostics.js';
import type { ReadContext, TextFile } from '../../../model/formats.js';
import { remembered } from '../../../model/lists.js';
import { refuseOverflowIn } from '../../../model/overflow.js';
import { withSlashes } from '../../../model/text.js';

const MAX_LEVELS = 12;

/** A path, and the file that it is relative to. */
export interface Place {
  readonly path: string;
  readonly from: TextFile;
}

/** Comments and trailing commas are allowed. */
export function jsonIn(file: TextFile): unknown {
  try {
    return parse(file.text, [], { allowTrailingComma: true });
  } catch (error) {
    return refuseOverflowIn(error, [file]);
  }
}

export function fieldOf(json: unknown, ...path: string[]): unknown {
  const own = (owner: unknown, name: string): unknown =>
    typeof owner === 'object' && owner !== null ? Object.getOwnPropertyDescriptor(owner, name)?.value : undefined;
  return path.reduce(own, json);
}

/** The strings in a value, in order, whatever lists and conditions they are in. */
export function stringsIn(json: unknown): string[] {
  if (typeof json === 'string') return [json];
  return typeof json === 'object' && json !== null ? Object.values(json).flatMap(stringsIn) : [];
}

/** The targets of the pattern that fits best, with its `*` filled in. */
export function expand(specifier: string, patterns: unknown): string[] {
  const exact = fieldOf(patterns, specifier);
  if (exact !== undefined) return stringsIn(exact);
  const fitting = Object.entries(patterns ?? {}).flatMap(([pattern, targets]) => {
    const [start = '', end] = pattern.split('*');
    if (end === undefined || !specifier.startsWith(start) || !specifier.endsWith(end)) return [];
    const middle = specifier.slice(start.length, specifier.length - end.length);
    return { length: start.length, targets: stringsIn(targets).map((target) => target.replace('*', () => middle)) };
  });
  return fitting.sort((a, b) => b.length - a.length)[0]?.targets ?? [];
}

export const folderOf = ({ path }: TextFile): string => posix.dirname(withSlashes(path));

export class Files {
  private readonly found = new Map<string, Promise<TextFile[]>>();

  constructor(private readonly context: ReadContext) {}

  /** The first of the files that can be read. One that cannot is no error until something needs it. */
  async firstOf(paths: readonly string[], from: TextFile): Promise<TextFile | undefined> {
    for (const path of paths) {
      try {
        const file = await this.context.loadImport(path, from);
        if (file) return file;
      } catch (error) {
        if (!(error instanceof RelspecError)) throw error;
      }
    }
    return undefined;
  }

  /** The files of these names in the folder of `from` and above it, the nearest first, and one for each folder. */
  allAbove(names: readonly string[], from: TextFile): Promise<TextFile[]> {
    return remembered(this.found, [folderOf(from), ...names].join('\0'), async () => {
      const files = new Map<string, TextFile>();
      for (let level = 0; level < MAX_LEVELS; level++) {
        const paths = names.map((name) => '../'.repeat(level) + name);
        const file = await this.firstOf(paths, from);
        if (file) files.set(file.path, file);
      }
      return [...files.values()];
    });
  }

  async above(names: readonly string[], from: TextFile): Promise<TextFile | undefined> {
    return (await this.allAbove(names, from))[0];
  }
}
