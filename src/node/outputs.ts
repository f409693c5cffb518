import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fail } from '../model/diagnostics.js';
import { onFile } from './errors.js';
import { fileIdentity, isFolder } from './inputs.js';

/** The text that is at the path now, if a file is. */
export function currentText(path: string): string | undefined {
  return fileIdentity(path) ? onFile('read', path, () => readFileSync(path, 'utf8')) : undefined;
}

function statsOf(path: string): Stats | undefined {
  const stats = onFile('write', path, () => statSync(path, { throwIfNoEntry: false }));
  return stats?.isDirectory() ? fail('file', `Cannot write ${path}: it is a folder.`) : stats;
}

/**
 * Writes every file beside its place first, and only then moves them all in, so a failure leaves the old ones whole.
 * It keeps a file's permissions, and writes through a symbolic link.
 */
export function replaceFiles(files: readonly { readonly path: string; readonly text: string | Buffer }[]): void {
  const staged: { readonly path: string; readonly temporary: string; readonly target: string }[] = [];
  const newFolders: string[] = [];
  try {
    for (const { path, text } of files) {
      const stats = statsOf(path);
      onFile('write', path, () => {
        // A device or a pipe cannot be replaced.
        if (stats && !stats.isFile()) return writeFileSync(path, text);
        const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
        const target = stats ? realpathSync(path) : isLink ? resolve(dirname(path), readlinkSync(path)) : path;
        const created = mkdirSync(dirname(target), { recursive: true });
        if (created) newFolders.push(created);
        const temporary = join(
          dirname(target),
          `.${basename(target).slice(0, 50)}.${process.pid}-${staged.length}.tmp`,
        );
        staged.push({ path, temporary, target });
        writeFileSync(temporary, text, { flag: 'wx' });
        if (stats) chmodSync(temporary, stats.mode);
      });
    }
    for (const { path, temporary, target } of staged) onFile('write', path, () => renameSync(temporary, target));
  } catch (error) {
    for (const path of [...staged.map(({ temporary }) => temporary), ...newFolders]) {
      rmSync(path, { force: true, recursive: true });
    }
    throw error;
  }
}

/** A folder among them must be empty by its turn. */
export function removeFiles(paths: readonly string[]): void {
  for (const path of paths) onFile('write', path, () => (isFolder(path) ? rmdirSync(path) : rmSync(path)));
}
