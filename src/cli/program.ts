// The commands and their flags. Each command's code is loaded when it runs, so --help and --version stay quick.
import { Command, Option } from 'commander';
import { READABLE_FORMATS, WRITABLE_FORMATS } from '../formats/index.js';
import type { DiffFlags } from './diff.js';
import type { Flags } from './flags.js';
import { withoutPasswords } from './terminal.js';
import type { ViewFlags } from './view/index.js';

/** The build puts in the package's version. */
declare const RELSPEC_VERSION: string;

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

const DIFF_EXAMPLES = `
Examples:
  relspec diff old.sql new.sql                               what has changed?
  relspec diff --from-conn $URL --to-path shop.dbml --check  has the database drifted?
  relspec diff --from-conn $URL --to-path shop.dbml --format sql

Exit codes: 0 done, 1 an error or a refused plan, 2 --check found a difference.`;

const VIEW_EXAMPLES = `
Examples:
  relspec view shop.dbml                           edit it beside its picture
  relspec view migrations/                         redraw when a file changes
  relspec view --from-conn $URL --infer-relations  a database, with the links that it lacks`;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function withSelection(command: Command): Command {
  return command
    .optionsGroup('A part of the schema (patterns with * and ?; repeat, or use commas):')
    .option('--schema <pattern>', 'only these schemas', collect)
    .option('--table <pattern>', 'only these tables and views, with what they need', collect)
    .option('--exclude <pattern>', 'leave these out', collect)
    .option('--external <pattern>', 'others own these: refer to them, but never create or compare them', collect);
}

const choice = (flags: string, description: string, ...choices: string[]): Option =>
  new Option(flags, description).choices(choices);

function withReaderSettings(command: Command): Command {
  return command
    .optionsGroup('For reading:')
    .option('--infer-relations', 'add the links that the names of columns imply, such as author_id to authors.id')
    .option('--prisma-dbml', 'dbml: the file was generated from Prisma, so leave out its relation fields')
    .addOption(choice('--casing <casing>', 'drizzle: the casing of columns without a name', 'snake_case', 'camelCase'))
    .addOption(choice('--naming-strategy <name>', "typeorm: the data source's naming strategy", 'default', 'snake'));
}

function withDiffOptions(command: Command): Command {
  command
    .addOption(new Option('--output-format <format>').hideHelp())
    .argument('[old]', 'a file, a folder or a postgres:// URL')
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
    .option('--down', 'write the reverse migration');
  return withReaderSettings(withSelection(command))
    .optionsGroup('Options:')
    .addHelpText('after', DIFF_EXAMPLES)
    .action(async (old: string | undefined, wanted: string | undefined, flags: DiffFlags) => {
      const { runDiff } = await import('./diff.js');
      process.exitCode = await runDiff(
        [old, wanted].filter((side) => side !== undefined),
        flags,
      );
    });
}

function withInputs(command: Command, heading: string): Command {
  return command
    .argument('[input...]', 'files or folders of one format; - is standard input')
    .optionsGroup(heading)
    .option('--from <format>', READABLE_FORMATS.join(', '))
    .option('--from-path <path>', 'an input file or folder', collect)
    .option('--from-conn <url>', 'a live PostgreSQL database')
    .option('--from-list <paths>', 'inputs, with commas between them');
}

function withViewOptions(command: Command): Command {
  withInputs(command, 'Input:').option('--layout <file>', 'place the tables as a page saved them');
  return withReaderSettings(withSelection(command))
    .optionsGroup('Options:')
    .option('--port <number>', 'the port to listen on (default: a free one)')
    .addHelpText('after', VIEW_EXAMPLES)
    .action(async (inputs: string[], flags: ViewFlags) => {
      const { runView } = await import('./view/index.js');
      process.exitCode = await runView(inputs, flags);
    });
}

function withConvertOptions(command: Command): Command {
  for (const flags of OLDER_FLAGS) command.addOption(new Option(flags).hideHelp());
  withInputs(command, 'Input and output:')
    .option('--to <format>', WRITABLE_FORMATS.join(', '))
    .option('-o, --to-path <path>', 'the output file or folder (default: standard output)')
    .option('--force', 'replace a file that relspec did not write');
  return withReaderSettings(withSelection(command))
    .optionsGroup('Checks and reports:')
    .option('--check', 'write nothing, and exit with 2 if the output is out of date')
    .option('--strict', 'write nothing, and exit with 2, if anything would be lost')
    .option('--report <file>', 'write every diagnostic as JSON')
    .option('-q, --quiet', 'print only what makes the run fail')
    .optionsGroup('For --to pgsql:')
    .option('--drop', 'drop each object before creating it')
    .option('--if-not-exists', 'leave alone what exists already')
    .option('--create-database', 'create the database and connect to it (needs psql)')
    .option('--database-name <name>', "its name, in place of the source's")
    .option('--transaction', 'run in one transaction')
    .optionsGroup('For --to drizzle, prisma and typeorm:')
    .option('--companion <dir>', 'write before.sql and after.sql, for what the ORM cannot say')
    .option('--dialect <name>', 'the database that the code is for: pgsql')
    .addOption(
      choice('--naming <style>', "names in code: the ORM's (default) or the database's", 'convention', 'preserve'),
    )
    .addOption(choice('--prisma-version <major>', 'prisma: the version (default: 7)', '6', '7'))
    .addOption(choice('--drizzle-version <major>', 'drizzle: the version (default: 0)', '0', '1'))
    .addOption(choice('--bigint <type>', 'drizzle: the type of 64-bit integers (default: number)', 'number', 'bigint'))
    .addOption(choice('--import-extension <ext>', "in a folder's imports (default: js)", 'js', 'ts', 'none'))
    .optionsGroup('For diagrams and pictures:')
    .option('--layout <file>', 'svg, html, drawdb, chartdb, ini: place the tables as a page saved them')
    .option('--ini-layout', 'ini: write the layout JSON, with positions (the default for a .json file)')
    .optionsGroup('Options:')
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: Flags) => {
      const { runConvert } = await import('./convert.js');
      process.exitCode = await runConvert(inputs, flags, () => command.helpInformation() + EXAMPLES);
    });
}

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
  withDiffOptions(
    program.command('diff').description('compare two schemas, or write the migration from one to the other'),
  );
  withViewOptions(program.command('view').description('show a schema in the browser, and follow its changes'));
  program
    .command('formats')
    .description('list the formats, or say what one of them cannot hold')
    .argument('[format]')
    .option('--markdown', 'print the support table of all formats')
    .action(async (format: string | undefined, { markdown }: { markdown?: boolean }) => {
      const { runFormats } = await import('./formats.js');
      process.exitCode = await runFormats(format, markdown === true);
    });
  return withConvertOptions(program);
}
