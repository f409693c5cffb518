// The options of the data source, wherever they are written: in `new DataSource()`, a framework's module or a constant.
import {
  asUnknown,
  isNullish,
  locate,
  type Module,
  type Project,
  stringOf,
  ts,
  type Value,
  visit,
} from '../../../formats/typescript/evaluate/index.js';
import type { Report } from '../../../model/diagnostics.js';
import type { ReadContext, TextFile } from '../../../model/formats.js';
import { words } from '../../../model/lists.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';
import type { Clues } from '../engine.js';
import { NAMING_STRATEGIES, type Settings } from '../naming.js';
import { strategyOf, treeColumnsOf } from './strategies.js';

const TELLING = ['namingStrategy', 'entityPrefix', 'uuidExtension', 'autoLoadEntities'];
const HAS_OPTIONS = new RegExp(String.raw`\b(?:entities|${TELLING.join('|')})['"]?\s*[:,}]`);
const USUAL_FILES = [
  ...words('data-source data_source datasource dataSource ormconfig typeorm.config').flatMap((name) => [
    `${name}.ts`,
    `${name}.js`,
  ]),
  ...words('ormconfig.json database/data-source.ts db/data-source.ts app.module.ts'),
];

interface Option {
  readonly value: Value;
  readonly node: ts.Node;
}

/** Each option of an object that looks like a data source's. They are worked out one by one, and only on demand. */
type Found = ReadonlyMap<string, () => Option>;

function optionsIn(module: Module): Found[] {
  if (!HAS_OPTIONS.test(module.file.text)) return [];
  const found: Found[] = [];
  visit(module.source, (node) => {
    if (!ts.isObjectLiteralExpression(node)) return;
    const options = new Map<string, () => Option>();
    for (const each of node.properties) {
      const expression = ts.isPropertyAssignment(each)
        ? each.initializer
        : ts.isShorthandPropertyAssignment(each) && each.name;
      const name = each.name && (ts.isIdentifier(each.name) || ts.isStringLiteral(each.name)) && each.name.text;
      if (name && expression) options.set(name, () => ({ value: module.scope.evaluate(expression), node: expression }));
    }
    const isSpread = node.properties.some(ts.isSpreadAssignment);
    const isDataSource =
      TELLING.some((name) => options.has(name)) || (options.has('entities') && (isSpread || options.has('type')));
    if (isDataSource) found.push(options);
  });
  return found;
}

export interface DataSource {
  readonly settings: Settings;
  readonly clues: Clues;
  /** What its option `entities` lists, if it is among the sources. */
  readonly entities: readonly Value[];
}

async function fileAbove(names: readonly string[], project: Project): Promise<TextFile | undefined> {
  const [first] = project.entries;
  return first && project.findAbove(names, first.file);
}

async function optionsAbove(project: Project): Promise<Found[]> {
  const file = await fileAbove(USUAL_FILES, project);
  return file && HAS_OPTIONS.test(file.text) ? optionsIn(await project.load(file)) : [];
}

/** Where no data source is found, a project that has the snake strategy's package will be using it. */
function likelyStrategy(manifest: TextFile | undefined, report: Report): 'default' | 'snake' {
  if (!manifest?.text.includes('"typeorm-naming-strategies"')) return 'default';
  report({
    code: 'naming-strategy',
    effect: 'assumed',
    message: 'The naming strategy is taken to be the snake one: the project has its package.',
    hint: '--naming-strategy says which it is.',
    source: { file: manifest.path, line: 1, column: 1 },
  });
  return 'snake';
}

export async function dataSourceOf(project: Project, { report, namingStrategy }: ReadContext): Promise<DataSource> {
  const own = project.entries.flatMap(optionsIn);
  const found = own.length > 0 ? own : await optionsAbove(project);
  const all = (name: string): Option[] => found.flatMap((options) => options.get(name)?.() ?? []);
  function first(name: string): Option | undefined {
    const given = all(name).filter(({ value }) => !isNullish(value));
    const [option] = given;
    const isContested = given.some(({ node }) => node.getText() !== option?.node.getText());
    if (option && (isContested || (own.length === 0 && stringOf(option.value) !== DEFAULT_SCHEMA))) {
      const message = `The ${name} of this data source is taken to hold for all entities.`;
      report({ code: 'data-source', effect: 'assumed', message, source: locate(option.node) });
    }
    return option;
  }
  function text(name: string): string | undefined {
    const { value, node } = first(name) ?? {};
    if (!value || !node) return undefined;
    if (value.kind !== 'primitive' || value.unset) {
      const reason = value.kind === 'primitive' ? 'its environment variable is not set' : asUnknown(value).reason;
      const message = `The data source's ${name} is taken to be ${stringOf(value) || 'the default'}: ${reason}.`;
      report({ code: 'data-source', effect: 'assumed', message, source: locate(node) });
    }
    return stringOf(value) || undefined;
  }
  const types = all('type').flatMap(({ value, node }) => {
    const name = stringOf(value);
    return name ? { name, source: locate(node) } : [];
  });
  const manifest = types.length > 0 ? undefined : await fileAbove(['package.json'], project);
  const strategy = namingStrategy ? undefined : first('namingStrategy');
  const naming = strategy
    ? strategyOf(strategy.value, strategy.node, project, report)
    : NAMING_STRATEGIES[namingStrategy ?? (found.length > 0 ? 'default' : likelyStrategy(manifest, report))];
  return {
    settings: {
      naming,
      treeColumns: treeColumnsOf(strategy?.value),
      schema: text('schema'),
      database: stringOf(all('database')[0]?.value),
      entityPrefix: text('entityPrefix'),
      uuidExtension: text('uuidExtension'),
    },
    clues: { types, manifest },
    entities: own.length > 0 ? all('entities').map(({ value }) => value) : [],
  };
}
