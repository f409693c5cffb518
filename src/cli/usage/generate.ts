import { type Command, Option } from 'commander';
import type { GenerateFlags } from '../commands/generate/plan.js';
import type { InitFlags } from '../commands/init/index.js';
import { collect, withChecks } from './shared.js';

const GENERATE_EXAMPLES = `
Examples:
  relspec generate                  write what has changed
  relspec generate --check          in CI: exit with 2 if a file is stale
  relspec generate --watch          write again on each change

Exit codes: 0 done, 1 an error, 2 --check found a difference or --strict a new loss.`;

const INIT_EXAMPLES = `
Examples:
  relspec init                                  find the source and the targets
  relspec init shop.dbml --to drizzle,pgsql,svg`;

export function withGenerateOptions(command: Command): Command {
  command
    .option('-c, --config <file>', 'the config (default: relspec.config.yaml)')
    .addOption(new Option('-w, --watch', 'run again when the source or the config changes').conflicts('check'))
    .option('--force', 'replace a file that relspec did not write');
  return withChecks(command)
    .option('--no-strict', "write in spite of losses, whatever the config's strict says")
    .addHelpText('after', GENERATE_EXAMPLES)
    .action(async (flags: GenerateFlags) => {
      const { runGenerate } = await import('../commands/generate/index.js');
      process.exitCode = await runGenerate(flags);
    });
}

export function withInitOptions(command: Command): Command {
  return command
    .argument('[source...]', 'files, a folder or a connection URL (default: what this folder has)')
    .option('--from <format>', "the source's format, where its name does not say")
    .option('--to <formats>', 'the targets; repeat, or use commas', collect)
    .option('--force', 'replace the config that is there')
    .addHelpText('after', INIT_EXAMPLES)
    .action(async (sources: string[], flags: InitFlags) => {
      const { runInit } = await import('../commands/init/index.js');
      process.exitCode = await runInit(sources, flags);
    });
}
