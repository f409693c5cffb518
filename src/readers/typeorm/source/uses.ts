// Applies a class's decorators as the compiled code would, and notes each of TypeORM's that is reached on the way.
import {
  type ClassValue,
  chainOf,
  GLOBAL,
  type Opaque,
  type Project,
  primitive,
  type Scope,
  stringOf,
  ts,
  type Value,
} from '../../../formats/typescript/evaluate/index.js';
import { remembered } from '../../../model/lists.js';
import { constructorType } from './design-types.js';

/** One of TypeORM's decorators, applied to a class or to a property of it. */
export interface Use {
  readonly name: string;
  readonly args: readonly Value[];
  readonly property?: string;
  /** What stands at the class, although the call may be in a function that wraps it. */
  readonly node: ts.Node;
}

/** A decorator that led to none of TypeORM's. */
export interface Stranger extends Omit<Use, 'name'> {
  readonly value: Value;
  readonly name: string;
  /** The packages that it is from, or that it called. */
  readonly packages: ReadonlySet<string>;
}

export interface Decorated {
  readonly uses: Use[];
  readonly strangers: Stranger[];
  /** By property: the types that compiled code states. */
  readonly designTypes: Map<string, string | undefined>;
}

export const isTypeorm = (specifier: string): boolean => /^typeorm(?:\/|$)/.test(specifier);

/** The export that was called, and its arguments: `Column` for `orm.Column()`. */
export function calledExport(value: Value | undefined): { name: string; args: readonly Value[] } | undefined {
  const [link, more] = value?.kind === 'opaque' ? chainOf(value).links : [];
  return link?.args && !more ? { name: link.name, args: link.args } : undefined;
}

export function propertyNameOf({ name }: ts.ClassElement | ts.ParameterDeclaration, scope: Scope): string | undefined {
  if (!name || ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) return undefined;
  return ts.isComputedPropertyName(name) ? stringOf(scope.evaluate(name.expression)) : name.text;
}

function writtenName(node: ts.Expression): string {
  if (ts.isCallExpression(node)) return writtenName(node.expression);
  return ts.isPropertyAccessExpression(node) ? node.name.text : ts.isIdentifier(node) ? node.text : 'a decorator';
}

const areSame = (a: Use, b: Use): boolean => a.node === b.node && a.name === b.name && a.property === b.property;

/** Statements run when a variable needs them, which is not always in their order. */
export function inOrder(uses: readonly Use[]): Use[] {
  const placeOf = ({ node }: Use): number =>
    ts.isDecorator(node) ? -1 : (ts.findAncestor(node, ts.isExpressionStatement) ?? node).pos;
  return uses.toSorted((a, b) => placeOf(a) - placeOf(b));
}

export class Decorators {
  private readonly byClass = new Map<ClassValue, Decorated>();
  private current: { readonly node: ts.Node; readonly packages: Set<string>; count: number } | undefined;

  of(owner: ClassValue): Decorated {
    const isNew = !this.byClass.has(owner);
    const decorated = remembered(this.byClass, owner, () => ({ uses: [], strangers: [], designTypes: new Map() }));
    if (!isNew) return decorated;
    for (const member of owner.node.members) {
      const property = ts.canHaveDecorators(member) ? propertyNameOf(member, owner.scope) : undefined;
      if (property !== undefined) this.applyWritten(owner, member, property);
    }
    this.applyWritten(owner, owner.node);
    return decorated;
  }

  /** To be told of each call of something from a package. */
  observe(call: Opaque, project: Project): Value | undefined {
    const { parent, args = [], from, node } = call;
    if (!parent || !call.args) return undefined;
    if (from !== GLOBAL) this.current?.packages.add(from);
    if (parent.member === '__decorate' && args[0]?.kind === 'array') {
      const [, target, key] = args;
      for (const each of args[0].items.toReversed()) this.applyTo(each, [target, key], project, each.node);
      return target;
    }
    const decorator = calledExport(parent);
    const [target, key] = args;
    const owner = target?.kind === 'object' ? target.instanceOf : target;
    if (!decorator || owner?.kind !== 'class') return undefined;
    const property = stringOf(key);
    if (decorator.name === 'applyDecorators') for (const each of decorator.args) project.call(each, args, node);
    else if (decorator.name === '__metadata' && property && stringOf(decorator.args[0]) === 'design:type') {
      this.of(owner).designTypes.set(property, decorator.args[1] && constructorType(decorator.args[1]));
    } else if (isTypeorm(from)) {
      const use = { ...decorator, property, node: this.current?.node ?? node };
      const { uses } = this.of(owner);
      // A statement that decorates by hand is also run when a variable that it mentions is needed.
      const isRepeat = !ts.isDecorator(use.node) && uses.some((other) => areSame(other, use));
      if (!isRepeat) uses.push(use);
      if (this.current) this.current.count++;
    }
    return primitive(undefined, node);
  }

  private applyTo(decorator: Value, args: readonly (Value | undefined)[], project: Project, node: ts.Node) {
    const outer = this.current;
    const current = { node, packages: new Set<string>(), count: 0 };
    this.current = current;
    const given = args.filter((each) => each !== undefined);
    project.call(decorator, given, node);
    this.current = outer;
    return current;
  }

  private applyWritten(owner: ClassValue, declaration: ts.Node, property?: string): void {
    const { scope } = owner;
    const { project } = scope.module;
    const written = (ts.canHaveDecorators(declaration) && ts.getDecorators(declaration)) || [];
    for (const node of written.toReversed()) {
      const { expression } = node;
      const value = scope.evaluate(expression);
      const target = property === undefined ? [owner] : [project.member(owner, 'prototype'), primitive(property, node)];
      const { count, packages } = this.applyTo(value, target, project, node);
      if (count > 0) continue;
      const args = ts.isCallExpression(expression) ? expression.arguments.map((each) => scope.evaluate(each)) : [];
      this.of(owner).strangers.push({ name: writtenName(expression), args, property, node, value, packages });
    }
  }
}
