// Notices changes by looking, not by the system's events. Those miss network and container mounts, and lose track of a
// file that is saved by renaming another, or whose folder is made anew.

import { RelspecError } from '../model/diagnostics.js';
import { filesIn, isSqliteFile, stampOf } from './paths.js';
import { isNamedLikeSqlite, schemaStateOf } from './sqlite/header.js';

const QUICKEST_MILLISECONDS = 100;
/** Looking takes at most one part in so many of the time. */
const REST_FACTOR = 20;

/** Runs a job again and again, with at least this pause between two runs. Returns the function that stops it. */
export function repeat(job: () => void | Promise<void>, milliseconds: number): () => void {
  let timer: NodeJS.Timeout | undefined = setTimeout(run, milliseconds);
  async function run(): Promise<void> {
    const start = performance.now();
    await job();
    timer &&= setTimeout(run, Math.max(milliseconds, REST_FACTOR * (performance.now() - start)));
  }
  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}

/** A program may write rows all the time, and into the log alone. */
function schemaStampOf(path: string): string {
  try {
    return schemaStateOf(path).stamp;
  } catch {
    return stampOf(path);
  }
}

function folderStampOf(folder: string, counts: (path: string) => boolean): string {
  try {
    return JSON.stringify(filesIn(folder, true).flatMap((path) => (counts(path) ? [path, stampOf(path)] : [])));
  } catch (error) {
    if (error instanceof RelspecError) return '';
    throw error;
  }
}

/** Add a path before reading it, so that no change falls between the two. */
export class Watcher {
  private readonly watched = new Map<string, { readonly look: () => string; stamp: string }>();

  /** The file need not exist yet. */
  addFile(path: string): void {
    const stamp = isNamedLikeSqlite(path) || isSqliteFile(path) ? schemaStampOf : stampOf;
    this.add(`file ${path}`, () => stamp(path));
  }

  addFolder(path: string, counts: (path: string) => boolean): void {
    this.add(`folder ${path}`, () => folderStampOf(path, counts));
  }

  /** Calls `onChange` once the changes have come to rest. Returns the function that stops it. */
  start(onChange: () => void): () => void {
    let wasChanging = false;
    return repeat(() => {
      const isChanging = this.look();
      if (wasChanging && !isChanging) onChange();
      wasChanging = isChanging;
    }, QUICKEST_MILLISECONDS);
  }

  private add(key: string, look: () => string): void {
    if (!this.watched.has(key)) this.watched.set(key, { look, stamp: look() });
  }

  private look(): boolean {
    let hasChanged = false;
    for (const entry of this.watched.values()) {
      const stamp = entry.look();
      hasChanged ||= stamp !== entry.stamp;
      entry.stamp = stamp;
    }
    return hasChanged;
  }
}
