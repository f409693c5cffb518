import { fail } from '../model/diagnostics.js';

const REASONS = new Map(
  Object.entries({
    ENOENT: 'there is no such file or folder',
    EACCES: 'permission is denied',
    EPERM: 'permission is denied',
    EISDIR: 'it is a folder',
    ENOTDIR: 'a part of that path is not a folder',
    EEXIST: 'a part of that path is not a folder',
    ENOSPC: 'the disk is full',
    EDQUOT: 'the disk quota is used up',
    EFBIG: 'it is larger than the system allows',
    EBUSY: 'another program is using it',
    EROFS: 'the disk is read-only',
    ELOOP: 'its symbolic links form a loop',
    ENAMETOOLONG: 'its name is too long',
  }),
);

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

export const unexpected = (error: unknown): string =>
  `relspec failed unexpectedly: ${error instanceof Error ? error.message : error}`;

export const reasonFor = (code: string): string => REASONS.get(code) ?? code;

/** Runs an operation on a file, and puts what the system refuses in plain words. */
export function onFile<Result>(verb: 'read' | 'write', path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    return fail('file', `Cannot ${verb} ${path}: ${reasonFor(code)}.`);
  }
}
