import { type Command, Option } from 'commander';
import type { Flags } from '../flags.js';
import { withChecks, withInputs, withReaderSettings, withSelection, withTemplateOptions } from './shared.js';

const EXAMPLES = `
Examples:
  relspec templ shop.dbml --template markdown -o docs/schema.md
  relspec templ --from-conn $URL --template kysely -o src/db/types.ts
  relspec templ schema.sql --template model.liquid --mode table -o models/ \\
    --filename-pattern "{{ name | pascal_case }}.java"

Exit codes: 0 done, 1 an error, 2 --check found a difference or --strict a loss.`;

export function withTemplOptions(command: Command): Command {
  withInputs(command.addOption(new Option('--to-path <path>').hideHelp()), 'Input and output:')
    .option('-o, --output <path>', 'the output file or folder (default: standard output)')
    .option('--force', 'replace a file that relspec did not write');
  return withChecks(withReaderSettings(withSelection(withTemplateOptions(command, 'Template:'))))
    .optionsGroup('Options:')
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: Flags) => {
      const { runTempl } = await import('../commands/templ.js');
      process.exitCode = await runTempl(inputs, flags);
    });
}
