// The Go RelSpec's folders of scripts: {priority}_{sequence}_{name}.sql, in that order.

import { posix } from 'node:path';
import type { Report } from '../../model/diagnostics.js';
import { withSlashes } from '../../model/text.js';

export interface ScriptName {
  readonly priority: number;
  readonly sequence: number;
  readonly name: string;
}

export const NAME_PATTERN = '{priority}_{sequence}_{name}.sql';

const NUMBERED = /^0*(\d{1,4})[_-]0*(\d{1,4})[_-]([\p{L}\p{M}\p{N}_-]+)\.(?:pg)?sql$/u;

const compare = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

function scriptNameOf(path: string): ScriptName | undefined {
  // Some file systems store an accent apart from its letter.
  const [, priority, sequence, name] = NUMBERED.exec(posix.basename(withSlashes(path)).normalize()) ?? [];
  return name === undefined ? undefined : { priority: Number(priority), sequence: Number(sequence), name };
}

/** The same for each spelling of a script's file name, in any folder. */
export const keyOf = ({ priority, sequence, name }: ScriptName): string => `${priority}_${sequence}_${name}`;

export function passOver(path: string, reason: string, report: Report): void {
  report({ code: 'not-a-script', effect: 'skipped', message: `${path} is passed over: ${reason}.` });
}

/** The files that are named as scripts, in the order in which they run. The others are reported. */
export function inScriptOrder<File extends { readonly path: string }>(
  files: readonly File[],
  report: Report,
): (File & ScriptName)[] {
  const scripts = files.flatMap((file) => {
    const name = scriptNameOf(file.path);
    if (name) return [{ ...file, ...name }];
    const rule = 'with numbers up to 9999 and a name of letters, digits, _ and -';
    passOver(file.path, `it is not named ${NAME_PATTERN}, ${rule}`, report);
    return [];
  });
  return scripts.sort(
    (a, b) =>
      a.priority - b.priority ||
      a.sequence - b.sequence ||
      compare(a.name, b.name) ||
      compare(withSlashes(a.path), withSlashes(b.path)),
  );
}
