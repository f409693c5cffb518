// The columns and relations that an entity gets from its class, its base classes, its children and what it embeds.
import { typeNameIn } from '../../../formats/typeorm/column-types.js';
import type { Driver } from '../../../formats/typeorm/drivers.js';
import { checkEmbedding } from '../../../model/limits.js';
import { patch } from '../../../model/lists.js';
import type { ColumnDeclaration, ColumnOptions, EmbeddedDeclaration, Shape } from '../declarations.js';
import type { Entity, Field, Scope } from './entity.js';

/** Of several declarations of a property, the first counts: that of the base class. */
function firstOfEach<Item>(
  shapes: readonly Shape[],
  itemsOf: (shape: Shape) => readonly Item[],
  keyOf: (item: Item) => string,
): [Shape, Item][] {
  const found = new Map<string, [Shape, Item]>();
  for (const shape of shapes) {
    for (const item of itemsOf(shape)) if (!found.has(keyOf(item))) found.set(keyOf(item), [shape, item]);
  }
  return [...found.values()];
}

const byProperty = ({ property }: { readonly property: string }): string => property;

/** `addressCity` for `address.city`. */
export const joinedName = (path: readonly string[]): string =>
  path.map((part, i) => (i === 0 ? part : part.slice(0, 1).toUpperCase() + part.slice(1))).join('');

const GENERATED_TYPES = new Map<string | undefined, string>([
  ['uuid', 'uuid'],
  ['rowid', 'integer'],
]);

function withMode({ mode, options }: ColumnDeclaration, driver: Driver): ColumnOptions {
  const { stamp, constructors } = driver;
  const given = options.type && typeNameIn(driver, options.type);
  if (mode === 'regular') return patch(options, { type: given });
  if (mode === 'version' || mode === 'treeLevel') return { ...options, type: constructors.Number };
  const precision = options.precision ?? (options.hasNoPrecision ? undefined : stamp.precision?.toString());
  const typed = { ...options, type: given ?? stamp.type, precision };
  if (mode === 'deleteDate') return { ...typed, nullable: true };
  const onUpdate = options.onUpdate ?? (mode === 'updateDate' ? stamp.default : undefined);
  return { ...typed, onUpdate, default: options.default ?? { kind: 'sql', text: stamp.default } };
}

function fieldOf(entity: Entity, scope: Scope, shape: Shape, column: ColumnDeclaration, changes: ColumnOptions): Field {
  const { property, mode, documentation, source } = column;
  const generation = shape.generations.get(property);
  const { driver } = entity.context;
  const declared = withMode(column, driver);
  const type = GENERATED_TYPES.get(generation);
  const length = declared.length ?? (generation === 'uuid' ? driver.uuidLength : undefined);
  const options = patch(declared, type ? { type, length, ...changes } : changes);
  const { path, name, storedName, ownName } = entity.namesFor(property, options, scope);
  entity.tellAll(column, name);
  const isRelationToo = scope.shapes.some(({ relations }) => relations.some((each) => each.property === property));
  return {
    property,
    path,
    name,
    storedName,
    ownName,
    options,
    mode,
    generation,
    clientDefault: scope.shapes.findLast((each) => each.clientDefaults.has(property))?.clientDefaults.get(property),
    isTouched: mode === 'updateDate' || scope.shapes.some(({ touched }) => touched.has(property)),
    codeName: isRelationToo ? undefined : joinedName([...scope.path, property]),
    documentation,
    source,
  };
}

function addRelations(entity: Entity, scope: Scope, lineage: readonly Shape[]): void {
  const latest = new Map(lineage.flatMap(({ relations }) => relations).map((each) => [each.property, each]));
  for (const [declaredBy, relation] of firstOfEach(scope.shapes, ({ relations }) => relations, byProperty)) {
    // A subclass that declares the relation again changes only its target.
    const { target } = latest.get(relation.property) ?? relation;
    const path = [...scope.path, relation.property].join('.');
    entity.relations.push({ ...relation, target, scope, path, declaredBy });
  }
}

function addEmbeddeds(entity: Entity, outer: Scope, enclosing: readonly Shape[]): void {
  const keyOf = ({ property, prefix }: EmbeddedDeclaration): string => JSON.stringify([property, prefix]);
  for (const [, embedded] of firstOfEach(outer.shapes, ({ embeddeds }) => embeddeds, keyOf)) {
    const { shape, property, prefix = property, source } = embedded;
    entity.tellAll(embedded, property);
    if (!shape) continue;
    if (enclosing.includes(shape)) {
      entity.refuse('cycle', `embeds ${shape.name}, which embeds itself`, source);
      continue;
    }
    checkEmbedding(enclosing.length, entity.scopes.length, source);
    const prefixes = prefix ? [...outer.prefixes, prefix] : outer.prefixes;
    const scope: Scope = { path: [...outer.path, property], prefixes, shapes: shape.lineage, fields: [] };
    entity.scopes.push(scope);
    // Any of the classes that share a table may lack the embedded one. TypeORM allows for that one level deep.
    const changes = entity.shape?.discriminator && enclosing.length === 0 ? { nullable: true } : {};
    for (const [owner, column] of firstOfEach(scope.shapes, ({ columns }) => columns, byProperty)) {
      scope.fields.push(fieldOf(entity, scope, owner, column, changes));
    }
    addRelations(entity, scope, scope.shapes);
    addEmbeddeds(entity, scope, [...enclosing, shape]);
  }
}

/** TypeORM tests the value for truth, so a subclass cannot change a default to one of these. */
const FALSY_DEFAULTS = ['', '0', 'false'];

function addOwnColumns(entity: Entity, shape: Shape): void {
  const [scope] = entity.scopes;
  const { lineage } = shape;
  const declared = firstOfEach(scope.shapes, ({ columns }) => columns, byProperty);
  for (const [owner, column] of declared.sort(([, a], [, b]) => Number(a.isLate ?? 0) - Number(b.isLate ?? 0))) {
    const own = shape.columns.find(({ property }) => property === column.property)?.options.default;
    const changes = {
      ...(own && !FALSY_DEFAULTS.includes(own.text) && { default: own }),
      ...(shape.discriminator && !lineage.includes(owner) && { nullable: true }),
    };
    scope.fields.push(fieldOf(entity, scope, owner, column, changes));
  }
}

function addTreeColumns(entity: Entity, { tree }: Shape): void {
  const add = (name: string, type: string, text: string, nullable?: boolean): unknown =>
    tree &&
    entity.addField(name, { name, type, nullable, default: { kind: text ? 'number' : 'text', text } }, tree.source);
  if (tree && tree.kind !== 'closure-table') entity.tellAll(tree);
  const { path = 'mpath', left = 'nsleft', right = 'nsright' } = entity.context.treeColumns ?? {};
  if (tree?.kind === 'materialized-path') add(path, 'String', '', true);
  if (tree?.kind === 'nested-set') {
    add(left, 'integer', '1');
    add(right, 'integer', '2');
  }
}

export function addFields(entity: Entity, shape: Shape): void {
  const [scope] = entity.scopes;
  addOwnColumns(entity, shape);
  const { discriminator } = shape;
  if (discriminator && !scope.fields.some(({ property }) => property === discriminator.property)) {
    const field = entity.addField(discriminator.property, discriminator.options, discriminator.source);
    entity.tellAll(discriminator, field.name);
  }
  addTreeColumns(entity, shape);
  addRelations(entity, scope, shape.lineage);
  addEmbeddeds(entity, scope, []);
  for (const each of new Set(entity.scopes.flatMap(({ shapes }) => shapes))) entity.tellAll(each);
}
