// The commands. Their flags are in usage/, and their code is loaded when they run, so --help and --version stay quick.
import { Command } from 'commander';
import { withoutPasswords } from './terminal/print.js';
import { withConvertOptions } from './usage/convert.js';
import { withDiffOptions } from './usage/diff.js';
import { withGenerateOptions, withInitOptions } from './usage/generate.js';
import { withInspectOptions } from './usage/inspect.js';
import { withMergeOptions } from './usage/merge.js';
import { withScriptsCommands } from './usage/scripts.js';
import { withSplitOptions } from './usage/split.js';
import { withTemplOptions } from './usage/templ.js';
import { withVerifyOptions } from './usage/verify.js';
import { withViewOptions } from './usage/view.js';

/** The build puts in the package's version. */
declare const RELSPEC_VERSION: string;

export function createProgram(): Command {
  const description =
    "Convert a database schema. The output works in the target's own tool, and what it cannot carry over is reported.";
  const program = new Command('relspec')
    .description(description)
    .usage('[convert] [input...] [options]')
    .helpCommand('help [command]', 'show the help for a command')
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    .showHelpAfterError('Run relspec --help for the options.')
    .helpOption('-h, --help', 'show this help')
    .version(RELSPEC_VERSION, '-V, --version', 'show the version');
  withConvertOptions(program.command('convert').summary('convert a schema (the default)').description(description));
  withInitOptions(program.command('init').description('write relspec.config.yaml from what this folder has'));
  withGenerateOptions(program.command('generate').description('write every target of relspec.config.yaml'));
  withDiffOptions(
    program.command('diff').description('compare two schemas, or write the migration from one to the other'),
  );
  withVerifyOptions(program.command('verify').description('load a schema into embedded PostgreSQL, and read it back'));
  withInspectOptions(program.command('inspect').description("look for faults in a schema's design"));
  withMergeOptions(program.command('merge').description('join schemas of any formats, and report each conflict'));
  withSplitOptions(
    program.command('split').description('write a part of a schema, or a file for each schema or Domain'),
  );
  withTemplOptions(
    program.command('templ').description('render a Liquid template: a data dictionary, Zod, Kysely or your own'),
  );
  withViewOptions(program.command('view').description('show a schema in the browser, and follow its changes'));
  withScriptsCommands(program.command('scripts').description('list a folder of SQL scripts, or run it on PostgreSQL'));
  program
    .command('formats')
    .description('list the formats, or say what one of them cannot hold')
    .argument('[format]')
    .option('--markdown', 'print the support table of all formats')
    .action(async (format: string | undefined, { markdown }: { markdown?: boolean }) => {
      const { runFormats } = await import('./commands/formats.js');
      process.exitCode = await runFormats(format, markdown === true);
    });
  return withConvertOptions(program);
}
