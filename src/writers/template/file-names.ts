// The name of each output: within the folder, fit for any file system, and unlike every other.
import { leavesFolder, RECORD_EXTENSION } from '../../formats/template/options.js';
import { fail } from '../../model/diagnostics.js';
import { foldedFileName, WINDOWS_DEVICES } from '../../select/file-names.js';
import { type Budget, compile } from './engine.js';
import type { Unit } from './units.js';

const UNFIT = /[\\/:*?"<>|\p{Cc}]/gu;
const MAX_BYTES = 255;

/** A slash in a table's name makes no folder. */
const asPartOfName = (value: unknown): string => String(value ?? '').replace(UNFIT, '_');

function problemOf(part: string): string | undefined {
  if (part === '') return 'has an empty part';
  if (part.search(UNFIT) >= 0 || /[. ]$/.test(part)) return 'is not one that Windows takes';
  if (Buffer.byteLength(part) > MAX_BYTES) return 'is too long';
  const folded = foldedFileName(part);
  return folded === '.git' || folded.endsWith(RECORD_EXTENSION) ? 'is reserved' : undefined;
}

/** Windows takes `aux.md` for a device too. */
const withoutDevice = (part: string): string =>
  part.replace(/^[^.]+/, (stem) => (WINDOWS_DEVICES.test(stem.trimEnd()) ? `${stem}_` : stem));

export function fileNamer(pattern: string, budget: Budget): (unit: Unit) => string {
  const render = compile({ path: '<filename pattern>', text: pattern }, budget, asPartOfName);
  const taken = new Map<string, { readonly unit: Unit; readonly isFolder: boolean }>();
  const hint = 'In the pattern, {{ stem }} is a name that is safe and unlike any other.';
  return (unit) => {
    const name = render(unit).trim();
    const parts = name
      .split(/[\\/]/)
      .filter((part, i, all) => part !== '.' || i === all.length - 1)
      .map(withoutDevice);
    const problem = leavesFolder(name) ? 'leaves the output folder' : parts.map(problemOf).find(Boolean);
    if (problem) fail('file-name', `The file name ${JSON.stringify(name)}, for ${unit.label}, ${problem}.`, { hint });
    for (const i of parts.keys()) {
      const [path, isFolder] = [parts.slice(0, i + 1).join('/'), i < parts.length - 1];
      const other = taken.get(foldedFileName(path));
      if (other && !(isFolder && other.isFolder)) {
        fail('file-name', `Both ${other.unit.label} and ${unit.label} would be written to ${path}.`, { hint });
      }
      taken.set(foldedFileName(path), { unit, isFolder });
    }
    return parts.join('/');
  };
}
