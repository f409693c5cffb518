// What each of TypeORM's decorators declares.
import { locate, stringOf, type Value } from '../../../formats/typescript/evaluate/index.js';
import type { EntityDeclaration, RelationDeclaration } from '../declarations.js';
import { COLUMN_DECORATORS, type PropertyUse, type Subject } from './column-decorators.js';
import {
  discriminatorOf,
  indexOptionsOf,
  joinColumnsOf,
  joinTableOf,
  propertiesOf,
  propertyOf,
  queryOf,
  relationOptionsOf,
  treeOf,
} from './members.js';
import { isUnclear, Options } from './options.js';
import type { Use } from './uses.js';

const isObject = ({ kind }: Value): boolean => kind === 'object';
const isList = ({ kind }: Value): boolean => kind === 'array' || kind === 'function';

function entity(kind: EntityDeclaration['kind']) {
  return ({ args, node }: Pick<Use, 'args' | 'node'>, { shape }: Subject): void => {
    const [first, second] = kind === 'child' ? [] : args;
    const options = new Options(first?.kind === 'object' ? first : second);
    const name =
      first && !isObject(first) ? options.textOf(first, 'is named after its class', 'approximated') : undefined;
    shape.entity = {
      kind,
      name: name ?? options.text('name'),
      schema: options.text('schema'),
      comment: options.text('comment'),
      unsynchronized: options.flag('synchronize') === false,
      query: queryOf(options),
      materialized: options.flag('materialized'),
      database: stringOf(options.get('database')),
      engine: options.text('engine'),
      withoutRowid: options.flag('withoutRowid'),
      doubts: options.doubts,
      source: locate(node),
    };
  };
}

export const declareTable = entity('table');

/** The arguments of `@Index` and `@Unique`: a name, the properties and options, each of which may be left out. */
function keyArguments({ args, property, node }: Use, { project }: Subject) {
  const [first] = args;
  const hasName = first?.kind === 'primitive' || (isUnclear(first) && (property !== undefined || args.some(isList)));
  const rest = args.slice(hasName ? 1 : 0);
  const selector = property === undefined ? rest.find((each) => !isObject(each)) : undefined;
  const options = new Options(rest.find((each) => each !== selector && !isList(each) && each.kind !== 'primitive'));
  const name = hasName ? options.textOf(first, 'gets the name that TypeORM would give', 'approximated') : undefined;
  const properties = property === undefined ? propertiesOf(selector, options, project) : [property];
  return { options, declared: { name, properties, doubts: options.doubts, source: locate(node) } };
}

function index(use: Use, subject: Subject): void {
  const { options, declared } = keyArguments(use, subject);
  subject.shape.indexes.push({ ...declared, ...indexOptionsOf(options) });
}

function unique(use: Use, subject: Subject): void {
  const { options, declared } = keyArguments(use, subject);
  subject.shape.uniques.push({ ...declared, deferrable: options.deferrable });
}

function constraint(list: 'checks' | 'exclusions', noun: string) {
  return ({ args, node }: Use, { shape }: Subject): void => {
    const options = new Options(args.find(isObject));
    const [expression, name] = args.filter((each) => !isObject(each)).reverse();
    shape[list].push({
      name: options.textOf(name, 'gets the name that TypeORM would give', 'approximated'),
      expression: options.textOf(expression, `lacks ${noun}`),
      deferrable: options.deferrable,
      doubts: options.doubts,
      source: locate(node),
    });
  };
}

function foreignKey({ args: [target, ...rest], property, node }: Use, { shape, project, targetOf }: Subject): void {
  const options = new Options(rest.find(isObject) ?? rest[2]);
  const [first, second] = rest.filter((each) => !isObject(each));
  const inverse = propertyOf(first, project);
  const referenced = property === undefined ? second : first;
  shape.foreignKeys.push({
    name: options.text('name'),
    target: targetOf(target),
    columns: property === undefined ? propertiesOf(first, options, project) : [property],
    referenced: inverse !== undefined ? [inverse] : referenced ? propertiesOf(referenced, options, project) : [],
    ...options.key,
    doubts: options.doubts,
    source: locate(node),
  });
}

function relation(kind: RelationDeclaration['kind']) {
  return ({ args: [target, second, third], property, node }: PropertyUse, subject: Subject): void => {
    const hasInverse = third !== undefined || second?.kind === 'function' || second?.kind === 'primitive';
    subject.shape.relations.push({
      property,
      kind,
      target: subject.targetOf(target),
      inverse: hasInverse ? propertyOf(second, subject.project) : undefined,
      ...relationOptionsOf(new Options(hasInverse ? third : second)),
      source: locate(node),
    });
  };
}

function treeRelation(kind: RelationDeclaration['kind'], tree: RelationDeclaration['tree']) {
  return ({ args: [options], property, node }: PropertyUse, { shape }: Subject): void => {
    shape.relations.push({ property, kind, tree, ...relationOptionsOf(new Options(options)), source: locate(node) });
  };
}

function joinColumn({ args: [given], property }: PropertyUse, { shape }: Subject): void {
  const joins = joinColumnsOf(given, new Options(undefined, shape.doubts));
  shape.joinColumns.set(property, [...(shape.joinColumns.get(property) ?? []), ...(joins.length > 0 ? joins : [{}])]);
}

const ANYWHERE = new Map<string, (use: Use, subject: Subject) => unknown>([
  ['Entity', declareTable],
  ['ChildEntity', entity('child')],
  ['ViewEntity', entity('view')],
  ['Index', index],
  ['Unique', unique],
  ['Check', constraint('checks', 'a check')],
  ['Exclusion', constraint('exclusions', 'an exclusion')],
  ['ForeignKey', foreignKey],
  [
    'TableInheritance',
    ({ args, node }, { shape, project }) => {
      shape.discriminator = discriminatorOf(args[0], locate(node), project);
    },
  ],
  [
    'Tree',
    ({ args, node }, { shape, project }) => {
      shape.tree = treeOf(args[0], args[1], locate(node), project);
    },
  ],
]);

const ON_PROPERTIES = new Map<string, (use: PropertyUse, subject: Subject) => unknown>([
  ...COLUMN_DECORATORS,
  ['Generated', ({ args, property }, { shape }) => shape.generations.set(property, stringOf(args[0]) ?? 'increment')],
  ['ManyToOne', relation('many-to-one')],
  ['OneToOne', relation('one-to-one')],
  ['OneToMany', relation('one-to-many')],
  ['ManyToMany', relation('many-to-many')],
  ['TreeParent', treeRelation('many-to-one', 'parent')],
  ['TreeChildren', treeRelation('one-to-many', 'children')],
  ['JoinColumn', joinColumn],
  [
    'JoinTable',
    ({ args, property, node }, { shape }) => shape.joinTables.set(property, joinTableOf(args[0], locate(node))),
  ],
]);

/** The other decorators, such as listeners, do nothing to the database. */
export function readUse(use: Use, subject: Subject): void {
  const { name, property } = use;
  ANYWHERE.get(name)?.(use, subject);
  if (property !== undefined) ON_PROPERTIES.get(name)?.({ ...use, property }, subject);
}
