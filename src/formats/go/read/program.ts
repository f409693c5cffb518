// What the names in Go code mean: types, methods and constant strings.
import { fail, type Report } from '../../../model/diagnostics.js';
import type { ReadContext, TextFile } from '../../../model/formats.js';
import { remembered, words } from '../../../model/lists.js';
import { isCompiled, Packages } from './packages.js';
import { goParser } from './parser.js';
import {
  type Constant,
  type Expression,
  type Field,
  type GoFile,
  type GoType,
  type Method,
  type TypeDeclaration,
  withoutPointers,
} from './syntax.js';

/** A type without its pointers and names. */
export interface Resolved {
  /** What it is declared as. An alias is what it stands for. */
  readonly declaration?: TypeDeclaration;
  /** A well-known type's name, such as `time.Time`. */
  readonly library?: string;
  /** It is `time.Time`, or is declared as one. */
  readonly isTime?: boolean;
  /** A `name` here is predeclared, or unknown. */
  readonly shape: GoType;
  /** The predeclared type, such as `int64`. */
  readonly basic?: string;
}

const SYNONYMS = new Map(Object.entries({ byte: 'uint8', rune: 'int32' }));
const BASIC = new Set(
  words('bool string int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 uintptr float32 float64'),
);

/** Go refuses a declaration in terms of itself, but the parser does not. */
const MAX_DEPTH = 32;

function substituted(type: GoType, given: ReadonlyMap<string, GoType | undefined>): GoType {
  const inner = (each: GoType): GoType => substituted(each, given);
  if (given.size === 0) return type;
  if (type.kind === 'struct')
    return { ...type, fields: type.fields.map((each) => ({ ...each, type: inner(each.type) })) };
  if (type.kind !== 'name') return 'element' in type ? { ...type, element: inner(type.element) } : type;
  return (type.qualifier ? undefined : given.get(type.name)) ?? { ...type, arguments: type.arguments?.map(inner) };
}

export const fieldsOf = ({ shape }: Resolved): readonly Field[] => (shape.kind === 'struct' ? shape.fields : []);

export const isUnknown = ({ shape, basic }: Resolved): boolean => shape.kind === 'name' && !basic;

export class Program {
  private readonly embedded = new Map<GoType, readonly Resolved[]>();

  private constructor(
    private readonly packages: Packages,
    readonly report: Report,
  ) {}

  static async of(files: readonly TextFile[], context: ReadContext): Promise<Program> {
    const parse = await goParser();
    const inputs = files.filter(isCompiled).map((file) => parse(file, 'refuse'));
    const packages = new Packages(inputs, parse, context);
    await packages.load();
    return new Program(packages, context.report);
  }

  get files(): readonly GoFile[] {
    return this.packages.inputs;
  }

  resolve(written: GoType, depth = 0): Resolved {
    const type = withoutPointers(written);
    if (type.kind !== 'name') return { shape: type };
    const home = this.packages.homeOf(type);
    const declaration = home?.types.get(type.name);
    if (!home || !declaration) {
      const name = type.qualifier ? '' : (SYNONYMS.get(type.name) ?? type.name);
      return name === 'any' ? { shape: { kind: 'other' } } : { shape: type, basic: BASIC.has(name) ? name : undefined };
    }
    if (depth > MAX_DEPTH) fail('cycle', `${type.name} is defined in terms of itself.`, { source: declaration.source });
    const given = new Map(declaration.parameters.map((name, i) => [name, type.arguments?.[i]]));
    const inner = this.resolve(substituted(declaration.type, given), depth + 1);
    if (declaration.isAlias) return inner;
    const library = home.isLibrary ? `${home.name}.${type.name}` : undefined;
    const { shape, basic, isTime } = inner;
    return { shape, basic, declaration, library, isTime: isTime || library === 'time.Time' };
  }

  declared({ name, file }: TypeDeclaration): Resolved {
    return this.resolve({ kind: 'name', name, file });
  }

  /** The element of a slice or an array. */
  elementOf({ shape }: Resolved): Resolved | undefined {
    return 'element' in shape ? this.resolve(shape.element) : undefined;
  }

  inSamePackage(a: TypeDeclaration, b: TypeDeclaration): boolean {
    return this.packages.packageOf(a.file) === this.packages.packageOf(b.file);
  }

  ownMethod(declaration: TypeDeclaration | undefined, name: string): Method | undefined {
    const methods = declaration && this.packages.packageOf(declaration.file)?.methods.get(declaration.name);
    return methods?.find((method) => method.name === name);
  }

  private embeddedIn(type: Resolved): readonly Resolved[] {
    return remembered(this.embedded, type.shape, () =>
      fieldsOf(type).flatMap((field) => (field.isEmbedded ? this.resolve(field.type) : [])),
    );
  }

  /** The declaration that gives the type this method: its own, or one that it embeds. */
  withMethod(type: Resolved, name: string): TypeDeclaration | undefined {
    const seen = new Set<TypeDeclaration | undefined>();
    const queue = [type];
    for (const each of queue) {
      if (this.ownMethod(each.declaration, name)) return each.declaration;
      if (seen.has(each.declaration)) continue;
      seen.add(each.declaration);
      queue.push(...this.embeddedIn(each));
    }
    return undefined;
  }

  constantsOf({ name, file }: TypeDeclaration): readonly Constant[] {
    return this.packages.packageOf(file)?.constantsByType.get(name) ?? [];
  }

  /** The one string that the method returns, whatever happens. */
  resultOf(method: Method | undefined, owner?: TypeDeclaration, depth = 0): string | undefined {
    const results = new Set(method?.returns.map(({ value }) => this.stringOf(value, owner, depth + 1)));
    return results.size === 1 ? [...results][0] : undefined;
  }

  /** The value, if it is a string that is known without running anything. `owner` is the type of the receiver. */
  stringOf(expression: Expression, owner?: TypeDeclaration, depth = 0): string | undefined {
    if (depth > MAX_DEPTH || expression.kind === 'other') return undefined;
    if (expression.kind === 'string') return expression.value;
    const all = (parts: readonly Expression[]): string[] | undefined => {
      const values: string[] = [];
      for (const part of parts) {
        const value = this.stringOf(part, owner, depth + 1);
        if (value === undefined) return undefined;
        values.push(value);
      }
      return values;
    };
    if (expression.kind === 'sum') return all(expression.parts)?.join('');
    if (expression.kind === 'name') {
      const constant = this.packages.homeOf(expression)?.constants.get(expression.name);
      return constant && all([constant.value])?.[0];
    }
    const { callee } = expression;
    const [first, ...rest] = all(expression.arguments) ?? [];
    if (callee.kind !== 'name') return undefined;
    if (expression.arguments.length === 0) {
      const home = this.packages.homeOf(callee);
      const method = home
        ? home.methods.get('')?.find(({ name }) => name === callee.name)
        : this.ownMethod(owner, callee.name);
      return this.resultOf(method, owner, depth);
    }
    if (callee.qualifier === 'fmt' && callee.name === 'Sprintf') {
      return first?.match(/%[^sv]/) ? undefined : first?.replace(/%[sv]/g, () => rest.shift() ?? '');
    }
    return this.resolve(callee).basic === 'string' ? first : undefined;
  }
}
