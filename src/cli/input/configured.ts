// The schema that relspec.config.yaml describes.
import { resolve } from 'node:path';
import { isOutputOfRelspec } from '../../formats/banner.js';
import type { Database } from '../../model/database.js';
import { fail, RelspecError, type Report, type SourceLocation } from '../../model/diagnostics.js';
import type { Adjustments, Config } from '../../node/config/index.js';
import { currentText } from '../../node/outputs.js';
import { RULE_KINDS, RuleBook } from '../../reshape/rules.js';
import { strayOptionOf } from '../flags.js';
import type { Run } from '../run.js';
import { SourceFinder } from './finder.js';
import { readSources, type Source } from './read-source.js';

/** An error that has no place of its own gets the one in the config that led to it. */
export async function at<Result>(source: SourceLocation, job: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await job();
  } catch (error) {
    if (!(error instanceof RelspecError)) throw error;
    throw new RelspecError(error.diagnostics.map((each) => ({ ...each, source: each.source ?? source })));
  }
}

/** A target may lie within the source's folder. */
export function isOutputOf({ targets }: Config, path: string): boolean {
  const isBelow = (output: string | undefined): boolean =>
    output !== undefined && resolve(output) === resolve(path, '..');
  return targets.some(
    ({ settings }) =>
      resolve(settings.path) === resolve(path) ||
      ((isBelow(settings.path) || isBelow(settings.companion)) && isOutputOfRelspec(currentText(path) ?? '')),
  );
}

function withoutFlags(error: unknown): never {
  const choice = error instanceof RelspecError && error.diagnostics.find(({ hint }) => hint?.includes('--from'));
  if (choice) fail('config', choice.message, { hint: 'Give the source the keys path and format.' });
  throw error;
}

/** The source is read once, and each target gets it as the config and its own entry change it. */
export class ConfiguredSchema {
  private readonly book = new RuleBook();
  private readonly report: Report;
  private shared: Database | undefined;

  private constructor(
    private readonly config: Config,
    readonly source: Source,
    run: Run,
  ) {
    this.report = (diagnostic) => run.diagnostics.push(diagnostic);
  }

  static async read(config: Config, run: Run): Promise<ConfiguredSchema> {
    const { paths, connection, format, settings } = config.source;
    const request = { paths, connection, from: format, isOutput: (path: string) => isOutputOf(config, path) };
    const source = await at(config.source.at, async () => {
      const sources = await new SourceFinder(request, run.inputs, [[]]).find().catch(withoutFlags);
      const stray = strayOptionOf(settings, [sources.format], (each) => each.settings);
      if (stray) fail('config', `${stray.name} ${stray.problem}`);
      return readSources(sources, { ...config.filter, ...settings }, run);
    });
    return new ConfiguredSchema(config, source, run);
  }

  async databaseFor(target?: Adjustments, report = this.report): Promise<Database> {
    const { config } = this;
    const { database } = this.source;
    if (!target || !(target.filter || hasRules(target))) {
      this.shared ??= await this.reshaped(database, config, this.report);
      return this.shared;
    }
    const part = target.filter
      ? (await import('../../select/index.js')).select(database, target.filter, report)
      : database;
    // The first rule that matches holds, so the target's own come first.
    const rules = Object.fromEntries(RULE_KINDS.map((kind) => [kind, [...target[kind], ...config[kind]]]));
    return this.reshaped(part, { ...config, ...rules }, report);
  }

  reportUnusedRules(): void {
    for (const rules of [this.config, ...this.config.targets]) this.book.reportUnused(rules, this.report);
  }

  private async reshaped(database: Database, rules: Adjustments, report: Report): Promise<Database> {
    if (!hasRules(rules)) return database;
    return (await import('../../reshape/index.js')).reshape(database, rules, this.book, report);
  }
}

const hasRules = (rules: Adjustments): boolean => RULE_KINDS.some((kind) => rules[kind].length > 0);
