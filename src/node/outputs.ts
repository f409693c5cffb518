// Changes the output files: all of them, or none.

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
import { roughText } from './decode.js';
import { codeOf, onFile } from './errors.js';
import { exists, fileIdentity, isFolder } from './paths.js';
import { uninterrupted } from './signals.js';

interface OutputFile {
  readonly path: string;
  readonly text: string | Buffer;
}

/** The text that is at the path now, if a file is. */
export function currentText(path: string): string | undefined {
  return fileIdentity(path) ? onFile('read', path, () => roughText(readFileSync(path))) : undefined;
}

function statsOf(path: string): Stats | undefined {
  const stats = onFile('write', path, () => statSync(path, { throwIfNoEntry: false }));
  return stats?.isDirectory() ? fail('file', `Cannot write ${path}: it is a folder.`) : stats;
}

/** One step of clearing up that the system refuses must not stop the others. */
function tryEach(steps: readonly (() => void)[]): void {
  for (const step of steps) {
    try {
      step();
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
    }
  }
}

/** New files wait beside their places, and old ones are only moved aside, so each step can be taken back. */
class Replacement {
  private readonly staged: { readonly path: string; readonly temporary: string; readonly target: string }[] = [];
  private readonly setAside: string[] = [];
  private undoSteps: (() => void)[] = [];
  private names = 0;

  /** It keeps a file's permissions, and writes through a symbolic link. */
  stage({ path, text }: OutputFile): void {
    const stats = statsOf(path);
    onFile('write', path, () => {
      const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
      const target = stats ? realpathSync(path) : isLink ? resolve(dirname(path), readlinkSync(path)) : path;
      const created = mkdirSync(dirname(target), { recursive: true });
      if (created) this.undoSteps.push(() => rmSync(created, { recursive: true }));
      const temporary = this.nameBeside(target);
      this.undoSteps.push(() => rmSync(temporary));
      writeFileSync(temporary, text, { flag: 'wx' });
      if (stats) chmodSync(temporary, stats.mode);
      this.staged.push({ path, temporary, target });
    });
  }

  /** A folder among the stale must hold nothing but stale files. */
  commit(stale: readonly string[]): void {
    const folders = new Set(stale.filter(isFolder));
    for (const path of stale) if (!folders.has(path)) onFile('write', path, () => this.moveAside(path));
    for (const file of this.staged) {
      onFile('write', file.path, () => {
        // Nothing can fail after the last, so a single file is replaced in one step.
        if (file !== this.staged.at(-1) && exists(file.target)) this.moveAside(file.target);
        this.move(file.temporary, file.target);
      });
    }
    this.undoSteps = [];
    tryEach(this.setAside.map((path) => () => rmSync(path)));
    tryEach([...folders].map((path) => () => rmdirSync(path)));
  }

  /** After a commit, it does nothing. */
  undo(): void {
    tryEach(this.undoSteps.toReversed());
  }

  private nameBeside(path: string): string {
    return join(dirname(path), `.${basename(path).slice(0, 50)}.${process.pid}-${this.names++}.tmp`);
  }

  private move(from: string, to: string): void {
    renameSync(from, to);
    this.undoSteps.push(() => renameSync(to, from));
  }

  private moveAside(path: string): void {
    const aside = this.nameBeside(path);
    this.move(path, aside);
    this.setAside.push(aside);
  }
}

/** For a program that handles Ctrl-C itself. */
export function replaceFile(file: OutputFile): void {
  const replacement = new Replacement();
  try {
    replacement.stage(file);
    replacement.commit([]);
  } finally {
    replacement.undo();
  }
}

/** Writes the files and removes the stale. A failure or Ctrl-C leaves all as it was. */
export async function replaceFiles(files: readonly OutputFile[], stale: readonly string[] = []): Promise<void> {
  // A device or a pipe cannot be replaced. It may also wait for its reader, so Ctrl-C must still work then.
  const streams = files.filter(({ path }) => statsOf(path)?.isFile() === false);
  for (const { path, text } of streams) onFile('write', path, () => writeFileSync(path, text));
  if (files.length === streams.length && stale.length === 0) return;
  await uninterrupted(async (isInterrupted) => {
    const replacement = new Replacement();
    try {
      for (const file of files) if (!streams.includes(file)) replacement.stage(file);
      if (!(await isInterrupted())) replacement.commit(stale);
    } finally {
      replacement.undo();
    }
  });
}
