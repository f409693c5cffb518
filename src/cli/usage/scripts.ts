import type { Command } from 'commander';
import type { ScriptFlags } from '../commands/runner/index.js';

const EXAMPLES = `
Examples:
  relspec scripts list --dir db/                          the scripts, in their order
  relspec scripts execute --dir db/ --conn $URL           run them all
  relspec scripts execute --dir db/ --conn $URL --track   run those that have not run yet

A script is named {priority}_{sequence}_{name}.sql. It runs in a transaction, unless it has the line
-- relspec:no-transaction`;

export function withExecutionOptions(command: Command): Command {
  return command
    .option('--dry-run', 'show the plan, and change nothing')
    .option('--track', 'record each script in the database, and run it only once')
    .option('--track-schema <name>', 'the schema that holds those records (default: public)');
}

function subcommand(parent: Command, name: 'list' | 'execute', description: string): Command {
  return parent
    .command(name)
    .description(description)
    .requiredOption('--dir <folder>', 'the folder of the scripts, with its subfolders')
    .addHelpText('after', EXAMPLES)
    .action(async (flags: ScriptFlags) => {
      const runner = await import('../commands/runner/index.js');
      process.exitCode = await runner.withRun(flags, (run) => runner[name](flags, run));
    });
}

export function withScriptsCommands(command: Command): Command {
  subcommand(command, 'list', 'show the scripts in the order in which they run');
  const execute = subcommand(command, 'execute', 'run the scripts on PostgreSQL, and stop at the first error');
  withExecutionOptions(execute.option('--conn <url>', 'the database to change'))
    .option('--report <file>', 'write every diagnostic as JSON')
    .option('-q, --quiet', 'print only what makes the run fail');
  return command.addHelpText('after', EXAMPLES);
}
