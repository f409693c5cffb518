// What the flags of `convert` ask for, in any of their spellings.
import { findFormat } from '../formats/choose.js';
import { FORMATS, type Format, type FormatName, WRITABLE_FORMATS, type WritableFormat } from '../formats/index.js';
import type { ReadOptions } from '../index.js';
import { fail } from '../model/diagnostics.js';
import type { ReaderSettings, Selection, TextFile, TriggerOptions, WriteOptions } from '../model/formats.js';
import { DIALECTS, type Dialect } from '../model/types.js';
import { isConnectionUrl } from '../node/connections.js';
import type { Inputs } from '../node/inputs.js';
import { templateAt } from '../node/template-file.js';

type Given<Name extends string, Value> = { readonly [Key in Name]?: Value };

export type SelectionFlags = Given<'schema' | 'table' | 'exclude' | 'external', readonly string[]>;

export type SourceFlags = SelectionFlags & ReaderSettings & Given<'inferRelations', boolean>;

export type TriggerFlags = TriggerOptions & Given<'auditOnly' | 'notifyOnly', readonly string[]>;

export type Flags = Omit<
  WriteOptions,
  'layout' | 'dialect' | 'companion' | 'prismaVersion' | 'drizzleVersion' | 'positions' | 'template'
> &
  Given<'companion' | 'layout' | 'template', string> &
  Given<'prismaVersion' | 'drizzleVersion', string | number> &
  SourceFlags &
  TriggerFlags &
  Given<'from' | 'input' | 'inFile' | 'fromList' | 'fromConn' | 'conn' | 'report' | 'databaseName', string> &
  Given<'to' | 'toPath' | 'output' | 'outFile' | 'outputPath', string> &
  Given<'check' | 'strict' | 'force' | 'quiet', boolean> &
  Given<'toConn' | 'trackSchema', string> &
  Given<'dryRun' | 'track', boolean> &
  Given<'fromPath', readonly string[]>;

export interface Request {
  readonly paths: readonly string[];
  readonly connection?: string;
  readonly from?: string;
  readonly to?: string;
  readonly output?: string;
  /** Such a file is not read as a part of a folder. */
  readonly isOutput?: (path: string) => boolean;
}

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

export function triggerOptionsOf(flags: TriggerFlags): TriggerOptions {
  const { auditLog, notifyMode, notifyChannel, eventsTable } = flags;
  const patternsOf = (flag: 'auditOnly' | 'notifyOnly'): string[] | undefined => {
    const patterns = listOf(flags[flag]);
    return patterns?.length === 0 ? fail('usage', `${flagName(flag)} must be one or more patterns.`) : patterns;
  };
  const [audit, notify] = [patternsOf('auditOnly') ?? flags.audit, patternsOf('notifyOnly') ?? flags.notify];
  return { audit, auditLog, notify, notifyMode, notifyChannel, eventsTable, redact: listOf(flags.redact) };
}

export function single(what: string, ...values: readonly (string | undefined)[]): string | undefined {
  const [first, second] = new Set(values.filter((value) => value !== undefined));
  if (first === '') fail('usage', `The ${what} is empty.`);
  return second === undefined ? first : fail('usage', `There are two values for the ${what}: ${first} and ${second}.`);
}

/** An argument is a path, or the URL of a live database. */
export const placeOf = (argument: string): Pick<Request, 'paths' | 'connection'> =>
  isConnectionUrl(argument) ? { paths: [], connection: argument } : { paths: [argument] };

export function requestOf(inputs: readonly string[], flags: Flags): Request {
  const { output } = flags;
  const namesFormat = output !== undefined && (findFormat(output) !== undefined || output.toLowerCase() === 'sqlexec');
  const listed = listOf([flags.fromList ?? '']) ?? [];
  const path = single('output path', flags.toPath, flags.outFile, flags.outputPath, namesFormat ? undefined : output);
  const places = inputs.map(placeOf);
  const [connection, another] = [flags.fromConn ?? flags.conn, ...places.map((place) => place.connection)].filter(
    (url) => url !== undefined,
  );
  if (another !== undefined)
    fail('usage', 'Only one database can be the input.', { hint: 'relspec merge joins several.' });
  return {
    paths: [
      ...places.flatMap(({ paths }) => paths),
      ...(flags.fromPath ?? []),
      ...(flags.inFile === undefined ? [] : [flags.inFile]),
      ...listed,
    ],
    connection,
    from: single('input format', flags.from, flags.input),
    to: single('output format', flags.to, namesFormat ? output : undefined) ?? (flags.template && 'template'),
    output: path === '-' ? undefined : path,
  };
}

