// What generated code can import.
import type { DrizzleVersion } from '../../formats/drizzle/implied-names.js';
import { GENERATOR_IMPORTS, type Import } from '../../formats/typescript/files.js';
import { words } from '../../model/lists.js';
import type { Core } from './core.js';

const IN_EVERY_CORE = 'check customType foreignKey index primaryKey unique uniqueIndex';

const imports = (names: string, from: string, prefix = ''): [string, Import][] =>
  words(names).map((name) => [name, { from, specifier: prefix + name }]);

/** By the name that the code uses. */
export function importsOf(core: Core, version: DrizzleVersion): ReadonlyMap<string, Import> {
  const { from, prefix, typePrefix } = core;
  return new Map([
    ...imports(`sql ${version === 1 ? 'defineRelations' : 'relations'}`, 'drizzle-orm'),
    ...imports(`${IN_EVERY_CORE} ${prefix}Table ${prefix}View ${core.exports(version)}`, from),
    ...imports(`Any${typePrefix}Column ${typePrefix}TableExtraConfigValue`, from, 'type '),
    ...GENERATOR_IMPORTS,
  ]);
}
