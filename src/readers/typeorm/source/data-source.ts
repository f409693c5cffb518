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
import type { ReadContext } from '../../../model/formats.js';
import { NAMING_STRATEGIES, type Settings } from '../naming.js';
import { strategyOf, treeColumnsOf } from './strategies.js';

const TELLING = ['namingStrategy', 'entityPrefix', 'uuidExtension', 'autoLoadEntities'];
const USUAL_FILES = ['data-source', 'datasource', 'ormconfig', 'typeorm.config'].flatMap((name) => [
  `${name}.ts`,
  `${name}.js`,
]);

interface Option {
  readonly value: Value;
  readonly node: ts.Node;
}

/** Each option of an object that looks like a data source's. They are worked out one by one, and only on demand. */
type Found = ReadonlyMap<string, () => Option>;

function optionsIn(module: Module): Found[] {
  if (!new RegExp(`entities|${TELLING.join('|')}`).test(module.file.text)) return [];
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
  /** What its option `entities` lists, if it is among the sources. */
  readonly entities: readonly Value[];
}

async function optionsAbove(project: Project): Promise<Found[]> {
  const [first] = project.entries;
  const file = first && (await project.findAbove([...USUAL_FILES, 'ormconfig.json'], first.file));
  return file ? optionsIn(await project.load(file)) : [];
}

export async function dataSourceOf(project: Project, { report, namingStrategy }: ReadContext): Promise<DataSource> {
  const own = project.entries.flatMap(optionsIn);
  const found = own.length > 0 ? own : await optionsAbove(project);
  const all = (name: string): Option[] => found.flatMap((options) => options.get(name)?.() ?? []);
  function first(name: string): Option | undefined {
    const given = all(name).filter(({ value }) => !isNullish(value));
    const [option] = given;
    const isContested = given.some(({ node }) => node.getText() !== option?.node.getText());
    if (option && (isContested || own.length === 0) && name !== 'type') {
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
  const engines = all('type').filter(({ value }) => stringOf(value));
  const [engine] = engines.some(({ value }) => stringOf(value)?.includes('postgres')) ? [] : engines;
  if (engine) {
    const message = `The data source is for ${stringOf(engine.value)}. The entities are read as they would be on PostgreSQL.`;
    report({ code: 'data-source', effect: 'assumed', message, source: locate(engine.node) });
  }
  const strategy = namingStrategy ? undefined : first('namingStrategy');
  const naming = strategy
    ? strategyOf(strategy.value, strategy.node, project, report)
    : NAMING_STRATEGIES[namingStrategy ?? 'default'];
  return {
    settings: {
      naming,
      treeColumns: treeColumnsOf(strategy?.value),
      schema: text('schema'),
      entityPrefix: text('entityPrefix'),
      uuidExtension: text('uuidExtension'),
    },
    entities: own.length > 0 ? all('entities').map(({ value }) => value) : [],
  };
}
