import { codeSpan } from '../../diff/print.js';
import type { SourceLocation } from '../../model/diagnostics.js';
import { displayLocation } from '../../model/diagnostics.js';
import { countOf, groupBy } from '../../model/lists.js';
import type { Finding } from '../findings.js';
import { visible } from '../wording.js';
import { type Inspection, portablePath, summaryOf } from './inspection.js';
import { printSarif } from './sarif.js';

const MAX_WARNINGS_SHOWN = 10;

const placeOf = (source: SourceLocation): string => visible(displayLocation(source));

const byRule = (findings: readonly Finding[]): [Finding, Finding[]][] =>
  [...groupBy(findings, ({ rule }) => rule).values()].map((group) => [group[0] as Finding, group]);

function printText(inspection: Inspection): string {
  const groups = byRule(inspection.findings).map(([{ rule, level, hint }, group]) => {
    const isCut = !inspection.all && level === 'warning' && group.length > MAX_WARNINGS_SHOWN + 1;
    const lines = (isCut ? group.slice(0, MAX_WARNINGS_SHOWN) : group).map(
      ({ source, message }) => `${source ? `${placeOf(source)}: ` : ''}${message}`,
    );
    if (isCut) lines.push(`... and ${group.length - MAX_WARNINGS_SHOWN} more (see --all)`);
    const heading = `${level} ${visible(rule)}${group.length > 1 ? ` (${group.length})` : ''}`;
    return [heading, ...lines, visible(hint)].join('\n  ');
  });
  return `${[...groups, summaryOf(inspection)].join('\n\n')}\n`;
}

const PLAIN_WORD = /^(?!www\.)(?:→|\(?[\p{L}\p{N}]+(?:[_.'-][\p{L}\p{N}]+)*[),.:;!?]*)$/iu;

/** Each word that could be markup, a link or a mention becomes code. */
function prose(text: string): string {
  return visible(text).replace(/\S+/g, (word) => (PLAIN_WORD.test(word) ? word : codeSpan(word)));
}

function printMarkdown(inspection: Inspection): string {
  const sections = byRule(inspection.findings).flatMap(([{ rule, level, hint }, group]) => {
    const rows = group.map(
      ({ source, message }) => `| ${source ? codeSpan(placeOf(source)) : ''} | ${prose(message)} |`,
    );
    return [
      `#### ${prose(rule)}: ${countOf(group.length, level)}`,
      prose(hint),
      ['| Where | Finding |', '|---|---|', ...rows].join('\n'),
    ];
  });
  return `${['### Schema inspection', summaryOf(inspection), ...sections].join('\n\n')}\n`;
}

function printJson({ findings, tables }: Inspection): string {
  const errors = findings.filter(({ level }) => level === 'error').length;
  return `${JSON.stringify({ findings, summary: { errors, warnings: findings.length - errors, tables } }, null, 2)}\n`;
}

/** Workflow commands. A message ends at a line break, and a property at a comma or colon too. */
function printGithub(inspection: Inspection): string {
  const commands = inspection.findings.map(({ rule, level, message, hint, source }) => {
    const place = source && { file: portablePath(source.file), line: source.line, col: source.column };
    const properties = Object.entries({ ...place, title: rule }).map(
      ([key, value]) => `${key}=${String(value).replace(/[%:,\p{Cc}]/gu, encodeURIComponent)}`,
    );
    return `::${level} ${properties.join(',')}::${`${message}\n${visible(hint)}`.replace(/[%\n]/g, encodeURIComponent)}`;
  });
  return `${[...commands, summaryOf(inspection)].join('\n')}\n`;
}

export const PRINTERS = {
  text: printText,
  json: printJson,
  markdown: printMarkdown,
  sarif: printSarif,
  github: printGithub,
};

/** Whether the text is a report in one of these formats, and so nobody's own work. */
export function isPrintedInspection(text: string): boolean {
  return (
    /^(?:No findings|\d+ (?:error|warning)s?(?: and \d+ warnings?)?) in \d+ tables?\.$/m.test(text) ||
    /^\{\s*(?:"findings": \[|"\$schema": "[^"]*sarif[^}]*"name": "relspec")/.test(text)
  );
}
