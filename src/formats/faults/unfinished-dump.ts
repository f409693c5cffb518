// A dump that stops between two statements is valid SQL. It lacks its keys, which come last.
import type { Report } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { locator } from '../../model/positions.js';

const DUMPS = [
  { start: /^--\n-- PostgreSQL database dump\n/, end: '-- PostgreSQL database dump complete' },
  { start: /^(?:\/\*.*\n)?-- (?:MySQL|MariaDB) dump \d/, end: '-- Dump completed' },
];

export function reportUnfinishedDump({ path, text }: TextFile, report: Report): void {
  const dump = DUMPS.find(({ start }) => start.test(text));
  if (!dump || text.lastIndexOf(dump.end) >= 0) return;
  report({
    code: 'cut-off',
    effect: 'assumed',
    message: `This dump lacks its last line, "${dump.end}", and may be cut off. It is read as if it were whole.`,
    source: locator(path, text)(text.trimEnd().length),
  });
}
