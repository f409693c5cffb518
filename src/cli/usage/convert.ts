import { type Command, Option } from 'commander';
import { WRITABLE_FORMATS } from '../../formats/index.js';
import type { Flags } from '../flags.js';
import { withExecutionOptions } from './scripts.js';
import { withChecks, withInputs, withReaderSettings, withSelection, withWriterOptions } from './shared.js';

const EXAMPLES = `
Examples:
  relspec --from dbml --to drizzle             convert the DBML file in this folder
  relspec shop.dbml -o src/db/schema.ts        the extensions give the formats
  relspec shop.dbml --to drizzle -o src/db/    a file for each table group or schema
  relspec models/ --to pgsql | psql shop       a folder makes one schema
  relspec --from-conn $URL --to prisma -o prisma/schema.prisma --companion sql/
  relspec shop.dbml -o schema.sql --check      is schema.sql up to date?

Exit codes: 0 done, 1 an error, 2 --check found a difference or --strict a loss.`;

/** The Go RelSpec's older names for flags. */
const OLDER_FLAGS = [
  '--input <format>',
  '--in-file <path>',
  '--conn <url>',
  '--out-file <path>',
  '--output <format|path>',
  '--output-path <path>',
];

export function withConvertOptions(command: Command): Command {
  for (const flags of OLDER_FLAGS) command.addOption(new Option(flags).hideHelp());
  withInputs(command, 'Input and output:')
    .option('--to <format>', WRITABLE_FORMATS.join(', '))
    .option('-o, --to-path <path>', 'the output file or folder (default: standard output)')
    .option('--force', 'replace a file that relspec did not write');
  withWriterOptions(withChecks(withReaderSettings(withSelection(command))))
    .optionsGroup('For --from sqldir --to sqlexec, which runs scripts:')
    .option('--to-conn <url>', 'the database to change');
  return withExecutionOptions(command)
    .optionsGroup('Options:')
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: Flags) => {
      const { runConvert } = await import('../commands/convert.js');
      process.exitCode = await runConvert(inputs, flags, () => command.helpInformation() + EXAMPLES);
    });
}
