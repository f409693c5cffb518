import type { Difference } from '../compare/differences.js';
import { countOf, groupBy } from '../model/lists.js';
import { displayName } from '../model/names.js';

export interface Differences {
  readonly differences: readonly Difference[];
  /** The kinds of thing that one side has and the other's format cannot say. */
  readonly notCompared: readonly string[];
}

const SIGNS = { added: '+', removed: '-', changed: '~' };
const MAX_LENGTH = 160;

function nameOf({ object }: Difference): string {
  const { member } = object;
  return displayName(object) + (member === undefined ? '' : member.startsWith('(') ? member : `.${member}`);
}

export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

/** Two long texts are shown from just before the place where they part. */
export function excerpts(from: string, to: string): [string, string] {
  let same = 0;
  while (same < from.length && from[same] === to[same]) same++;
  const start = Math.max(from.length, to.length) > MAX_LENGTH ? Math.max(0, same - MAX_LENGTH / 4) : 0;
  const cut = (text: string): string =>
    (start > 0 ? '...' : '') + text.slice(start, start + MAX_LENGTH) + (text.length > start + MAX_LENGTH ? '...' : '');
  return [cut(from), cut(to)];
}

export function detailsOf({ change, properties }: Difference, code: (text: string) => string): string[] {
  return properties.map(({ name, from, to }) => {
    const [before, after] = excerpts(oneLine(from ?? ''), oneLine(to ?? ''));
    if (change !== 'changed') {
      return name === 'definition' ? code(before || after) : `${name}: ${code(before || after)}`;
    }
    return `${name}: ${from === undefined ? 'none' : code(before)} -> ${to === undefined ? 'none' : code(after)}`;
  });
}

export function summaryOf({ differences, notCompared }: Differences): string[] {
  const counts = [...groupBy(differences, ({ change }) => change)].map(
    ([change, group]) => `${group.length} ${change}`,
  );
  return [
    differences.length === 0
      ? 'No differences.'
      : `${countOf(differences.length, 'difference')}: ${counts.sort().join(', ')}.`,
    ...(notCompared.length > 0 ? [`Not compared: ${notCompared.join('; ')}.`] : []),
  ];
}

export function printDifference(difference: Difference): string {
  const heading = `${SIGNS[difference.change]} ${difference.kind} ${oneLine(nameOf(difference))}`;
  return [heading, ...detailsOf(difference, String)].join('\n    ');
}

function printText(result: Differences): string {
  const lines = result.differences.map(printDifference);
  return `${[...lines, ...(lines.length > 0 ? [''] : []), ...summaryOf(result)].join('\n')}\n`;
}

/** A code span whose fence is longer than any run of backticks in the text, and whose bars do not end a cell. */
export function codeSpan(text: string): string {
  const fence = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  const padding = fence.length > 1 ? ' ' : '';
  return fence + padding + text.replace(/(?<!\\)\\*\|/g, (bar) => `${bar.slice(0, -1).repeat(2)}\\|`) + padding + fence;
}

function printMarkdown(result: Differences): string {
  const rows = result.differences.map((difference) => {
    const cells = [
      difference.change,
      difference.kind,
      codeSpan(oneLine(nameOf(difference))),
      detailsOf(difference, codeSpan).join('<br>'),
    ];
    return `| ${cells.join(' | ')} |`;
  });
  const table =
    rows.length > 0 ? [['| Change | Kind | Name | Details |', '|---|---|---|---|', ...rows].join('\n')] : [];
  const [summary, ...notes] = summaryOf(result);
  return `${['### Schema changes', summary, ...table, ...notes].join('\n\n')}\n`;
}

export const DIFF_PRINTERS = {
  text: printText,
  json: ({ differences, notCompared }: Differences): string =>
    `${JSON.stringify({ differences, notCompared }, null, 2)}\n`,
  markdown: printMarkdown,
};

/** Whether the text is a diff in one of these formats, and so nobody's own work. */
export function isPrintedDiff(text: string): boolean {
  return /^(?:No differences\.|\d+ differences?: .*\.)$/m.test(text) || /^\{\s*"differences": \[/.test(text);
}
