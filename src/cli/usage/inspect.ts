import { type Command, Option } from 'commander';
import type { InspectFlags } from '../commands/inspect.js';
import { withInputs, withReaderSettings, withSelection } from './shared.js';

const EXAMPLES = `
Examples:
  relspec inspect schema.sql
  relspec inspect shop.dbml --strict --format github   annotate a pull request, and fail on any finding
  relspec inspect --from-conn $URL -o report.md

Exit codes: 0 done, 1 the schema or the rules cannot be read, 2 a finding is an error.`;

export function withInspectOptions(command: Command): Command {
  withInputs(command.addOption(new Option('--output-format <format>').hideHelp()), 'Input:')
    .optionsGroup('Rules:')
    .option('--rules <file>', 'the rules file (default: .relspec-rules.yaml, if there is one)')
    .option('--list-rules', 'list the rules with their levels, and inspect nothing')
    .option('--strict', 'exit with 2 on a warning too')
    .optionsGroup('Output:')
    .option('--format <format>', 'text (default), json, markdown, sarif, or github for annotations')
    .option('-o, --output <file>', 'the output file (default: standard output)')
    .option('--all', 'list every warning, and not only the first ten of each rule')
    .option('--force', 'replace a file that relspec did not write')
    .option('--report <file>', 'write the diagnostics of reading as JSON')
    .option('-q, --quiet', 'print no diagnostics but errors');
  return withReaderSettings(withSelection(command))
    .optionsGroup('Options:')
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: InspectFlags) => {
      const { runInspect } = await import('../commands/inspect.js');
      process.exitCode = await runInspect(inputs, flags);
    });
}
