// Loads the files that others import, and works out what each file can see.
import { fail } from '../../model/diagnostics.js';
import type { ReadContext, TextFile } from '../../model/formats.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import { didYouMean } from '../../model/suggest.js';
import type { DbmlFile, Declaration, ImportDeclaration } from './declarations.js';
import { parseFile } from './parse.js';

/** A declaration under the name by which a file knows it. */
export interface Binding extends QualifiedName {
  readonly declaration: Declaration;
}

export interface LoadedFiles {
  readonly inputs: readonly DbmlFile[];
  /** For each file, the inputs first: what it declares and what it imports. */
  readonly visible: ReadonlyMap<DbmlFile, readonly Binding[]>;
}

type Pick = NonNullable<ImportDeclaration['picks']>[number];

export function qualified(parts: readonly string[]): QualifiedName {
  return { schema: parts.at(-2) ?? DEFAULT_SCHEMA, name: parts.at(-1) ?? '' };
}

function picked(pick: Pick, offered: readonly Binding[]): Binding[] {
  const { schema, name } = qualified(pick.parts);
  if (pick.kind === 'schema') {
    return offered
      .filter((binding) => binding.schema === name)
      .map((binding) => ({ ...binding, schema: pick.alias ?? name }));
  }
  const matches = offered.filter(
    (binding) => binding.declaration.kind === pick.kind && binding.schema === schema && binding.name === name,
  );
  return matches.map((binding) =>
    pick.alias === undefined ? binding : { ...binding, schema: DEFAULT_SCHEMA, name: pick.alias },
  );
}

function ownBindings(file: DbmlFile): Binding[] {
  return file.declarations.map((declaration) => ({ schema: declaration.schema, name: declaration.name, declaration }));
}

export async function loadFiles(texts: readonly TextFile[], context: ReadContext): Promise<LoadedFiles> {
  const inputs = texts.map(parseFile);
  const files = new Map(inputs.map((file) => [file.text.path, file]));
  const targets = new Map<ImportDeclaration, DbmlFile>();
  const all = new Set(inputs);
  // The set grows while it is walked.
  for (const file of all) {
    for (const use of file.imports) {
      const path = use.path.endsWith('.dbml') ? use.path : `${use.path}.dbml`;
      const text =
        (await context.loadImport(path, file.text)) ??
        fail('missing-import', `There is no file ${path} to import.`, { source: use.source });
      const target = files.get(text.path) ?? parseFile(text);
      files.set(text.path, target);
      all.add(target);
      targets.set(use, target);
    }
  }

  /** `seen` ends a cycle of `reuse`. */
  function exportsOf(file: DbmlFile | undefined, seen: Set<DbmlFile>): Binding[] {
    if (!file || seen.has(file)) return [];
    seen.add(file);
    return [
      ...ownBindings(file),
      ...file.imports.filter((use) => use.isExported).flatMap((use) => imported(use, seen)),
    ];
  }

  function imported(use: ImportDeclaration, seen: Set<DbmlFile>): Binding[] {
    // What a pick passes over can still come by another way, so it marks no file as seen for the others.
    const offered = exportsOf(targets.get(use), use.picks ? new Set(seen) : seen);
    return use.picks ? use.picks.flatMap((pick) => picked(pick, offered)) : offered;
  }

  function checkPicks(use: ImportDeclaration): void {
    const offered = use.picks ? exportsOf(targets.get(use), new Set()) : [];
    const missing = use.picks?.find((pick) => picked(pick, offered).length === 0);
    if (!missing) return;
    const hint = didYouMean(
      missing.parts.at(-1) ?? '',
      offered.filter(({ declaration }) => declaration.kind === missing.kind).map(({ name }) => name),
    );
    fail('missing-import', `${use.path} has no ${missing.kind} ${missing.parts.join('.')}.`, {
      source: missing.source,
      hint,
    });
  }

  for (const file of all) file.imports.forEach(checkPicks);
  const visibleIn = (file: DbmlFile): Binding[] => [
    ...ownBindings(file),
    ...file.imports.flatMap((use) => imported(use, new Set())),
  ];
  return { inputs, visible: new Map([...all].map((file) => [file, visibleIn(file)])) };
}
