import { type Command, Option } from 'commander';
import { READABLE_FORMATS } from '../../formats/index.js';
import type { DiffFlags } from '../commands/diff.js';
import { collect, withReaderSettings, withSelection, withTriggerOptions } from './shared.js';

const EXAMPLES = `
Examples:
  relspec diff old.sql new.sql                               what has changed?
  relspec diff --from-conn $URL --to-path shop.dbml --check  has the database drifted?
  relspec diff --from-conn $URL --to-path shop.dbml --format sql

Exit codes: 0 done, 1 an error, or a plan that is refused or fails --verify, 2 --check found a difference.`;

/** The Go RelSpec's names for the two sides. */
const OTHER_FLAGS = ['source', 'target'].flatMap((side) =>
  ['type', 'path', 'conn'].map((part) => `--${side}-${part} <value>`),
);

export function withDiffOptions(command: Command): Command {
  for (const flags of OTHER_FLAGS) command.addOption(new Option(flags).hideHelp());
  command
    .addOption(new Option('--output-format <format>').hideHelp())
    .argument('[old]', 'a file, a folder or a database URL')
    .argument('[new]', 'the same for the new side')
    .optionsGroup('The two sides:')
    .option('--from <format>', `the old side's format: ${READABLE_FORMATS.join(', ')}`)
    .option('--from-path <path>', 'its file or folder', collect)
    .option('--from-conn <url>', 'or its live database')
    .option('--to <format>', "the new side's format")
    .option('--to-path <path>', 'its file or folder', collect)
    .option('--to-conn <url>', 'or its live database')
    .option('--rename <old=new>', 'a table (users=people) or column (users.name=title) that was renamed', collect)
    .optionsGroup('Output:')
    .option('--format <format>', 'text (default), json, markdown, html, or sql for a migration')
    .option('-o, --output <file>', 'the output file (default: standard output)')
    .option('--force', 'replace a file that relspec did not write')
    .option('--layout <file>', 'html: place the tables as a page saved them')
    .option('--check', 'exit with 2 if there is a difference')
    .option('--report <file>', 'write every diagnostic as JSON')
    .option('-q, --quiet', 'print no diagnostics but errors')
    .optionsGroup('For --format sql:')
    .option('--allow <hazards>', 'data-loss, security or all', collect)
    .option('--concurrently', 'build indexes without blocking writes')
    .option('--down', 'write the reverse migration')
    .option('--verify', 'try it in embedded PostgreSQL first, and write nothing if it fails');
  return withReaderSettings(withSelection(withTriggerOptions(command, 'Triggers, for the new side:')))
    .optionsGroup('Options:')
    .addHelpText('after', EXAMPLES)
    .action(async (old: string | undefined, wanted: string | undefined, flags: DiffFlags) => {
      const { runDiff } = await import('../commands/diff.js');
      process.exitCode = await runDiff(
        [old, wanted].filter((side) => side !== undefined),
        flags,
      );
    });
}
