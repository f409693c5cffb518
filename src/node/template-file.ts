import { lstatSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { BUILT_IN_TEMPLATES, isBuiltInTemplate } from '../formats/template/options.js';
import { fail } from '../model/diagnostics.js';
import type { TemplateFile } from '../model/formats.js';
import { didYouMean } from '../model/suggest.js';
import { withSlashes } from '../model/text.js';
import type { Inputs } from './inputs.js';
import { exists, fileIdentity } from './paths.js';

/** Where a path leads, even one whose end does not exist yet. Undefined for a link to nothing. */
function realPathOf(path: string): string | undefined {
  if (exists(path)) return realpathSync(path);
  const parent = dirname(path);
  const isLink = exists(parent) && !fileIdentity(parent) && lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  const above = isLink || parent === path ? undefined : realPathOf(parent);
  return above && join(above, relative(parent, path));
}

/** Whether a path is in the folder, wherever symbolic links lead. */
export function isWithin(folder: string, path: string): boolean {
  const [root, real] = [realPathOf(resolve(folder)), realPathOf(resolve(path))];
  const way = root && real && relative(root, real);
  return Boolean(way) && !isAbsolute(way ?? '') && way?.split(sep)[0] !== '..';
}

/** The name of a built-in template stays a name. A file counts as an input from then on, and so do its partials. */
export function templateAt(path: string, inputs: Inputs): string | TemplateFile {
  if (isBuiltInTemplate(path)) return path;
  if (/^\w*$/.test(path) && !exists(path)) {
    fail('file', `There is no template ${path}.`, {
      hint: didYouMean(path, BUILT_IN_TEMPLATES) ?? `Name a Liquid file, or one of: ${BUILT_IN_TEMPLATES.join(', ')}.`,
    });
  }
  const folder = dirname(path);
  return {
    ...inputs.read(path),
    partial(name) {
      const partial = join(folder, withSlashes(name));
      if (!fileIdentity(partial)) return undefined;
      return isWithin(folder, partial)
        ? inputs.read(partial)
        : fail('template', `${name} is a link that leads out of the template's folder.`);
    },
  };
}
