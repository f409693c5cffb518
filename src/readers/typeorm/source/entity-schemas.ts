// Reads the options of `new EntitySchema()`.
import {
  documentationOf,
  entriesOf,
  locate,
  type Property,
  type Value,
} from '../../../formats/typescript/evaluate/index.js';
import { type ColumnMode, RELATION_KINDS, Shape } from '../declarations.js';
import { columnOptionsOf, generationOf } from './column-options.js';
import {
  discriminatorOf,
  indexOptionsOf,
  joinColumnsOf,
  joinTableOf,
  prefixOf,
  propertiesOf,
  propertyOf,
  queryOf,
  relationOptionsOf,
  type Sources,
  treeOf,
} from './members.js';
import { isUnclear, Options } from './options.js';

const MODES: readonly ColumnMode[] = ['treeLevel', 'version', 'deleteDate', 'updateDate', 'createDate'];

type Reader = (shape: Shape, property: string, declared: Property, sources: Sources) => void;

const readColumn: Reader = (shape, property, { value, node }, sources) => {
  const [options, source] = [new Options(value), locate(node)];
  if (options.flag('virtualProperty')) return;
  shape.columns.push({
    property,
    mode: MODES.find((mode) => options.flag(mode)) ?? 'regular',
    // TypeORM does not pass this option on from a schema.
    options: { ...columnOptionsOf(options, sources.project), identityAlways: false },
    documentation: documentationOf(node),
    doubts: options.doubts,
    source,
  });
  const generation = generationOf(options);
  if (generation) shape.generations.set(property, generation);
  if (options.flag('unique')) shape.uniques.push({ properties: [property], source });
  if (!options.get('foreignKey')) return;
  const key = new Options(options.get('foreignKey'));
  const referenced = propertyOf(key.get('inverseSide'), sources.project);
  shape.foreignKeys.push({
    name: key.text('name'),
    target: sources.targetOf(key.get('target')),
    columns: [property],
    referenced: referenced === undefined ? [] : [referenced],
    ...key.key,
    doubts: key.doubts,
    source,
  });
};

const readRelation: Reader = (shape, property, { value, node }, sources) => {
  const [options, source] = [new Options(value), locate(node)];
  const type = options.text('type');
  const kind = RELATION_KINDS.find((each) => each === type);
  if (!kind) {
    const text = `lacks the relation ${property}, whose type is not known`;
    shape.doubts.push({ effect: 'dropped', code: 'not-static', text, source });
    return;
  }
  shape.relations.push({
    property,
    kind,
    target: sources.targetOf(options.get('target')),
    inverse: propertyOf(options.get('inverseSide'), sources.project),
    tree: options.flag('treeParent') ? 'parent' : options.flag('treeChildren') ? 'children' : undefined,
    ...relationOptionsOf(options),
    source,
  });
  if (options.flag('joinColumn')) shape.joinColumns.set(property, joinColumnsOf(options.get('joinColumn'), options));
  if (options.flag('joinTable')) {
    shape.joinTables.set(property, { ...joinTableOf(options.get('joinTable'), source), unsynchronized: false });
  }
};

const readEmbedded: Reader = (shape, property, { value, node }, sources) => {
  const options = new Options(value);
  const schema = options.get('schema');
  const target = sources.targetOf(schema);
  if (schema && !(target instanceof Shape)) options.doubt('dropped', 'lacks the columns of its schema', schema);
  const embedded = target instanceof Shape ? target : undefined;
  shape.embeddeds.push({
    property,
    shape: embedded,
    prefix: prefixOf(options),
    doubts: options.doubts,
    source: locate(node),
  });
};

function readLists(shape: Shape, schema: Options, { project, targetOf }: Sources): void {
  const each = (list: string) =>
    schema.itemsOf(schema.get(list), list).map((item) => {
      const options = new Options(item);
      return { options, common: { name: options.text('name'), doubts: options.doubts, source: locate(item.node) } };
    });
  const named = (options: Options, option: string) => propertiesOf(options.get(option), options, project);
  for (const { options, common } of each('indices')) {
    // A schema's index has no `type`.
    const method = options.flag('spatial') ? 'gist' : undefined;
    shape.indexes.push({ ...common, ...indexOptionsOf(options), method, properties: named(options, 'columns') });
  }
  for (const { options, common } of each('uniques')) {
    shape.uniques.push({ ...common, properties: named(options, 'columns'), deferrable: options.deferrable });
  }
  for (const list of ['checks', 'exclusions'] as const) {
    for (const { options, common } of each(list)) {
      const expression = options.textOf(options.get('expression'), 'lacks a constraint');
      shape[list].push({ ...common, expression, deferrable: options.deferrable });
    }
  }
  for (const { options, common } of each('foreignKeys')) {
    const [columns, referenced] = [named(options, 'columnNames'), named(options, 'referencedColumnNames')];
    shape.foreignKeys.push({ ...common, ...options.key, target: targetOf(options.get('target')), columns, referenced });
  }
  const [tree] = each('trees');
  if (tree) shape.tree = treeOf(tree.options.get('type'), tree.options.get('options'), tree.common.source, project);
}

export function readSchema(shape: Shape, value: Value | undefined, sources: Sources): void {
  const schema = new Options(value, shape.doubts);
  const own = new Options(value?.kind === 'object' ? { ...value, gaps: [] } : undefined);
  const type = own.text('type');
  shape.entity = {
    kind: type === 'view' ? 'view' : type === 'entity-child' ? 'child' : 'table',
    name: own.text('tableName'),
    schema: own.text('schema'),
    unsynchronized: own.flag('synchronize') === false,
    query: queryOf(own),
    withoutRowid: own.flag('withoutRowid'),
    doubts: own.doubts,
    source: shape.source,
  };
  const inheritance = schema.get('inheritance');
  if (inheritance) shape.discriminator = discriminatorOf(inheritance, locate(inheritance.node), sources.project);
  const readers = { columns: readColumn, relations: readRelation, embeddeds: readEmbedded };
  for (const [list, read] of Object.entries(readers)) {
    const members = schema.get(list);
    if (members && (isUnclear(members) || (members.kind === 'object' && members.gaps.length > 0))) {
      schema.doubt('dropped', `may lack some of its ${list}`, members);
    }
    if (members?.kind !== 'object') continue;
    for (const [property, declared] of entriesOf(members)) read(shape, property, declared, sources);
  }
  readLists(shape, schema, sources);
}
