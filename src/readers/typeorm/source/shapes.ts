// Finds the entities of the given files, with the classes that they extend, embed or point to.
import {
  baseOf,
  type ClassValue,
  documentationOf,
  entriesOf,
  locate,
  type Module,
  type Opaque,
  type Project,
  stringOf,
  ts,
  type Value,
} from '../../../formats/typescript/evaluate/index.js';
import { inDependencyOrder } from '../../../model/graph.js';
import { Shape, type Target } from '../declarations.js';
import { readClass } from './classes.js';
import { readSchema } from './entity-schemas.js';
import type { Sources } from './members.js';
import { Options } from './options.js';
import { Strangers } from './strangers.js';
import { calledExport, type Decorators, isTypeorm } from './uses.js';

const isSchema = (value: Value): value is Opaque =>
  value.kind === 'opaque' && isTypeorm(value.from) && calledExport(value)?.name === 'EntitySchema';

function nameOf({ node }: ClassValue): string {
  const { name, parent } = node;
  return (
    name?.text ?? (ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent.name.text : 'default_1')
  );
}

export class Shapes implements Sources {
  private readonly byValue = new Map<Value, Shape>();
  private readonly nodes = new Map<Shape, ts.Node>();
  /** Reading one finds more, so they are read in turn and not within each other. */
  private readonly unread: (() => void)[] = [];
  private readonly searched = new Set<Value>();
  private readonly strangers: Strangers;

  constructor(
    readonly project: Project,
    private readonly decorators: Decorators,
  ) {
    this.strangers = new Strangers(project);
  }

  readonly targetOf = (given: Value | undefined): Target | undefined => {
    const value = given?.kind === 'function' ? this.project.call(given) : given;
    if (value?.kind === 'class') return this.byValue.get(value) ?? this.addClass(value);
    return value && isSchema(value)
      ? (this.byValue.get(value) ?? this.addSchema(value, value.args?.[0]))
      : stringOf(value);
  };

  /** Takes in a class or a schema, or those in a list or an object. */
  search(value: Value, depth = 0): void {
    if (this.searched.has(value) || depth > 3) return;
    this.searched.add(value);
    if (value.kind === 'class' || isSchema(value)) this.targetOf(value);
    else if (value.kind === 'array') for (const item of value.items) this.search(item, depth + 1);
    else if (value.kind === 'object' && !value.instanceOf) {
      for (const [, property] of entriesOf(value)) this.search(property.value, depth + 1);
    }
  }

  /** Takes in the exports that are a schema's options, for other code to pass to `new EntitySchema()`. */
  searchOptions({ exports }: Module): void {
    for (const value of [exports, ...entriesOf(exports).map(([, property]) => property.value)]) {
      const options = new Options(value);
      const isSchemaLike = stringOf(options.get('name')) && options.get('columns')?.kind === 'object';
      if (isSchemaLike && !this.byValue.has(value)) this.addSchema(value, value);
    }
  }

  /** In the order in which Node would define them. */
  all(): Shape[] {
    for (const read of this.unread) read();
    this.unread.length = 0;
    const imported = ({ imports }: Module): Module[] =>
      [...imports.values()].filter((each) => typeof each !== 'string');
    const ranks = new Map(inDependencyOrder(this.project.entries, imported).map((module, i) => [module, i]));
    const placed = [...this.nodes].map(([shape, node]) => {
      const module = this.project.moduleOf(node);
      return { shape, rank: (module && ranks.get(module)) ?? ranks.size, at: node.pos };
    });
    const shapes = placed.sort((a, b) => a.rank - b.rank || a.at - b.at).map(({ shape }) => shape);
    // Nothing in a schema tells whether it is a table or only a part of others.
    for (const { shape } of shapes.flatMap(({ embeddeds }) => embeddeds)) {
      const node = shape && this.nodes.get(shape);
      if (shape && node && !ts.isClassLike(node) && shape.entity?.name === undefined) shape.entity = undefined;
    }
    return shapes;
  }

  /** The classes and the `new EntitySchema()` calls that were found. */
  get found(): ReadonlySet<ts.Node> {
    return new Set(this.nodes.values());
  }

  private add(value: Value, name: string, place: ts.Node, documented: ts.Node): Shape {
    const shape = new Shape(name, locate(place));
    shape.documentation = documentationOf(documented);
    this.byValue.set(value, shape);
    this.nodes.set(shape, value.node);
    return shape;
  }

  private addClass(value: ClassValue): Shape {
    const shape = this.add(value, nameOf(value), value.node.name ?? value.node, value.node);
    this.unread.push(() => readClass(shape, value, this.decorators.of(value), this.strangers, this));
    return shape;
  }

  private addSchema(value: Value, given: Value | undefined): Shape {
    const { node } = value;
    const options = new Options(given);
    const target = options.get('target');
    const owner = target?.kind === 'class' ? target : undefined;
    const variable = node.parent && ts.isVariableDeclaration(node.parent) ? node.parent : undefined;
    const name = owner ? nameOf(owner) : (stringOf(options.get('name')) ?? variable?.name.getText() ?? 'entity');
    const shape = this.add(value, name, node, variable ?? node);
    // Relations and subclasses reach the schema by way of its class.
    if (owner) this.byValue.set(owner, shape);
    this.unread.push(() => {
      const base = owner && baseOf(owner);
      const parent = base && this.byValue.get(base);
      if (parent && !parent.lineage.includes(shape)) shape.base = parent;
      readSchema(shape, given, this);
    });
    return shape;
  }
}
