// What is at a path, and what a folder holds.
import { type BigIntStats, type Dirent, fstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { FORMATS, type FormatName } from '../formats/index.js';
import { codeOf, onFile } from './errors.js';
import { hasSqliteHeader, headerOf } from './sqlite/header.js';

/** Undefined where the path cannot be reached. Reading or writing it then says why. */
export function statsOf(path: string | number): BigIntStats | undefined {
  try {
    return typeof path === 'number' ? fstatSync(path, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

export function isLoopOfLinks(path: string): boolean {
  try {
    statSync(path, { throwIfNoEntry: false });
    return false;
  } catch (error) {
    return codeOf(error) === 'ELOOP';
  }
}

/** The same for every path to one file, and undefined where there is no file. */
export function fileIdentity(path: string | number): string | undefined {
  const stats = statsOf(path);
  if (!stats?.isFile()) return undefined;
  // Some network drives give every file the number 0.
  return stats.ino === 0n && typeof path === 'string' ? realpathSync.native(path) : `${stats.dev}:${stats.ino}`;
}

/** It changes whenever the file does. */
export function stampOf(path: string): string {
  const stats = statsOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : '';
}

export function isSqliteFile(path: string): boolean {
  try {
    return fileIdentity(path) !== undefined && hasSqliteHeader(headerOf(path));
  } catch {
    return false;
  }
}

export const exists = (path: string): boolean => statsOf(path) !== undefined;

export const isFolder = (path: string): boolean => statsOf(path)?.isDirectory() ?? false;

export function hasExtensionOf(format: FormatName, path: string): boolean {
  return FORMATS[format].extensions.includes(extname(path).toLowerCase());
}

export const entriesIn = (folder: string): Dirent[] =>
  onFile('read', folder, () => readdirSync(folder, { withFileTypes: true }));

/** In a fixed order. It skips what is hidden or installed, and follows no link to a folder. */
function entriesBelow(folder: string, isRecursive: boolean): [path: string, entry: Dirent][] {
  return entriesIn(folder)
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return isRecursive ? entriesBelow(path, true) : [];
      return [[path, entry]];
    });
}

export function filesIn(folder: string, isRecursive: boolean): string[] {
  return entriesBelow(folder, isRecursive).flatMap(([path, entry]) =>
    entry.isFile() || fileIdentity(path) ? path : [],
  );
}

/** The symbolic links that lead to nothing or form a loop, at any depth. */
export function brokenLinksIn(folder: string): string[] {
  return entriesBelow(folder, true).flatMap(([path, entry]) => (entry.isSymbolicLink() && !exists(path) ? path : []));
}
