// What is known of templates without loading Liquid.
import type { WriteOptions } from '../../model/formats.js';

const EXTENSIONS = { markdown: '.md', zod: '.ts', kysely: '.ts' } as const;
export type BuiltInTemplate = keyof typeof EXTENSIONS;
export const BUILT_IN_TEMPLATES = Object.keys(EXTENSIONS);

/** The end of the name of a file in which relspec lists what a template wrote. */
export const RECORD_EXTENSION = '.relspec';

export const isBuiltInTemplate = (name: string): name is BuiltInTemplate => Object.hasOwn(EXTENSIONS, name);

/** Whether the options ask for files that the pattern names. */
export function namesFiles({ mode = 'database', filenamePattern }: WriteOptions): boolean {
  return mode !== 'database' || filenamePattern !== undefined;
}

/** Without a pattern, `model.go.liquid` writes `.go` files. */
export function filenamePatternOf({ template = '', filenamePattern }: WriteOptions): string {
  const path = typeof template === 'string' ? template : template.path;
  const extension = isBuiltInTemplate(path) ? EXTENSIONS[path] : /(\.\w+)\.liquid$/.exec(path)?.[1];
  return filenamePattern ?? `{{ stem }}${extension ?? '.txt'}`;
}

/** Whether a path, with either kind of slash, starts at a root or goes up a folder. */
export function leavesFolder(path: string): boolean {
  return /^(?:[\\/]|[a-z]:)/i.test(path) || path.split(/[\\/]/).includes('..');
}
