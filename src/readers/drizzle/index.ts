// Reads a Drizzle schema as drizzle-kit would build it, without running it.
import { tidy } from '../../formats/pgsql/tidy.js';
import { locate, type Module, Project } from '../../formats/typescript/evaluate/index.js';
import { type Diagnostic, RelspecError, required } from '../../model/diagnostics.js';
import type { DatabaseDraft } from '../../model/draft.js';
import type { ReadContext, Reader, TextFile } from '../../model/formats.js';
import { nameKey } from '../../model/names.js';
import { isDrizzle } from './api.js';
import { Context } from './context.js';
import { declaredTables, dialectOf, findExports } from './exports.js';
import { DrizzlePackages } from './packages.js';
import { PRESETS } from './presets.js';
import { Reading, tryTo } from './reading.js';
import { SchemaReader } from './schema.js';
import { casingFor, isConfig, schemaFilesOf, versionFor } from './settings.js';

/** The files that can hold part of a schema. The others are not even parsed. */
async function schemaModules(project: Project, context: ReadContext): Promise<Module[]> {
  const [only, another] = project.entries;
  if (only && !another) {
    const modules: Module[] = [];
    for (const file of isConfig(only.file) ? await schemaFilesOf(only, context) : [only.file])
      modules.push(await project.load(file));
    return modules;
  }
  const users = project.using(isDrizzle);
  const isInDoubt = ({ imports, file }: Module): boolean =>
    [...imports.values()].includes('missing') || /(?:pg|mysql|sqlite)Table/.test(file.text);
  return project.entries.filter((module) => !isConfig(module.file) && (users.has(module) || isInDoubt(module)));
}

async function read(files: readonly TextFile[], outer: ReadContext): Promise<DatabaseDraft> {
  const first = required(files[0], 'a file');
  const packages = new DrizzlePackages();
  const project = await Project.open(files, outer, packages);
  const said: Diagnostic[] = [];
  const reading = new Reading(project, (diagnostic) => said.push(diagnostic));
  const context = new Context(reading);
  packages.context = context;
  const modules = await schemaModules(project, outer);
  for (const [path, text] of PRESETS) {
    if (project.using((specifier) => specifier === path).size > 0)
      packages.presets.set(path, await project.load({ path, text }));
  }
  const anchor = files.length === 1 ? first : (modules[0]?.file ?? first);
  reading.casing = outer.casing ?? (await casingFor(anchor, reading));
  reading.version = await versionFor(anchor, project);

  const exported = findExports(modules, reading);
  reading.settle(dialectOf(exported));
  const draft = new SchemaReader(exported, context).read();
  for (const { label, made } of declaredTables(modules)) {
    const name = tryTo(() => reading.storedNameOf(made)).result;
    if (!name || context.tables.has(nameKey(name))) continue;
    reading.say(
      'skipped',
      'not-exported',
      `The table ${label} is not exported, so drizzle-kit does not create it.`,
      made.node,
    );
  }
  if (draft.schemas?.length === 0) {
    const source = modules[0] ? locate(modules[0].source) : { file: first.path, line: 1, column: 1 };
    const message = 'The input exports no Drizzle table that can be read.';
    throw new RelspecError([
      ...said.map((each) => ({ ...each, effect: 'error' as const })),
      { code: 'empty-input', effect: 'error', message, source },
    ]);
  }
  for (const diagnostic of said) outer.report(diagnostic);
  return reading.dialect === 'pgsql' ? tidy(draft) : draft;
}

export const drizzleReader: Reader = { name: 'drizzle', read };
