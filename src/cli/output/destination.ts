// Where the output goes, and what writing it there would change.

import { extname, join } from 'node:path';
import { isPartOfFolder } from '../../formats/banner.js';
import { writableFormat } from '../../formats/choose.js';
import { FORMATS, WRITABLE_FORMATS, type WritableFormat } from '../../formats/index.js';
import { namesFiles } from '../../formats/template/options.js';
import { fail } from '../../model/diagnostics.js';
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { withUnixLines } from '../../model/text.js';
import type { Inputs } from '../../node/inputs.js';
import { currentText } from '../../node/outputs.js';
import { exists, fileIdentity, filesIn, hasExtensionOf, isFolder } from '../../node/paths.js';
import type { Request } from '../flags.js';

/** Undefined where neither a flag nor the output's extension says. */
export function outputFormatOf({ to, output }: Request, isForced: boolean): WritableFormat | undefined {
  const isFile = output !== undefined && !isFolder(output);
  const named = isFile ? WRITABLE_FORMATS.find((format) => hasExtensionOf(format, output)) : undefined;
  const format = to === undefined ? named : writableFormat(to);
  if (isFile && format && format !== 'template' && named && !hasExtensionOf(format, output) && !isForced) {
    fail('usage', `${output} is named like a ${named} file, but the output is ${format}.`, {
      hint: 'Use --force if that is what you want.',
    });
  }
  return format;
}

/** A path that does not exist yet is a file if it has an extension. */
export function layoutOf(output: string | undefined): 'file' | 'folder' {
  if (output === undefined) return 'file';
  if (exists(output)) return isFolder(output) ? 'folder' : 'file';
  return /[\\/]$/.test(output) || extname(output) === '' ? 'folder' : 'file';
}

/** A template can write any file, so its options decide, and no extension. */
export function templateLayoutOf(output: string | undefined, options: WriteOptions): 'file' | 'folder' {
  return output !== undefined && (namesFiles(options) || isFolder(output) || /[\\/]$/.test(output)) ? 'folder' : 'file';
}

export interface Changes {
  /** Of every file, changed or not. */
  readonly paths: readonly string[];
  readonly changed: readonly (TextFile & { readonly old?: string })[];
  /** Files that relspec wrote into the folder earlier, and no longer would. */
  readonly stale: readonly string[];
  /** Files without a banner that are still as relspec wrote them, and the list that will say so next time. */
  readonly untouched?: ReadonlySet<string>;
  readonly record?: TextFile & { readonly isCurrent: boolean };
}

export function changesAt(output: string, files: readonly TextFile[], inputs: Inputs): Changes {
  const isInFolder = layoutOf(output) === 'folder';
  const placed = files.map(({ path, text }) => ({ path: isInFolder ? join(output, path) : output, text }));
  const input = placed.find(({ path }) => inputs.includes(path));
  if (input) fail('output-is-input', `${input.path} is an input, so it cannot be the output.`);

  // Git may have changed the line endings, which is no reason to write a file again.
  const changed = placed
    .map((file) => ({ ...file, old: currentText(file.path) }))
    .filter(({ old, text }) => old === undefined || withUnixLines(old) !== withUnixLines(text));
  const kept = new Set(placed.map(({ path }) => fileIdentity(path)));
  const isSibling = (path: string): boolean =>
    placed.some((file) => extname(file.path) === extname(path)) && !kept.has(fileIdentity(path));
  const others = isFolder(output) ? filesIn(output, false).filter(isSibling) : [];
  const stale = others.filter((path) => !inputs.includes(path) && isPartOfFolder(currentText(path) ?? ''));
  return { paths: placed.map(({ path }) => path), changed, stale };
}

export function companionAt(
  path: string,
  files: readonly TextFile[],
  inputs: Inputs,
): Changes & { readonly path: string; readonly format: WritableFormat } {
  if (exists(path) && !isFolder(path)) fail('usage', `The companion SQL needs a folder, but ${path} is a file.`);
  return { path, format: 'pgsql', ...changesAt(`${path}/`, files, inputs) };
}

export function refuseOwnWork({ changed, untouched }: Changes, format: WritableFormat): void {
  const own = changed.find(
    ({ path, old }) => old !== undefined && !untouched?.has(path) && FORMATS[format].isOwnWork(old),
  );
  if (!own) return;
  const message = `${own.path} was not written by relspec${untouched ? ', or has been edited since' : ''}.`;
  fail('not-generated', message, { hint: 'Use --force to replace it.' });
}