export const flagName = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** The file that `--layout` names, which counts as an input from then on. */
export function layoutFileOf({ layout }: Pick<Flags, 'layout'>, inputs: Inputs): TextFile | undefined {
  const path = single('layout file', layout);
  return path === undefined ? undefined : inputs.read(path);
}

type OptionsOf = (format: Format) => readonly string[] | undefined;

/** An option of another format would do nothing, so it is refused. */
export function strayOptionOf(
  given: object,
  formats: readonly FormatName[],
  optionsOf: OptionsOf,
): { readonly name: string; readonly problem: string } | undefined {
  const namesOf = (all: readonly FormatName[]): string[] => all.flatMap((format) => optionsOf(FORMATS[format]) ?? []);
  const own = namesOf(formats);
  const stray = namesOf(WRITABLE_FORMATS).find((name) => Reflect.get(given, name) !== undefined && !own.includes(name));
  if (!stray) return undefined;
  const owners = WRITABLE_FORMATS.filter((format) => namesOf([format]).includes(stray));
  return {
    // In the library, `layout` says whether to write a file or a folder.
    name: stray === 'positions' ? 'layout' : stray,
    problem: `is an option for ${owners.join(', ')}, not for ${formats.join(' or ')}.`,
  };
}

function optionsFor(given: object, formats: readonly FormatName[], optionsOf: OptionsOf): Record<string, unknown> {
  const stray = strayOptionOf(given, formats, optionsOf);
  if (stray) fail('usage', `${flagName(stray.name)} ${stray.problem}`);
  const own = formats.flatMap((format) => optionsOf(FORMATS[format]) ?? []);
  return Object.fromEntries(own.map((option) => [option, Reflect.get(given, option)]));
}

export function dialectOf({ dialect }: Given<'dialect', string>): Dialect | undefined {
  if (dialect === undefined) return undefined;
  return (
    DIALECTS.find((each) => each === (findFormat(dialect) ?? dialect)) ??
    fail('usage', `There is no dialect ${dialect}.`, { hint: `The dialect can be: ${DIALECTS.join(', ')}.` })
  );
}

export function writeOptionsOf(flags: Flags, format: WritableFormat, inputs: Inputs): WriteOptions {
  const { createDatabase, databaseName } = flags;
  if (databaseName !== undefined && !createDatabase) fail('usage', '--database-name goes with --create-database.');
  const numberOf = (digits: string | number | undefined): number | undefined =>
    digits === undefined ? undefined : Number(digits);
  const given = {
    ...flags,
    ...triggerOptionsOf(flags),
    createDatabase: databaseName || createDatabase,
    companion: single('companion folder', flags.companion) === undefined ? undefined : true,
    positions: layoutFileOf(flags, inputs),
    template: flags.template === undefined ? undefined : templateAt(flags.template, inputs),
    prismaVersion: numberOf(flags.prismaVersion),
    drizzleVersion: numberOf(flags.drizzleVersion),
  };
  return {
    ...optionsFor(given, [format], ({ options }) => options),
    flattenSchema: flags.flattenSchema,
    dbNaming: flags.dbNaming,
    dialect: dialectOf(flags),
  };
}

/** `formats` are those of the inputs. */
export function readerSettingsOf(flags: ReaderSettings, formats: readonly FormatName[]): ReaderSettings {
  return { ...optionsFor(flags, formats, ({ settings }) => settings), dialect: dialectOf(flags) };
}

export function readOptionsOf(flags: SourceFlags, format: FormatName): Omit<ReadOptions, 'from'> {
  return { ...selectionOf(flags), ...readerSettingsOf(flags, [format]), inferRelations: flags.inferRelations };
}
