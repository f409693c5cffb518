import type { Command } from 'commander';
import type { Flags } from '../flags.js';
import { withInputs, withReaderSettings, withSelection } from './shared.js';

const EXAMPLES = `
Examples:
  relspec verify shop.dbml            does PostgreSQL take it?
  relspec verify schema.sql --strict  and could all of it be checked?

Exit codes: 0 verified, 1 an error, a refused statement or a difference, 2 --strict found a loss or a gap.`;

export function withVerifyOptions(command: Command): Command {
  withInputs(command, 'Input:')
    .optionsGroup('Checks and reports:')
    .option('--strict', 'exit with 2 if anything is lost or could not be checked')
    .option('--report <file>', 'write every diagnostic as JSON')
    .option('-q, --quiet', 'print only what makes the run fail');
  return withReaderSettings(withSelection(command))
    .optionsGroup('Options:')
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: Flags) => {
      const { runVerify } = await import('../commands/verify.js');
      process.exitCode = await runVerify(inputs, flags);
    });
}
