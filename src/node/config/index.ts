// Reads relspec.config.yaml into what it asks for. Each part keeps its place in the file, for the errors to come.

import { dirname, isAbsolute, join } from 'node:path';
import { type Container, type DataDocument, isContainer } from '../../formats/data/document.js';
import { parseYaml } from '../../formats/data/parse-yaml.js';
import { isBuiltInTemplate } from '../../formats/template/options.js';
import { fail, type SourceLocation } from '../../model/diagnostics.js';
import type { ReaderSettings, Selection, TextFile, TriggerOptions } from '../../model/formats.js';
import { withSlashes } from '../../model/text.js';
import type { Acceptance } from '../../reshape/accept.js';
import type { Reshaping, Rule } from '../../reshape/rules.js';
import { namesSqliteFile, sqlitePathOf } from '../connections.js';
import { checkedConfig } from './check.js';
import { namesConnection, withEnvironment } from './environment.js';
import type { ConfigFile, SharedEntries, SourceEntry, TargetEntry } from './shape.js';

interface ConfiguredSource {
  readonly paths: readonly string[];
  readonly connection?: string;
  readonly format?: string;
  readonly settings: ReaderSettings & { readonly inferRelations?: boolean };
  readonly at: SourceLocation;
}

/** What the config says for all targets, or for one. */
export interface Adjustments extends Reshaping {
  readonly filter?: Selection;
  readonly accepted: readonly Acceptance[];
}

type TargetSettings = Omit<TargetEntry, keyof SharedEntries | keyof TriggerOptions> & TriggerOptions;

export interface ConfiguredTarget extends Adjustments {
  readonly settings: TargetSettings;
  /** The place of one of its keys, or of the whole. */
  at(key?: string): SourceLocation;
}

export interface Config extends Adjustments {
  readonly path: string;
  readonly source: ConfiguredSource;
  readonly targets: readonly ConfiguredTarget[];
  readonly strict: boolean;
}

const listed = (texts: string | readonly string[] | undefined): string[] | undefined =>
  texts === undefined ? undefined : [texts].flat();

class ConfigReader {
  private readonly root: ConfigFile;

  constructor(private readonly document: DataDocument) {
    this.root = checkedConfig(document);
  }

  read(): Config {
    const { root, document } = this;
    const { targets = [] } = root;
    return {
      ...this.adjustmentsOf(root),
      domains: this.entriesOf(root, 'domains').flatMap(([name, patterns, source]) =>
        [patterns].flat().map((pattern) => this.ruleOf(pattern, name, source)),
      ),
      path: document.file.path,
      source: this.sourceOf(root.source),
      targets: targets.map((target, i) =>
        typeof target === 'string'
          ? this.targetOf({ path: target }, () => document.locate(targets, i))
          : this.targetOf(target, (key) => document.locate(target, key)),
      ),
      strict: root.strict === true,
    };
  }

  /** The path as it is from the folder that relspec runs in. */
  private pathOf(path: string): string {
    return isAbsolute(path) ? path : join(dirname(this.document.file.path), withSlashes(path));
  }

  private sourceOf(given: ConfigFile['source']): ConfiguredSource {
    const at = this.document.locate(this.root, 'source');
    const isShort = typeof given === 'string' || Array.isArray(given);
    const short = typeof given === 'string' && namesConnection(given) ? { connection: given } : { path: given };
    const { path, connection, format, ...settings } = (isShort ? short : given) as SourceEntry;
    const paths = (listed(path) ?? []).map((each) => this.pathOf(each));
    if (paths.length > 0 === (connection !== undefined)) {
      fail('config', 'The source needs either a path or a connection.', { source: at });
    }
    const url = connection && withEnvironment(connection, isShort ? at : this.document.locate(given, 'connection'));
    if (url && format !== 'pgsql' && namesSqliteFile(url)) {
      return { paths: [sqlitePathOf(url, (file) => this.pathOf(file))], format: format ?? 'sqlite', settings, at };
    }
    return { paths, connection: url, format, settings, at };
  }

  private targetOf(entry: TargetEntry, at: ConfiguredTarget['at']): ConfiguredTarget {
    const { filter, typeOverrides, renames, accept, ...settings } = entry;
    const { path, companion, layout, template, audit, notify, redact } = settings;
    return {
      ...this.adjustmentsOf({ filter, typeOverrides, renames, accept }),
      settings: {
        ...settings,
        path: this.pathOf(path),
        companion: companion && this.pathOf(companion),
        layout: layout && this.pathOf(layout),
        template: template && (isBuiltInTemplate(template) ? template : this.pathOf(template)),
        audit: typeof audit === 'string' ? [audit] : audit,
        notify: typeof notify === 'string' ? [notify] : notify,
        redact: listed(redact),
      },
      at,
    };
  }

  private adjustmentsOf({ filter, typeOverrides = {}, renames = {}, accept = [] }: SharedEntries): Adjustments {
    return {
      filter: filter && {
        schemas: listed(filter.schemas),
        tables: listed(filter.tables),
        exclude: listed(filter.exclude),
        external: listed(filter.external),
      },
      types: this.rulesOf(typeOverrides, 'types'),
      columnTypes: this.rulesOf(typeOverrides, 'columns'),
      domains: [],
      schemaNames: this.rulesOf(renames, 'schemas'),
      tableNames: this.rulesOf(renames, 'tables'),
      typeNames: this.rulesOf(renames, 'types'),
      columnNames: this.rulesOf(renames, 'columns'),
      accepted: accept.map((entry) => ({
        code: entry.code,
        objects: listed(entry.objects),
        source: this.document.locate(entry, 'code'),
      })),
    };
  }

  /** The check of the shape takes a list for a map. */
  private entriesOf(holder: Container, key: string): [name: string, value: unknown, source: SourceLocation][] {
    const { document } = this;
    const map = holder[key];
    if (Array.isArray(map)) fail('config', `"${key}" must be a map.`, { source: document.locate(holder, key) });
    return isContainer(map)
      ? document.keysOf(map).map((name) => [String(name), map[name], document.locate(map, name)])
      : [];
  }

  private rulesOf(holder: Container, key: string): Rule[] {
    return this.entriesOf(holder, key).map((entry) => this.ruleOf(...entry));
  }

  /** The check of the shape passes over keys such as `constructor`, which are fair names here. */
  private ruleOf(pattern: unknown, value: unknown, source: SourceLocation): Rule {
    return typeof pattern === 'string' && typeof value === 'string' && value !== ''
      ? { pattern, value, source }
      : fail('config', 'This must be text.', { source });
  }
}

export function readConfig({ path, text }: TextFile): Config {
  return new ConfigReader(parseYaml({ path, text })).read();
}
