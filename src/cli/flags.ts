// What the flags of `convert` ask for, in any of their spellings.
import { FORMATS, type FormatName, findFormat, WRITABLE_FORMATS, type WritableFormat } from '../formats/index.js';
import { fail } from '../model/diagnostics.js';
import type { ReaderSettings, Selection, TextFile, WriteOptions } from '../model/formats.js';
import type { Inputs } from '../node/inputs.js';

type Given<Name extends string, Value> = { readonly [Key in Name]?: Value };

export type SelectionFlags = Given<'schema' | 'table' | 'exclude' | 'external', readonly string[]>;

export type SourceFlags = SelectionFlags & ReaderSettings & Given<'inferRelations', boolean>;

export type Flags = Omit<
  WriteOptions,
  'layout' | 'dialect' | 'companion' | 'prismaVersion' | 'drizzleVersion' | 'positions'
> &
  Given<'companion' | 'prismaVersion' | 'drizzleVersion' | 'layout', string> &
  SourceFlags &
  Given<
    'from' | 'input' | 'inFile' | 'fromList' | 'fromConn' | 'conn' | 'dialect' | 'report' | 'databaseName',
    string
  > &
  Given<'to' | 'toPath' | 'output' | 'outFile' | 'outputPath', string> &
  Given<'check' | 'strict' | 'force' | 'quiet', boolean> &
  Given<'fromPath', readonly string[]>;

export interface Request {
  readonly paths: readonly string[];
  readonly connection?: string;
  readonly from?: string;
  readonly to?: string;
  readonly output?: string;
}

/** Formats of the Go RelSpec that relspec lacks. Taken for a path, one would silently become a folder. */
const OTHER_FORMATS = 'mysql sqlite mssql gorm bun graphql openapi template sqldir sqlexec'.split(' ');

/** The items of a flag that can be repeated, or hold several with commas between them. */
export function listOf(values: readonly string[] | undefined): string[] | undefined {
  return values
    ?.flatMap((value) => value.split(','))
    .map((item) => item.trim())
    .filter(Boolean);
}

export function selectionOf({ schema, table, exclude, external }: SelectionFlags): Selection {
  return { schemas: listOf(schema), tables: listOf(table), exclude: listOf(exclude), external: listOf(external) };
}

export function single(what: string, ...values: readonly (string | undefined)[]): string | undefined {
  const [first, second] = new Set(values.filter((value) => value !== undefined));
  if (first === '') fail('usage', `The ${what} is empty.`);
  return second === undefined ? first : fail('usage', `There are two values for the ${what}: ${first} and ${second}.`);
}

export function requestOf(inputs: readonly string[], flags: Flags): Request {
  if (flags.dialect !== undefined && findFormat(flags.dialect) !== 'pgsql') {
    fail('usage', `relspec writes no code for the dialect ${flags.dialect}.`, { hint: 'The dialect can be: pgsql.' });
  }
  const { output } = flags;
  const namesFormat =
    output !== undefined && (findFormat(output) !== undefined || OTHER_FORMATS.includes(output.toLowerCase()));
  const listed = listOf([flags.fromList ?? '']) ?? [];
  const path = single('output path', flags.toPath, flags.outFile, flags.outputPath, namesFormat ? undefined : output);
  return {
    paths: [...inputs, ...(flags.fromPath ?? []), ...(flags.inFile === undefined ? [] : [flags.inFile]), ...listed],
    connection: flags.fromConn ?? flags.conn,
    from: single('input format', flags.from, flags.input),
    to: single('output format', flags.to, namesFormat ? output : undefined),
    output: path === '-' ? undefined : path,
  };
}

function flagName(option: string): string {
  // In the library, `layout` says whether to write a file or a folder.
  return option === 'positions' ? '--layout' : `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The file that `--layout` names, which counts as an input from then on. */
export function layoutFileOf({ layout }: Pick<Flags, 'layout'>, inputs: Inputs): TextFile | undefined {
  const path = single('layout file', layout);
  return path === undefined ? undefined : inputs.read(path);
}

/** An option of another format would do nothing, so it is refused. */
function optionsFor(
  given: object,
  formats: readonly FormatName[],
  optionsOf: (format: FormatName) => readonly string[] | undefined,
): Record<string, unknown> {
  const own = formats.flatMap((format) => optionsOf(format) ?? []);
  const stray = WRITABLE_FORMATS.flatMap((format) => optionsOf(format) ?? []).find(
    (option) => Reflect.get(given, option) !== undefined && !own.includes(option),
  );
  if (stray) {
    const owners = WRITABLE_FORMATS.filter((format) => optionsOf(format)?.includes(stray));
    fail('usage', `${flagName(stray)} is an option for ${owners.join(', ')}, not for ${formats.join(' or ')}.`);
  }
  return Object.fromEntries(own.map((option) => [option, Reflect.get(given, option)]));
}

export function writeOptionsOf(flags: Flags, format: WritableFormat, inputs: Inputs): WriteOptions {
  const { createDatabase, databaseName } = flags;
  if (databaseName !== undefined && !createDatabase) fail('usage', '--database-name goes with --create-database.');
  const numberOf = (digits: string | undefined): number | undefined =>
    digits === undefined ? undefined : Number(digits);
  const given = {
    ...flags,
    createDatabase: databaseName || createDatabase,
    companion: single('companion folder', flags.companion) === undefined ? undefined : true,
    positions: layoutFileOf(flags, inputs),
    prismaVersion: numberOf(flags.prismaVersion),
    drizzleVersion: numberOf(flags.drizzleVersion),
  };
  return optionsFor(given, [format], (each) => FORMATS[each].options);
}

/** `formats` are those of the inputs. */
export function readerSettingsOf(flags: ReaderSettings, formats: readonly FormatName[]): ReaderSettings {
  return optionsFor(flags, formats, (each) => FORMATS[each].settings);
}
