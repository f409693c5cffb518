// Reads a file to its end, unless it is too large or has none.

import { fstatSync } from 'node:fs';
import { fail } from '../model/diagnostics.js';
import { LIMITS, pastLimit } from '../model/limits.js';
import { bytesOf, withOpenFile } from './chunks.js';
import { onFile } from './errors.js';

/** A file of this size is large, and so much of it is looked at to tell what it is. */
export const LARGE_BYTES = 2 ** 20;

function refuseSize(path: string, size: number): void {
  if (size > LIMITS.fileBytes) pastLimit(`${path} is larger than ${LIMITS.fileBytes / 1e6} MB.`, undefined);
}

/** A file or a pipe, of which only the start has been read. */
export class OpenFile {
  readonly start: Buffer;
  readonly isLarge: boolean;
  private readonly next: (length: number) => Buffer;
  /** 0 where it is not known. */
  private readonly size: number;

  constructor(
    descriptor: number,
    readonly path: string,
  ) {
    this.next = bytesOf(descriptor);
    const stats = onFile('read', path, () => fstatSync(descriptor));
    this.size = stats.isFile() ? stats.size : 0;
    this.start = this.read(Math.min(this.size || LARGE_BYTES, LARGE_BYTES));
    this.isLarge = this.start.length === LARGE_BYTES;
    // A terminal and the null device have ended by now.
    if (this.isLarge && (stats.isCharacterDevice() || stats.isBlockDevice())) {
      fail('file', `Cannot read ${path}: it is a device.`);
    }
  }

  readonly read = (length: number): Buffer => onFile('read', this.path, () => this.next(length));

  whole(): Buffer {
    if (!this.isLarge) return this.start;
    refuseSize(this.path, this.size);
    const chunks = [this.start];
    for (let chunk = this.read(LARGE_BYTES); chunk.length > 0; chunk = this.read(LARGE_BYTES)) {
      refuseSize(this.path, chunks.length * LARGE_BYTES + chunk.length);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  }
}

export const wholeFile = (path: string): Buffer =>
  onFile('read', path, () => withOpenFile(path, (descriptor) => new OpenFile(descriptor, path).whole()));
