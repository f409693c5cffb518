// From a schema and a rules file to a printed report.
import type { Diagnostic } from '../model/diagnostics.js';
import type { Finding } from './findings.js';
import { checkInspectOptions, type InspectOptions } from './options.js';
import { PRINTERS } from './print/index.js';
import { summaryOf } from './print/inspection.js';
import { RULES } from './rules/index.js';
import { runRules } from './run-rules.js';
import { type Subject, scopeOf } from './scope.js';
import { defaultSettingOf, type Setting, settingsIn } from './settings.js';

interface Inspected {
  readonly text: string;
  readonly summary: string;
  readonly findings: readonly Finding[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Checks the options too. The YAML parser is loaded only for a rules file. */
export async function settingsFor(options: InspectOptions): Promise<Setting[]> {
  checkInspectOptions(options);
  const { rules } = options;
  if (rules === undefined) return RULES.map(defaultSettingOf);
  const { path, text } = typeof rules === 'string' ? { path: '<rules>', text: rules } : rules;
  const { parseYaml } = await import('../formats/data/parse-yaml.js');
  return settingsIn(parseYaml({ path, text }));
}

export function inspectSubject(subject: Subject, settings: readonly Setting[], options: InspectOptions): Inspected {
  const diagnostics: Diagnostic[] = [];
  const scope = scopeOf(subject, options, (diagnostic) => diagnostics.push(diagnostic));
  const findings = runRules(scope, settings);
  const inspection = { findings, settings, tables: scope.tables.length, all: options.all, linesOf: scope.linesOf };
  return {
    text: PRINTERS[options.format ?? 'text'](inspection),
    summary: summaryOf(inspection),
    findings,
    diagnostics,
  };
}
