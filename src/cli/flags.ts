// What the flags of `convert` ask for, in any of their spellings.
import { FORMATS, findFormat, WRITABLE_FORMATS, type WritableFormat } from '../formats/index.js';
import { fail } from '../model/diagnostics.js';
import type { ReaderSettings, Selection, WriteOptions } from '../model/formats.js';

type Given<Name extends string, Value> = { readonly [Key in Name]?: Value };

export type SelectionFlags = Given<'schema' | 'table' | 'exclude' | 'external', readonly string[]>;

export type Flags = Omit<WriteOptions, 'layout' | 'dialect'> &
  SelectionFlags &
  ReaderSettings &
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
const OTHER_FORMATS =
  'prisma typeorm mysql sqlite mssql ini drawdb chartdb dctx gorm bun graphql openapi mermaid svg html template sqldir sqlexec'.split(
    ' ',
  );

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

const flagName = (option: string): string => `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** An option of another format would do nothing, so it is refused. */
export function writeOptionsOf(flags: Flags, format: WritableFormat): WriteOptions {
  const { createDatabase, databaseName } = flags;
  if (databaseName !== undefined && !createDatabase) fail('usage', '--database-name goes with --create-database.');
  const given: WriteOptions = { ...flags, dialect: undefined, createDatabase: databaseName || createDatabase };
  for (const owner of WRITABLE_FORMATS) {
    const stray = FORMATS[owner].options?.find(
      (option) => given[option] !== undefined && !FORMATS[format].options?.includes(option),
    );
    if (stray) fail('usage', `${flagName(stray)} is an option for ${owner}, not for ${format}.`);
  }
  return Object.fromEntries((FORMATS[format].options ?? []).map((option) => [option, given[option]]));
}
