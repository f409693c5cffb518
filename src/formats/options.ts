// Checks what the compiler cannot, for a caller without types.
import { fail } from '../model/diagnostics.js';
import { FEATURES } from '../model/features.js';
import {
  DIFF_FORMATS,
  type DiffOptions,
  HAZARD_KINDS,
  type MergeOptions,
  type ReaderSettings,
  type Selection,
  SKIPPABLE,
  TEMPLATE_MODES,
  type TextFile,
  type WriteOptions,
} from '../model/formats.js';
import { didYouMean } from '../model/suggest.js';
import { DIALECTS } from '../model/types.js';
import { checkPackageName } from './go/package-name.js';
import { checkTriggerOptions } from './pgsql/trigger-options.js';

export const CHOICES = {
  layout: ['file', 'folder'],
  dialect: DIALECTS,
  naming: ['convention', 'preserve'],
  dbNaming: ['snake', 'preserve'],
  mode: TEMPLATE_MODES,
  prismaVersion: [6, 7],
  drizzleVersion: [0, 1],
  api: ['resolvespec', 'restheadspec'],
  bigint: ['number', 'bigint'],
  types: ['resolvespec', 'stdlib', 'pointers'],
  importExtension: ['js', 'ts', 'none'],
} as const satisfies { readonly [Option in keyof WriteOptions]: readonly WriteOptions[Option][] };

export const READER_CHOICES = {
  casing: ['snake_case', 'camelCase'],
  namingStrategy: ['default', 'snake'],
  dialect: DIALECTS,
} as const satisfies { readonly [Option in keyof ReaderSettings]: readonly ReaderSettings[Option][] };

function checkChoices(options: object, all: Readonly<Record<string, readonly unknown[]>>): void {
  for (const [option, choices] of Object.entries(all)) {
    const value: unknown = Reflect.get(options, option);
    if (value !== undefined && !choices.includes(value)) {
      fail('usage', `${option} must be one of: ${choices.join(', ')}.`);
    }
  }
}

const isFile = (file: TextFile): boolean => typeof file?.path === 'string' && typeof file.text === 'string';

function checkPositions(positions: TextFile | undefined): void {
  if (positions !== undefined && !isFile(positions)) fail('usage', 'positions must be a { path, text }.');
}

function checkTemplate({ template = '', filenamePattern = '' }: WriteOptions): void {
  if (typeof template !== 'string' && !isFile(template)) fail('usage', 'template must be a name or a { path, text }.');
  if (typeof filenamePattern !== 'string') fail('usage', 'filenamePattern must be a string.');
}

export function checkWriteOptions(options: WriteOptions): void {
  checkTemplate(options);
  checkChoices(options, CHOICES);
  checkPackageName(options.package);
  checkPositions(options.positions);
  checkTriggerOptions(options);
}

export const checkReaderSettings = (settings: ReaderSettings): void => checkChoices(settings, READER_CHOICES);

export function checkFormat(option: 'from' | 'to', value: unknown): void {
  const method = option === 'from' ? 'read' : 'write';
  const isUsable = typeof value === 'string' || (typeof value === 'object' && value !== null && method in value);
  if (!isUsable) fail('usage', `${option} must be a format's name, or an object with a ${method} method.`);
}

export function checkFiles(files: readonly TextFile[]): void {
  if (!files.every(isFile)) fail('usage', 'The input must be a string, a { path, text }, or a list of those objects.');
}

export function checkFeatures<Table extends object>(support: Table): Table {
  const stray = Object.keys(support).find((name) => !FEATURES.some((feature) => feature === name));
  return stray === undefined
    ? support
    : fail('usage', `There is no feature ${stray}.`, { hint: didYouMean(stray, FEATURES) });
}

function checkLists(lists: Readonly<Record<string, unknown>>): void {
  for (const [option, list] of Object.entries(lists)) {
    const isUsable = list === undefined || (Array.isArray(list) && list.every((item) => typeof item === 'string'));
    if (!isUsable) fail('usage', `${option} must be a list of strings.`);
  }
}

export function checkSelection({ schemas, tables, exclude, external }: Selection): void {
  checkLists({ schemas, tables, exclude, external });
}

export function checkMergeOptions({ onConflict, skip, skipTables }: MergeOptions): void {
  checkChoices({ onConflict }, { onConflict: ['first', 'last', 'fail'] });
  checkLists({ skip, skipTables });
  for (const kind of skip ?? []) checkChoices({ skip: kind }, { skip: SKIPPABLE });
}

export function checkDiffOptions(options: DiffOptions): void {
  const { format = 'text', rename, allow, concurrently, down, verify, positions } = options;
  checkPositions(positions);
  checkTriggerOptions(options);
  if (positions && format !== 'html') fail('usage', `A layout is for the format html, not for ${format}.`);
  checkLists({ rename, allow });
  if (!DIFF_FORMATS.includes(format)) fail('usage', `The format of a diff must be one of: ${DIFF_FORMATS.join(', ')}.`);
  const hazards = [...HAZARD_KINDS, 'all'];
  const unknown = allow?.find((hazard) => !hazards.includes(hazard));
  if (unknown !== undefined) {
    fail('usage', `There is no hazard ${unknown}.`, { hint: `It can be: ${hazards.join(', ')}.` });
  }
  const [stray] = Object.entries({ allow, concurrently, down, verify }).find(([, value]) => value) ?? [];
  if (stray && format !== 'sql') fail('usage', `${stray} is an option for the format sql, not for ${format}.`);
}
