import type { Command } from 'commander';
import type { ViewFlags } from '../commands/view/index.js';
import { withInputs, withReaderSettings, withSelection } from './shared.js';

const EXAMPLES = `
Examples:
  relspec view shop.dbml                           edit it beside its picture
  relspec view migrations/                         redraw when a file changes
  relspec view --from-conn $URL --infer-relations  a database, with the links that it lacks`;

export function withViewOptions(command: Command): Command {
  withInputs(command, 'Input:').option('--layout <file>', 'place the tables as a page saved them');
  return withReaderSettings(withSelection(command))
    .optionsGroup('Options:')
    .option('--port <number>', 'the port to listen on (default: a free one)')
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: ViewFlags) => {
      const { runView } = await import('../commands/view/index.js');
      process.exitCode = await runView(inputs, flags);
    });
}
