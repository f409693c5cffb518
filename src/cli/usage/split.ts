import { type Command, Option } from 'commander';
import { WRITABLE_FORMATS } from '../../formats/index.js';
import type { SplitFlags } from '../commands/split.js';
import {
  choice,
  collect,
  withChecks,
  withInputs,
  withReaderSettings,
  withSelection,
  withWriterOptions,
} from './shared.js';

const EXAMPLES = `
Examples:
  relspec split shop.dbml --table orders --with-related -o orders.sql
  relspec split shop.dbml --domain billing -o billing.dbml
  relspec split dump.sql --by schema --to dbml -o parts/    a file for each schema

Exit codes: 0 done, 1 an error, 2 --check found a difference or --strict a loss.`;

/** The Go RelSpec's names for flags. */
const OTHER_FLAGS = ['--output <format|path>', '--output-path <path>'];
const OTHER_LISTS = ['--schemas <pattern>', '--tables <pattern>', '--exclude-tables <pattern>'];

export function withSplitOptions(command: Command): Command {
  for (const flags of OTHER_FLAGS) command.addOption(new Option(flags).hideHelp());
  for (const flags of OTHER_LISTS) command.addOption(new Option(flags).argParser(collect).hideHelp());
  withInputs(command, 'Input and output:')
    .option('--to <format>', WRITABLE_FORMATS.join(', '))
    .option('-o, --to-path <path>', 'the output file or folder (default: standard output)')
    .option('--force', 'replace a file that relspec did not write')
    .addOption(choice('--by <unit>', 'write a file for each, into a folder', 'schema', 'domain'));
  withSelection(command)
    .option('--domain <pattern>', 'only the tables of these Domains', collect)
    .option('--with-related', 'take along the tables and views that the part refers to');
  return withWriterOptions(withChecks(withReaderSettings(command)))
    .optionsGroup('Options:')
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: SplitFlags) => {
      const { runSplit } = await import('../commands/split.js');
      process.exitCode = await runSplit(inputs, flags);
    });
}
