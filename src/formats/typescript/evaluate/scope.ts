import { member } from './access.js';
import type { Module } from './module.js';
import type { Runtime } from './runtime.js';
import { ts } from './syntax.js';
import { GLOBAL, primitive, unknown, type Value } from './values.js';

const CONSTANTS = new Map([
  ['undefined', undefined],
  ['NaN', Number.NaN],
  ['Infinity', Number.POSITIVE_INFINITY],
]);

/** A variable, whose value is worked out when it is first needed. */
export class Variable {
  private current: Value | undefined;
  private isBusy = false;

  /** `settle` runs once it has its first value, and may change that. */
  constructor(
    readonly node: ts.Node,
    private readonly compute: () => Value,
    private readonly settle?: (value: Value) => void,
  ) {}

  get value(): Value {
    if (this.current) return this.current;
    if (this.isBusy) return unknown(this.node, 'it is defined in terms of itself');
    this.isBusy = true;
    try {
      this.current = this.compute();
    } finally {
      this.isBusy = false;
    }
    this.settle?.(this.current);
    return this.current;
  }

  set value(value: Value) {
    this.current = value;
  }
}

export class Scope {
  readonly variables = new Map<string, Variable>();
  readonly types = new Map<string, () => Value | undefined>();
  readonly runtime: Runtime;

  constructor(
    readonly module: Module,
    private readonly outer?: Scope,
  ) {
    this.runtime = module.runtime;
  }

  inner(): Scope {
    return new Scope(this.module, this);
  }

  copy(): Scope {
    const copy = new Scope(this.module, this.outer);
    for (const [name, { value, node }] of this.variables) copy.define(name, value, node);
    return copy;
  }

  define(name: string, value: Value, node = value.node): void {
    this.variables.set(name, new Variable(node, () => value));
  }

  find(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.outer?.find(name);
  }

  /** A name that nothing declares is an opaque member of the global object. */
  lookup(name: string, node: ts.Node): Value {
    const variable = this.find(name);
    if (variable) return variable.value;
    if (CONSTANTS.has(name)) return primitive(CONSTANTS.get(name), node);
    const global = { kind: 'opaque', from: GLOBAL, node } as const;
    return name === 'globalThis' ? global : member(global, name, node, this.runtime);
  }

  /** The value of an expression that stands in this scope. */
  evaluate(node: ts.Expression): Value {
    return this.runtime.bounded(node, () => this.compute(node));
  }

  /** The same, as a part of work that is bounded already. */
  compute(node: ts.Expression): Value {
    return this.runtime.interpreter.evaluate(node, this);
  }

  /** What a type's name stands for: a type, a class, an enum's object or member, or something opaque such as `Date`. */
  resolveType(name: ts.EntityName): Value {
    if (ts.isIdentifier(name)) return this.findType(name.text) ?? this.lookup(name.text, name);
    const owner = this.resolveType(name.left);
    const module = ts.isSourceFile(owner.node) ? this.module.project.moduleOf(owner.node) : undefined;
    return module?.exportedType(name.right.text) ?? member(owner, name.right.text, name, this.runtime);
  }

  findType(name: string): Value | undefined {
    return this.types.get(name)?.() ?? (this.variables.has(name) ? undefined : this.outer?.findType(name));
  }
}
