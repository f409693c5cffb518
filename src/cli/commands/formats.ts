// `relspec formats`: printed from the same declarations that lowering uses.
import { ALL_FORMATS, anyFormat } from '../../formats/choose.js';
import {
  FORMATS,
  type FormatName,
  READABLE_FORMATS,
  WRITABLE_FORMATS,
  type WritableFormat,
} from '../../formats/index.js';
import { CATALOGUE } from '../../lower/features/index.js';
import { RelspecError } from '../../model/diagnostics.js';
import { FEATURES, type Feature } from '../../model/features.js';
import { WRITERS } from '../../writers/index.js';
import { aligned } from '../terminal/columns.js';
import { printDiagnostics } from '../terminal/diagnostics.js';

type Verdict = 'yes' | 'partly' | 'weaker' | 'referred' | 'no';

async function verdictsOf(format: WritableFormat): Promise<(feature: Feature) => Verdict> {
  const targets = (await WRITERS[format]('pgsql')).targets({ layout: 'folder' });
  return (feature) => {
    const support = targets.map((target) => target.support[feature] ?? 'full').find((answer) => answer !== 'full');
    if (support === undefined) return 'yes';
    if (support === 'partial') return 'partly';
    if (support === 'referred') return 'referred';
    return typeof support === 'object' && 'weaker' in support ? 'weaker' : 'no';
  };
}

const SQLEXEC = 'Runs the scripts of sqldir on the database of --to-conn';

function overview(): string[] {
  const rows = ALL_FORMATS.map((name) => {
    const isIn = (formats: readonly FormatName[]): string => (formats.includes(name) ? 'yes' : 'no');
    const { extensions, description } = FORMATS[name];
    return [name, isIn(READABLE_FORMATS), isIn(WRITABLE_FORMATS), extensions.join(' '), description];
  });
  return [
    ...aligned([['FORMAT', 'READ', 'WRITE', 'FILES', ''], ...rows, ['sqlexec', 'no', 'runs', '', SQLEXEC]]),
    '',
    'Run relspec formats FORMAT to see what it cannot hold.',
  ];
}

async function limitsOf(format: WritableFormat): Promise<string[]> {
  if (format === 'template') return ['A template gets the whole model. What it leaves out is not reported.'];
  const verdictOf = await verdictsOf(format);
  const rows = FEATURES.filter((feature) => verdictOf(feature) !== 'yes').map((feature) => [
    feature,
    verdictOf(feature),
    CATALOGUE[feature].title,
  ]);
  return rows.length === 0 ? [`${format} holds the whole model.`] : aligned([['CODE', 'KEPT', 'FEATURE'], ...rows]);
}

async function describeFormat(name: string): Promise<string[]> {
  if (name.toLowerCase() === 'sqlexec') return [`${SQLEXEC}.`, 'sqlexec writes no schema, so it leaves nothing out.'];
  const format = anyFormat(name);
  const writable = WRITABLE_FORMATS.find((each) => each === format);
  if (writable) return limitsOf(writable);
  return [`${FORMATS[format].description}.`, `${format} is only read, with --from ${format}.`];
}

async function supportTable(): Promise<string[]> {
  // What a template keeps is up to its author.
  const formats = WRITABLE_FORMATS.filter((format) => format !== 'template');
  const verdicts = await Promise.all(formats.map(verdictsOf));
  const heading = ['Feature', 'Code', ...formats];
  const rows = FEATURES.map((feature) => [
    CATALOGUE[feature].title,
    `\`${feature}\``,
    ...verdicts.map((verdictOf) => verdictOf(feature)),
  ]);
  return [heading, heading.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`);
}

export async function runFormats(format: string | undefined, asMarkdown: boolean): Promise<number> {
  try {
    const lines = asMarkdown ? await supportTable() : format === undefined ? overview() : await describeFormat(format);
    process.stdout.write(`${lines.join('\n')}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof RelspecError)) throw error;
    printDiagnostics(error.diagnostics, () => undefined);
    return 1;
  }
}
