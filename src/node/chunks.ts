import { closeSync, openSync, readSync } from 'node:fs';
import { codeOf, onFile } from './errors.js';

/** Gives so many bytes, and fewer only at the end. */
export type ReadBytes = (length: number) => Buffer;

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function readSome(descriptor: number, bytes: Buffer, from: number): number {
  for (;;) {
    try {
      return readSync(descriptor, bytes, from, bytes.length - from, null);
    } catch (error) {
      // That is how Windows ends a pipe.
      if (codeOf(error) === 'EOF') return 0;
      // Whoever made the pipe may have set it not to wait.
      if (codeOf(error) !== 'EAGAIN') throw error;
      pause(1);
    }
  }
}

export function bytesOf(descriptor: number): ReadBytes {
  let hasEnded = false;
  return (length) => {
    const bytes = Buffer.allocUnsafe(length);
    let filled = 0;
    while (filled < length && !hasEnded) {
      const count = readSome(descriptor, bytes, filled);
      hasEnded = count === 0;
      filled += count;
    }
    return bytes.subarray(0, filled);
  };
}

export function withOpenFile<Result>(path: string, job: (descriptor: number) => Result): Result {
  const descriptor = openSync(path, 'r');
  try {
    return job(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export const startOf = (path: string, length: number): Buffer =>
  onFile('read', path, () => withOpenFile(path, (descriptor) => bytesOf(descriptor)(length)));
