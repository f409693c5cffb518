// SARIF 2.1.0, with all that GitHub's code scanning asks for.
import type { Finding } from '../findings.js';
import { type Inspection, portablePath } from './inspection.js';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** GitHub refuses a run with more. */
const MAX_RESULTS = 25_000;

/** GitHub refuses a result without a file, and a live database has none. */
const NOWHERE = { file: 'database', line: 1, column: 1 };

/** Brackets would make a link, and braces a placeholder. */
function plain(text: string): { readonly text: string } {
  return { text: text.replace(/[[\]]|\\(?=\\*[[\]])/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

function uriOf(file: string): string {
  const path = portablePath(file).replace(/\p{Cs}/gu, '\ufffd');
  const [root = ''] = /^(?:[A-Za-z]:)?\//.exec(path) ?? [];
  const rest = path.slice(root.length).split('/').map(encodeURIComponent).join('/');
  return root ? `file:///${root === '/' ? '' : root}${rest}` : rest;
}

function locationOf({ object, source = NOWHERE }: Finding, { linesOf }: Inspection): object {
  const { file, line, column } = source;
  const length = linesOf(file)[line - 1]?.length;
  const endColumn = length === undefined ? undefined : Math.max(column, length) + 1;
  const names = [object.schema, object.name, object.member].filter((name) => name !== undefined);
  return {
    physicalLocation: {
      artifactLocation: { uri: uriOf(file) },
      region: { startLine: line, startColumn: column, endLine: line, endColumn },
    },
    logicalLocations: [{ name: names.at(-1), fullyQualifiedName: names.join('.') }],
  };
}

export function printSarif(inspection: Inspection): string {
  const { findings, all } = inspection;
  const settings = inspection.settings.filter(({ level }) => level !== 'off');
  const rules = settings.map(({ name, rule, level, hint }) => ({
    id: name,
    shortDescription: plain(rule.summary),
    fullDescription: plain(`${rule.summary}. ${rule.hint}`),
    help: plain(hint),
    defaultConfiguration: { level },
  }));
  const results = (all ? findings : findings.slice(0, MAX_RESULTS)).map((finding) => ({
    ruleId: finding.rule,
    ruleIndex: settings.findIndex(({ name }) => name === finding.rule),
    level: finding.level,
    message: plain(`${finding.message} ${finding.hint}`),
    locations: [locationOf(finding, inspection)],
  }));
  const left = findings.length - results.length;
  const notice = { level: 'warning', message: plain(`${left} more findings are left out. --all lists them.`) };
  const run = {
    tool: { driver: { name: 'relspec', rules } },
    invocations: left > 0 ? [{ executionSuccessful: true, toolExecutionNotifications: [notice] }] : undefined,
    columnKind: 'utf16CodeUnits',
    results,
  };
  return `${JSON.stringify({ $schema: SCHEMA, version: '2.1.0', runs: [run] }, null, 2)}\n`;
}
