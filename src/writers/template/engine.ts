// Liquid, with no way to the clock, the locale or the file system.

import { type FS, Liquid, type LiquidOptions } from 'liquidjs';
import { leavesFolder } from '../../formats/template/options.js';
import type { Database } from '../../model/database.js';
import { fail, RelspecError } from '../../model/diagnostics.js';
import type { TemplateFile } from '../../model/formats.js';
import { LIMITS } from '../../model/limits.js';
import { allOf } from '../../model/lookup.js';
import { plainText } from '../../model/text.js';
import { explain } from './errors.js';
import { FILTERS, isUnsteady } from './filters/index.js';
import { refuseGoTemplate } from './go-templates.js';
import type { Unit } from './units.js';

/** What all runs of a template may use. It grows with the schema, so that only a runaway template meets it. */
export class Budget {
  /** Characters of output in all, and characters and items that filters and ranges make in one run. */
  readonly size: number;
  private readonly deadline: number;
  private written = 0;

  constructor(database: Database, isTimed: boolean) {
    const columns = allOf(database, 'tables').reduce((sum, { item }) => sum + item.columns.length, 0);
    this.size = 20_000_000 + 2000 * columns;
    this.deadline = isTimed ? performance.now() + 10_000 + 5 * columns : Number.POSITIVE_INFINITY;
  }

  get millisecondsLeft(): number {
    return this.deadline - performance.now();
  }

  /** Counts this output, and says whether it is still within the limit. */
  admits(text: string): boolean {
    this.written += text.length;
    return this.written <= this.size;
  }
}

/** Liquid's view of the files: only those that the template's `partial` gives. */
function partialsOf(template: TemplateFile): FS {
  const texts = new Map<string, string>();
  function resolve(_folder: string, name: string): string {
    if (leavesFolder(name)) fail('template', `${name} is outside the template's folder.`);
    const file =
      template.partial?.(name.endsWith('.liquid') ? name : `${name}.liquid`) ??
      template.partial?.(name) ??
      fail('template', `There is no ${name} in the template's folder.`);
    refuseGoTemplate(file);
    texts.set(file.path, plainText(file.text));
    return file.path;
  }
  const read = (path: string): string => texts.get(path) ?? '';
  return {
    resolve,
    existsSync: () => true,
    exists: async () => true,
    readFileSync: read,
    readFile: async (path) => read(path),
  };
}

function engineFor(template: TemplateFile, outputEscape: LiquidOptions['outputEscape']): Liquid {
  const liquid = new Liquid({
    fs: partialsOf(template),
    relativeReference: false,
    cache: true,
    strictFilters: true,
    strictVariables: true,
    lenientIf: true,
    ownPropertyOnly: true,
    locale: 'en-US',
    parseLimit: LIMITS.templateLength,
    outputEscape,
  });
  for (const name of Object.keys(liquid.filters).filter(isUnsteady)) delete liquid.filters[name];
  for (const [name, filter] of Object.entries(FILTERS)) liquid.registerFilter(name, filter);
  return liquid;
}

/** Parses a template, and returns the function that renders it. `escapeOutput` gets the value of each `{{ }}`. */
export function compile(
  template: TemplateFile,
  budget: Budget,
  escapeOutput?: (value: unknown) => string,
): (unit: Unit) => string {
  const liquid = engineFor(template, escapeOutput);
  const start = { file: template.path, line: 1, column: 1 };
  function explained<Result>(job: () => Result, unit?: Unit): Result {
    try {
      return job();
    } catch (error) {
      if (error instanceof RelspecError || !(error instanceof Error)) throw error;
      return explain(error, { start, filters: Object.keys(liquid.filters), unit });
    }
  }

  if (template.text.length > LIMITS.templateLength)
    fail('template-limit', 'The template is too large.', { source: start });
  const parsed = explained(() => {
    refuseGoTemplate(template);
    return liquid.parse(plainText(template.text), template.path);
  });
  return (unit) => {
    // As globals, the variables reach partials too.
    const options = { globals: unit.variables, renderLimit: budget.millisecondsLeft, memoryLimit: budget.size };
    const text = explained(() => String(liquid.renderSync(parsed, {}, options)), unit);
    return budget.admits(text) ? text : fail('template-limit', 'The template makes too much text.', { source: start });
  };
}
