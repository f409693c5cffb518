// Which rules run and how: the defaults, with what a rules file says over them.
import { type Container, type DataDocument, isContainer } from '../formats/data/document.js';
import { type Diagnostic, RelspecError } from '../model/diagnostics.js';
import { didYouMean } from '../model/suggest.js';
import type { Level } from './findings.js';
import { LEVEL, PARAMETERS, type Reading, TEXT, TEXTS, VERSION } from './parameters.js';
import type { Parameters, Rule } from './rule.js';
import { RULES } from './rules/index.js';

export interface Setting {
  /** The rule's name, unless the file gives it another. */
  readonly name: string;
  readonly rule: Rule;
  readonly level: Level | 'off';
  readonly hint: string;
  readonly parameters: Parameters;
  readonly except: readonly string[];
}

export function defaultSettingOf(rule: Rule): Setting {
  const { name, level = 'off', hint, parameters = {} } = rule;
  return { name, rule, level, hint, parameters, except: [] };
}

const RULE_NAMED = new Map(RULES.flatMap((rule) => [rule.name, ...(rule.aliases ?? [])].map((name) => [name, rule])));

const isMap = (value: unknown): value is Container => isContainer(value) && !Array.isArray(value);

class RulesFile {
  readonly errors: Diagnostic[] = [];

  constructor(private readonly document: DataDocument) {}

  settings(): Setting[] {
    const root = this.map(this.document.root, 'A rules file must be a map with the key "rules".');
    this.checkKeys(root, ['version', 'rules', 'except']);
    this.value(root, 'version', VERSION);
    const except = this.value(root, 'except', TEXTS) ?? [];
    const entries = this.map(root.rules, '"rules" must be a map from names to rules.', root, 'rules');
    const given = Object.keys(entries).flatMap((name) => this.entry(entries, name) ?? []);
    return RULES.flatMap((rule) => {
      const own = given.filter((setting) => setting.rule === rule);
      return own.length > 0 ? own : [defaultSettingOf(rule)];
    }).map((setting) => ({ ...setting, except: [...except, ...setting.except] }));
  }

  private entry(entries: Container, name: string): Setting | undefined {
    const entry = entries[name];
    const fields = isMap(entry) ? entry : {};
    const called = this.value(fields, 'function', TEXT);
    const rule = RULE_NAMED.get(called ?? name);
    if (!rule) {
      const hint = didYouMean(called ?? name, RULE_NAMED.keys()) ?? 'relspec inspect --list-rules names them all.';
      if (called === undefined) return this.refuse(entries, name, `There is no rule ${name}.`, hint);
      return this.refuse(fields, 'function', `There is no function ${called}.`, hint);
    }
    const taken = Object.keys(rule.parameters ?? {}) as (keyof Parameters)[];
    this.checkKeys(fields, ['enabled', 'function', 'message', 'except', ...taken]);
    const level = isMap(entry) ? this.value(entry, 'enabled', LEVEL) : this.value(entries, name, LEVEL);
    const parameters = taken.map((key) => [
      key,
      this.value<unknown>(fields, key, PARAMETERS[key]) ?? rule.parameters?.[key],
    ]);
    return {
      name,
      rule,
      level: level === undefined || level === 'on' ? (rule.level ?? 'warning') : level,
      hint: this.value(fields, 'message', TEXT)?.trim() || rule.hint,
      parameters: Object.fromEntries(parameters),
      except: this.value(fields, 'except', TEXTS) ?? [],
    };
  }

  private map(value: unknown, complaint: string, parent?: Container, key?: string): Container {
    if (isMap(value)) return value;
    if (value !== undefined && value !== null) this.refuse(parent, key, complaint);
    return {};
  }

  private value<Value>(map: Container, key: string, read: (given: unknown) => Reading<Value>): Value | undefined {
    if (map[key] === undefined || map[key] === null) return undefined;
    const reading = read(map[key]);
    return 'value' in reading ? reading.value : this.refuse(map, key, `"${key}" ${reading.problem}.`, reading.hint);
  }

  private checkKeys(map: Container, known: readonly string[]): void {
    for (const key of Object.keys(map).filter((own) => !known.includes(own))) {
      const hint = didYouMean(key, known) ?? `The keys are: ${known.join(', ')}.`;
      this.refuse(map, key, `There is no key "${key}" here.`, hint);
    }
  }

  private refuse(map: Container | undefined, key: string | undefined, message: string, hint?: string): undefined {
    this.errors.push({ code: 'shape', effect: 'error', message, hint, source: this.document.locate(map, key) });
  }
}

/** Throws each mistake in the file, with its place. */
export function settingsIn(document: DataDocument): Setting[] {
  const file = new RulesFile(document);
  const settings = file.settings();
  if (file.errors.length === 0) return settings;
  throw new RelspecError(file.errors.toSorted((a, b) => (a.source?.line ?? 0) - (b.source?.line ?? 0)));
}
