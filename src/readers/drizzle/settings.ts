// What the project's drizzle.config.ts and package.json say.

import type { DrizzleVersion } from '../../formats/drizzle/implied-names.js';
import { locate, type Module, type Project, stringOf, type Value } from '../../formats/typescript/evaluate/index.js';
import { fail } from '../../model/diagnostics.js';
import type { ReadContext, ReaderSettings, TextFile } from '../../model/formats.js';
import { madeBy } from './api.js';
import { argument, type Reading, tryTo } from './reading.js';

const CONFIG_FILES = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'json'].map((extension) => `drizzle.config.${extension}`);

export const isConfig = ({ path }: TextFile): boolean => /(?:^|[\\/])drizzle[\w.-]*\.config\.\w+$/.test(path);

function optionsOf(config: Module): Value {
  const { exports } = config;
  const exported = exports.properties.get('default')?.value ?? exports;
  const made = madeBy(exported);
  return made?.maker === 'defineConfig' ? argument(made) : exported;
}

export async function casingFor(file: TextFile, reading: Reading): Promise<ReaderSettings['casing']> {
  const config = isConfig(file) ? file : await reading.project.findAbove(CONFIG_FILES, file);
  if (!config) return undefined;
  const options = optionsOf(await reading.project.load(config));
  const { result, failure } = tryTo(() => reading.optionalText(reading.option(options, 'casing')));
  if (failure) {
    const message = `No casing is applied to the keys of columns: ${failure.reason}.`;
    reading.say('assumed', 'casing', message, failure.node, {
      hint: 'If the configuration has one, give it with --casing.',
    });
  }
  return result === 'snake_case' || result === 'camelCase' ? result : undefined;
}

/** The files that a configuration names as its schema. */
export async function schemaFilesOf(config: Module, context: ReadContext): Promise<TextFile[]> {
  const schema = config.project.member(optionsOf(config), 'schema');
  const files: TextFile[] = [];
  for (const value of schema.kind === 'array' ? schema.items : [schema]) {
    const path = stringOf(value) ?? '';
    const file = /\.[cm]?[jt]s$/.test(path) ? await context.loadImport(path, config.file) : undefined;
    const hint = "Give the schema's files or folder as the input. The casing is still taken from here.";
    files.push(
      file ?? fail('missing-import', 'This is not the path of one schema file.', { source: locate(value.node), hint }),
    );
  }
  return files;
}

export async function versionFor(file: TextFile, project: Project): Promise<DrizzleVersion> {
  return /^(?:\D*[1-9]|beta$|rc$)/.test((await project.versionOf('drizzle-orm', file)) ?? '') ? 1 : 0;
}
