import type { ScriptName } from '../../../formats/script/numbered.js';
import type { TextFile } from '../../../model/formats.js';
import { plainText } from '../../../model/text.js';
import { aligned } from '../../terminal/columns.js';
import { paint } from '../../terminal/print.js';

export function tableOf(rows: readonly (readonly (string | number)[])[]): string {
  return paint(undefined, `${aligned(rows.map((row) => row.map(String))).join('\n')}\n`);
}

function lineCountOf(text: string): number {
  const lines = plainText(text).split('\n');
  return lines.length - Number(lines.at(-1) === '');
}

export function listingOf(files: readonly (TextFile & ScriptName)[]): string {
  return tableOf([
    ['NO', 'PRIORITY', 'SEQUENCE', 'NAME', 'LINES', 'FILE'],
    ...files.map(({ priority, sequence, name, text, path }, i) => [
      i + 1,
      priority,
      sequence,
      name,
      lineCountOf(text),
      path,
    ]),
  ]);
}
