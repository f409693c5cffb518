import { LooseColumns } from '../../formats/loose/columns.js';
import { looseDialect } from '../../formats/loose/types.js';
import type { Report } from '../../model/diagnostics.js';
import type { DatabaseDraft, SchemaDraft } from '../../model/draft.js';
import type { ReadContext, Reader } from '../../model/formats.js';
import { countOf } from '../../model/lists.js';
import type { Placed } from '../../model/lookup.js';
import { displayName, nameKey } from '../../model/names.js';
import { applyMetadata, projectOf, reportExtras } from './annotations.js';
import { Columns } from './columns.js';
import type { DbmlFile, Declaration, Endpoint, RefDeclaration, TableDeclaration } from './declarations.js';
import { type LoadedFiles, loadFiles, qualified } from './imports.js';
import { withPartials } from './partials.js';
import { withKeyOnLeft, withoutRelationFields } from './prisma.js';
import { endOf, Refs } from './refs.js';
import { Scope } from './scope.js';
import { type OpenTable, tableOf } from './tables.js';

/** A ref with the file in which its names are looked up and, if it is inline, its table. */
interface PendingRef {
  readonly ref: RefDeclaration;
  readonly file: DbmlFile;
  readonly owner?: Declaration;
}

function link(
  { ref, file, owner }: PendingRef,
  tables: ReadonlyMap<Declaration, Placed<OpenTable>>,
  scope: Scope,
  refs: Refs,
  report: Report,
): void {
  const declarationOf = ({ table: parts, source }: Endpoint): Declaration => {
    if (owner && parts.length === 0) return owner;
    // Inside a partial, its own name stands for the table that uses it.
    const isPartial =
      !scope.find('table', qualified(parts), file) && scope.find('tablepartial', qualified(parts), file);
    return owner && isPartial ? owner : scope.get('table', { parts, source }, file);
  };
  const ends = [declarationOf(ref.left), declarationOf(ref.right)];
  const [left, right] = ends.map((declaration) => tables.get(declaration));
  if (left && right) {
    refs.add(ref, endOf(left, ref.left), endOf(right, ref.right));
    return;
  }
  const holder = { '>': left, '<': right, '-': ref.isInline ? left : right, '<>': undefined }[ref.operator];
  const absent = ends.find((declaration) => !tables.has(declaration));
  if (!holder || !absent) return;
  const message = `A ref of ${displayName(holder)} is left out: the table ${displayName(absent)} is not imported.`;
  report({
    code: 'ref-not-imported',
    effect: 'dropped',
    message,
    object: { schema: holder.schema, name: holder.name },
    source: ref.source,
  });
}

function toDraft(loaded: LoadedFiles, { report, prismaDbml }: ReadContext): DatabaseDraft {
  const files = [...loaded.visible.keys()];
  const scope = new Scope(loaded);
  const project = projectOf(loaded.inputs, report);
  applyMetadata(files, scope);
  const wholeOf = prismaDbml
    ? withoutRelationFields(scope, report)
    : (table: TableDeclaration) => withPartials(table, scope);
  reportExtras(files, report);

  const taken = new Set(
    [...scope.all('table'), ...scope.all('enum')].map((declaration) => nameKey(scope.include(declaration))),
  );
  const loose = new LooseColumns(project.dialect, taken, report);
  const context = { columns: new Columns(scope, loose), dialect: looseDialect(project.dialect), report };
  const tables = new Map<Declaration, Placed<OpenTable>>();
  const pending: PendingRef[] = [];
  for (const owner of scope.all('table')) {
    const [name, whole] = [scope.include(owner), wholeOf(owner)];
    tables.set(owner, { ...name, item: tableOf(owner, whole, name, context) });
    for (const { column, file } of whole.fields) for (const ref of column.refs) pending.push({ ref, file, owner });
  }
  for (const file of files) {
    for (const ref of file.refs) pending.push({ ref: prismaDbml ? withKeyOnLeft(ref) : ref, file });
  }
  const refs = new Refs(taken, report);
  for (const ref of pending) link(ref, tables, scope, refs, report);

  const unused = files
    .flatMap((file) => file.declarations)
    .filter((declaration) => declaration.kind === 'table' && !tables.has(declaration));
  if (unused.length > 0) {
    const message = `Left out: ${countOf(unused.length, 'table')} that no input imports.`;
    report({ code: 'dbml-not-imported', effect: 'skipped', message, source: unused[0]?.source });
  }

  const parts = [...scope.included].flatMap(([declaration, { schema, name }]): SchemaDraft[] => {
    if (declaration.kind === 'enum') {
      return [{ name: schema, enums: [{ name, values: declaration.values, source: declaration.source }] }];
    }
    const table = tables.get(declaration);
    return table ? [{ name: schema, tables: [table.item] }] : [];
  });
  return {
    ...project,
    schemas: [
      ...parts,
      ...refs.joinTables.map(({ schema, item }) => ({ name: schema, tables: [item] })),
      ...loose.implied,
    ],
    domains: scope.all('tablegroup').map((group) => ({
      name: scope.include(group).name,
      tables: [...new Set(group.tables.map((path) => scope.include(scope.get('table', path, group.file))))],
      comment: group.note,
      color: group.color,
      source: group.source,
    })),
    notes: scope.all('note').map((note) => ({
      name: displayName(scope.include(note)),
      text: note.note ?? '',
      color: note.color,
      source: note.source,
    })),
  };
}

export const dbmlReader: Reader = {
  name: 'dbml',
  read: async (files, context) => toDraft(await loadFiles(files, context), context),
};
