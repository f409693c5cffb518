import kysely from 'templates/kysely.liquid';
import markdown from 'templates/markdown.liquid';
import zod from 'templates/zod.liquid';
import {
  BUILT_IN_TEMPLATES,
  type BuiltInTemplate,
  filenamePatternOf,
  isBuiltInTemplate,
  namesFiles,
} from '../../formats/template/options.js';
import type { Database } from '../../model/database.js';
import { fail } from '../../model/diagnostics.js';
import type { TemplateFile, TextFile, WriteOptions } from '../../model/formats.js';
import { didYouMean } from '../../model/suggest.js';
import type { BuiltInWriter } from '../writer.js';
import { Budget, compile } from './engine.js';
import { fileNamer } from './file-names.js';
import { unitsOf, wholeOf } from './units.js';
import { databaseView } from './view/database.js';

const BUILT_IN: Readonly<Record<BuiltInTemplate, string>> = { markdown, zod, kysely };

function templateOf({ template, mode }: WriteOptions): TemplateFile {
  if (typeof template === 'object') return template;
  const hint = `Give --template a Liquid file, or one of: ${BUILT_IN_TEMPLATES.join(', ')}.`;
  if (template === undefined) return fail('usage', 'There is no template.', { hint });
  if (isBuiltInTemplate(template) && mode === 'script') {
    fail('usage', `The template ${template} shows no scripts.`, { hint: 'Choose another mode.' });
  }
  return isBuiltInTemplate(template)
    ? { path: `${template}.liquid`, text: BUILT_IN[template] }
    : fail('usage', `There is no template ${template}.`, { hint: didYouMean(template, BUILT_IN_TEMPLATES) ?? hint });
}

function write(database: Database, options: WriteOptions): TextFile[] {
  const { mode = 'database', layout = namesFiles(options) ? 'folder' : 'file' } = options;
  // relspec's own Liquid always ends, so a busy machine must not fail it.
  const budget = new Budget(database, typeof options.template === 'object' || options.filenamePattern !== undefined);
  const render = compile(templateOf(options), budget);
  const nameFile = fileNamer(filenamePatternOf(options), budget);
  const view = databaseView(database);
  const units = unitsOf(view, mode);
  if (units.length === 0) {
    fail('template', `The mode is ${mode}, but the source has no ${mode === 'domain' ? 'Domain' : mode}.`);
  }
  const rendered = units.map((unit) => ({ unit, text: render(unit) }));
  if (layout === 'folder') {
    return rendered.flatMap(({ unit, text }) => (text.trim() === '' ? [] : { path: nameFile(unit), text }));
  }
  const nameWhole = fileNamer(filenamePatternOf({ template: options.template }), budget);
  return [{ path: nameWhole(wholeOf(view)), text: rendered.map(({ text }) => text).join('') }];
}

/** A template gets the whole model, so nothing is lowered: what it prints is its author's choice. */
export const templateWriter: BuiltInWriter = { name: 'template', targets: () => [], write };
