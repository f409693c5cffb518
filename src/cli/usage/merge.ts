import { type Command, Option } from 'commander';
import { WRITABLE_FORMATS } from '../../formats/index.js';
import type { MergeFlags } from '../commands/merge.js';
import { choice, collect, withChecks, withReaderSettings, withSelection, withWriterOptions } from './shared.js';

const EXAMPLES = `
Examples:
  relspec merge shop.dbml billing.sql -o all.dbml      add what the first lacks
  relspec merge $URL next.prisma -o all.sql --on-conflict last
  relspec merge a.dbml b.dbml -o all.sql --on-conflict fail --check

Exit codes: 0 done, 1 an error or a conflict with --on-conflict fail, 2 --check found a difference or --strict a loss.`;

export function withMergeOptions(command: Command): Command {
  for (const flags of ['--output <format|path>', '--output-path <path>'])
    command.addOption(new Option(flags).hideHelp());
  command
    .argument('[source...]', 'files, folders or database URLs, of any formats')
    .optionsGroup('Sources and output:')
    .option('--target <format>', "the first source's format")
    .option('--target-path <path>', 'its file or folder')
    .option('--target-conn <url>', 'or its live database')
    .option('--source <format>', 'the format of the sources after it')
    .option('--source-path <path>', 'a file or folder to add', collect)
    .option('--source-conn <url>', 'a live database to add', collect)
    .option('--from <format>', 'the format of every source')
    .option('--to <format>', WRITABLE_FORMATS.join(', '))
    .option('-o, --to-path <path>', 'the output file or folder (default: standard output)')
    .option('--force', 'replace a file that relspec did not write')
    .addOption(
      choice('--on-conflict <side>', 'the source that wins (default: first), or fail', 'first', 'last', 'fail'),
    )
    .optionsGroup('Not to be taken from the sources after the first:')
    .option('--skip-tables <pattern>', 'these tables', collect)
    .option('--skip-relations', 'foreign keys')
    .option('--skip-views', 'views')
    .option('--skip-domains', 'Domains')
    .option('--skip-enums', 'enums')
    .option('--skip-sequences', 'sequences');
  return withWriterOptions(withChecks(withReaderSettings(withSelection(command))))
    .optionsGroup('Options:')
    .addHelpText('after', EXAMPLES)
    .action(async (sources: string[], flags: MergeFlags) => {
      const { runMerge } = await import('../commands/merge.js');
      process.exitCode = await runMerge(sources, flags);
    });
}
