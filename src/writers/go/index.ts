import { BANNER, FOLDER_BANNER } from '../../formats/banner.js';
import { extensionSetup } from '../../formats/extension-setup.js';
import { printFile } from '../../formats/typescript/files.js';
import { ormTargets } from '../../migrate/companion/prerequisites.js';
import type { Database } from '../../model/database.js';
import type { TextFile, WriteOptions } from '../../model/formats.js';
import { allOf } from '../../model/lookup.js';
import type { BuiltInWriter } from '../writer.js';
import { fileNameOf } from './names.js';
import type { Orm } from './orm.js';
import { type Code, type Plan, planOf } from './plan.js';
import { registration, reportCompositeKeys } from './resolvespec.js';
import { enumOf, structOf } from './structs.js';
import { comment, func, importsOf } from './syntax.js';

const MAIN_FILE = 'models.go';

function introduction({ name, comment: about, extensions }: Database): Code {
  const setup = extensionSetup(extensions.filter(({ external }) => !external));
  return { text: comment([name, about?.trim(), setup].filter(Boolean).join('\n\n')).join('\n') };
}

function allModels({ ordered, orm }: Plan): Code {
  const items = ordered.map(({ struct }) => `\t&${struct}{},`);
  const body = items.length > 0 ? ['return []any{', ...items, '}'] : ['return nil'];
  const about = `// AllModels lists each model after those that it refers to, ${orm.creation}.`;
  return { text: `${about}\n${func('AllModels() []any', ...body)}` };
}

function write(database: Database, options: WriteOptions, orm: Orm): TextFile[] {
  const plan = planOf(database, options, orm);
  const isFolder = options.layout === 'folder';
  const file = (path: string, parts: readonly Code[]): TextFile =>
    printFile(
      path,
      `// ${isFolder ? FOLDER_BANNER : BANNER}`,
      `package ${options.package ?? 'models'}`,
      importsOf(parts.flatMap(({ imports = [] }) => imports)),
      parts.flatMap(({ text }) => text || []).join('\n\n'),
    );
  const opening = [introduction(database), ...allOf(database, 'enums').map((type) => enumOf(type, plan))];
  const closing = [
    allModels(plan),
    orm.setup?.(plan) ?? [],
    options.resolvespec ? registration(plan.models) : [],
  ].flat();
  if (!isFolder)
    return [file(MAIN_FILE, [...opening, ...plan.models.map((model) => structOf(model, plan)), ...closing])];
  const taken = new Set<string>();
  return [
    file(MAIN_FILE, [...opening, ...closing]),
    ...plan.models.map((model) => file(fileNameOf(model, taken), [structOf(model, plan)])),
  ];
}

export function goWriter(orm: Orm): BuiltInWriter {
  const { target } = orm;
  const forResolveSpec = { ...target, names: [...(target.names ?? []), reportCompositeKeys] };
  return {
    name: orm.name,
    targets: ({ resolvespec }) => ormTargets(resolvespec ? forResolveSpec : target),
    withNames: orm.withNames,
    write: (lowered, options) => write(lowered, options, orm),
  };
}
