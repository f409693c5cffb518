// The flags that several commands have.
import { type Command, Option } from 'commander';
import { READABLE_FORMATS } from '../../formats/index.js';
import { BUILT_IN_TEMPLATES } from '../../formats/template/options.js';
import { TEMPLATE_MODES } from '../../model/formats.js';

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function withSelection(command: Command): Command {
  return command
    .optionsGroup('A part of the schema (patterns with * and ?; repeat, or use commas):')
    .option('--schema <pattern>', 'only these schemas', collect)
    .option('--table <pattern>', 'only these tables and views, with what they need', collect)
    .option('--exclude <pattern>', 'leave these out', collect)
    .option('--external <pattern>', 'others own these: refer to them, but never create or compare them', collect);
}

export const choice = (flags: string, description: string, ...choices: string[]): Option =>
  new Option(flags, description).choices(choices);

export function withReaderSettings(command: Command): Command {
  return command
    .optionsGroup('For reading:')
    .option('--infer-relations', 'add the links that the names of columns imply, such as author_id to authors.id')
    .option('--dialect <name>', 'the engine of ORM code, read or written: pgsql, mysql, sqlite or mssql')
    .option('--prisma-dbml', 'dbml: the file was generated from Prisma, so leave out its relation fields')
    .addOption(choice('--casing <casing>', 'drizzle: the casing of columns without a name', 'snake_case', 'camelCase'))
    .addOption(choice('--naming-strategy <name>', "typeorm: the data source's naming strategy", 'default', 'snake'));
}

export function withInputs(command: Command, heading: string): Command {
  return command
    .argument('[input...]', 'files or folders of one format; - is standard input')
    .optionsGroup(heading)
    .option('--from <format>', READABLE_FORMATS.join(', '))
    .option('--from-path <path>', 'an input file or folder', collect)
    .option('--from-conn <url>', 'a live PostgreSQL, MySQL, MariaDB or SQLite database')
    .option('--from-list <paths>', 'inputs, with commas between them');
}

/** No flag has an optional value, which would take the input's path for its own. */
export function withTriggerOptions(command: Command, heading: string): Command {
  return command
    .optionsGroup(heading)
    .option('--audit', 'log each change, and keep updated_at current')
    .option('--audit-only <pattern>', 'the same, for these tables alone', collect)
    .option('--audit-log <table>', 'the log (default: audit.change_log)')
    .option('--notify', 'send each change to listeners, as JSON')
    .option('--notify-only <pattern>', 'the same, for these tables alone', collect)
    .addOption(choice('--notify-mode <mode>', "events fills ResolveSpec's table instead", 'json', 'events'))
    .option('--notify-channel <name>', 'the channel (default: table_changes, or resolvespec_events)')
    .option('--events-table <table>', "ResolveSpec's table (default: events)")
    .option('--redact <pattern>', 'keep the values of these columns out of both', collect);
}

export function withTemplateOptions(command: Command, heading: string): Command {
  return command
    .optionsGroup(heading)
    .option('--template <file|name>', `a Liquid file, or one of: ${BUILT_IN_TEMPLATES.join(', ')}`)
    .addOption(choice('--mode <unit>', 'render it once for each (default: database)', ...TEMPLATE_MODES))
    .option('--filename-pattern <liquid>', 'the name of each file (default: {{ stem }}.txt)');
}

export function withWriterOptions(command: Command): Command {
  command
    .optionsGroup('For every output:')
    .option('--flatten-schema', 'fold all schemas into the default one')
    .addOption(
      choice('--db-naming <style>', 'names in the database: snake turns OrderID into order_id', 'snake', 'preserve'),
    )
    .optionsGroup('For --to pgsql, mysql, sqlite and mssql:')
    .option('--drop', 'drop each object before creating it')
    .option('--if-not-exists', 'leave alone what exists already')
    .option('--create-database', 'create the database and connect to it (not sqlite; pgsql needs psql)')
    .option('--database-name <name>', "its name, in place of the source's")
    .option('--transaction', 'run in one transaction (not mysql)');
  withTriggerOptions(command, 'Triggers, for --to pgsql:')
    .optionsGroup('For --to drizzle, prisma, typeorm, gorm and bun:')
    .option('--companion <dir>', 'write before.sql and after.sql, for what the ORM cannot say')
    .addOption(
      choice('--naming <style>', "names in code: the ORM's (default) or the database's", 'convention', 'preserve'),
    )
    .addOption(choice('--prisma-version <major>', 'prisma: the version (default: 7)', '6', '7'))
    .addOption(choice('--drizzle-version <major>', 'drizzle: the version (default: 0)', '0', '1'))
    .addOption(choice('--bigint <type>', 'drizzle: the type of 64-bit integers (default: number)', 'number', 'bigint'))
    .addOption(choice('--import-extension <ext>', "in a folder's imports (default: js)", 'js', 'ts', 'none'))
    .option('--package <name>', 'gorm, bun: the Go package (default: models)')
    .addOption(
      choice(
        '--types <style>',
        'gorm, bun: nullable types (default: resolvespec)',
        'resolvespec',
        'stdlib',
        'pointers',
      ),
    )
    .option('--resolvespec', 'gorm, bun: add the methods and the registration that ResolveSpec needs')
    .optionsGroup('For --to openapi:')
    .addOption(choice('--api <server>', 'add the paths of this server', 'resolvespec', 'restheadspec'))
    .option('--openapi-yaml', 'write YAML (the default for a .yaml file)')
    .optionsGroup('For diagrams and pictures:')
    .option('--layout <file>', 'svg, html, drawdb, chartdb, ini: place the tables as a page saved them')
    .option('--ini-layout', 'ini: write the layout JSON, with positions (the default for a .json file)');
  return withTemplateOptions(command, 'For --to template:');
}

/** For a command that writes a schema. */
export function withChecks(command: Command): Command {
  return command
    .optionsGroup('Checks and reports:')
    .option('--check', 'write nothing, and exit with 2 if the output is out of date')
    .option('--strict', 'write nothing, and exit with 2, if anything would be lost')
    .option('--report <file>', 'write every diagnostic as JSON')
    .option('-q, --quiet', 'print only what makes the run fail');
}
