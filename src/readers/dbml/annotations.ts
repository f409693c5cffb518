// What stands beside the schema: the project, Metadata blocks, and the things that are skipped.
import { dialectNamed } from '../../formats/loose/types.js';
import type { Database } from '../../model/database.js';
import { fail, type Report } from '../../model/diagnostics.js';
import { countOf, groupBy } from '../../model/lists.js';
import type { Annotated, DbmlFile, Extra, MetadataDeclaration } from './declarations.js';
import { withPartials } from './partials.js';
import type { Scope } from './scope.js';

const EXTRAS: Record<Extra, [singular: string, plural: string]> = {
  records: ['block of rows', 'blocks of rows'],
  dependencies: ['data dependency', 'data dependencies'],
  views: ['diagram view', 'diagram views'],
  properties: ['custom property', 'custom properties'],
  optionality: [
    '? on a ref, where the column says whether it may be null',
    '? on refs, where the columns say whether they may be null',
  ],
};

export function reportExtras(files: readonly DbmlFile[], report: Report): void {
  for (const [kind, extras] of groupBy(
    files.flatMap((file) => file.extras),
    (extra) => extra.kind,
  )) {
    report({
      code: `dbml-${kind}`,
      effect: 'skipped',
      message: `Left out: ${countOf(extras.length, ...EXTRAS[kind])}.`,
      source: extras[0]?.source,
    });
  }
}

export function projectOf(inputs: readonly DbmlFile[], report: Report): Pick<Database, 'name' | 'comment' | 'dialect'> {
  const [project, another] = inputs.flatMap((file) => file.projects);
  if (another) {
    report({
      code: 'dbml-project',
      effect: 'skipped',
      message: 'Only the first Project counts.',
      source: another.source,
    });
  }
  const dialect = dialectNamed(project?.engine, project?.source, report);
  return { name: project?.name ?? '', comment: project?.note, dialect };
}

function annotateColumn({ parts, source, note }: MetadataDeclaration, file: DbmlFile, scope: Scope): void {
  const [table, name = ''] = [scope.get('table', { parts: parts.slice(0, -1), source }, file), parts.at(-1)];
  if (!withPartials(table, scope).fields.some(({ column }) => column.name === name)) {
    fail('missing-column', `${table.name} has no column ${name}.`, { source });
  }
  if (note !== undefined) table.columnNotes.set(name, note);
}

/** A file's own blocks come after those of the files that it imports, and so win. */
export function applyMetadata(files: readonly DbmlFile[], scope: Scope): void {
  const find = (block: MetadataDeclaration, file: DbmlFile): Annotated => {
    const { kind, parts, source } = block;
    if (kind === 'table' || kind === 'tablegroup' || kind === 'note') return scope.get(kind, block, file);
    const ref = kind === 'ref' && files.flatMap(({ refs }) => refs).find(({ name }) => name === parts.at(-1));
    return ref || fail('syntax', `There is no ${kind} ${parts.join('.')} to describe.`, { source });
  };
  for (const file of files.toReversed()) {
    for (const block of file.metadata) {
      if (block.kind === 'column') annotateColumn(block, file, scope);
      else if (block.note !== undefined || block.color !== undefined) {
        const target = find(block, file);
        target.color = block.color ?? target.color;
        // A sticky note's note is its text, which Metadata does not change.
        if (block.kind !== 'note') target.note = block.note ?? target.note;
      }
    }
  }
}
