// The types that the files define, each with its extensions and what its interfaces give it.
import {
  type ASTNode,
  type ConstDirectiveNode,
  type DefinitionNode,
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  GraphQLError,
  isExecutableDefinitionNode,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  Lexer,
  type NamedTypeNode,
  parse,
  Source,
  TokenKind,
  type TypeDefinitionNode,
  type TypeExtensionNode,
  type TypeNode,
} from 'graphql';
import { ROOT_TYPES } from '../../formats/graphql/scalars.js';
import { fail, type Report, type SourceLocation } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { LIMITS, tooDeep } from '../../model/limits.js';
import { countOf, groupBy } from '../../model/lists.js';

type Part = TypeDefinitionNode | TypeExtensionNode;

const KINDS = {
  [Kind.OBJECT_TYPE_DEFINITION]: 'type',
  [Kind.OBJECT_TYPE_EXTENSION]: 'type',
  [Kind.INTERFACE_TYPE_DEFINITION]: 'interface',
  [Kind.INTERFACE_TYPE_EXTENSION]: 'interface',
  [Kind.UNION_TYPE_DEFINITION]: 'union',
  [Kind.UNION_TYPE_EXTENSION]: 'union',
  [Kind.ENUM_TYPE_DEFINITION]: 'enum',
  [Kind.ENUM_TYPE_EXTENSION]: 'enum',
  [Kind.SCALAR_TYPE_DEFINITION]: 'scalar',
  [Kind.SCALAR_TYPE_EXTENSION]: 'scalar',
  [Kind.INPUT_OBJECT_TYPE_DEFINITION]: 'input',
  [Kind.INPUT_OBJECT_TYPE_EXTENSION]: 'input',
} as const;

export interface Definition {
  readonly name: string;
  readonly kind: (typeof KINDS)[Part['kind']];
  readonly comment?: string;
  readonly source?: SourceLocation;
  readonly fields: readonly FieldDefinitionNode[];
  readonly values: readonly EnumValueDefinitionNode[];
  readonly directives: readonly ConstDirectiveNode[];
  /** An object type's interfaces, or a union's members. */
  readonly related: readonly NamedTypeNode[];
}

export interface Definitions {
  readonly types: ReadonlyMap<string, Definition>;
  readonly roots: Readonly<Record<keyof typeof ROOT_TYPES, string>>;
  readonly comment?: string;
}

export function sourceOf({ loc }: ASTNode): SourceLocation | undefined {
  return loc && { file: loc.source.name, line: loc.startToken.line, column: loc.startToken.column };
}

export const namedIn = (type: TypeNode): NamedTypeNode => (type.kind === Kind.NAMED_TYPE ? type : namedIn(type.type));
export const isRequired = ({ type }: { readonly type: TypeNode }): boolean => type.kind === Kind.NON_NULL_TYPE;

export function dimensionsOf(type: TypeNode): number {
  return type.kind === Kind.NAMED_TYPE ? 0 : dimensionsOf(type.type) + Number(type.kind === Kind.LIST_TYPE);
}

function checkNesting(source: Source): void {
  const lexer = new Lexer(source);
  let depth = 0;
  for (let token = lexer.advance(); token.kind !== TokenKind.EOF; token = lexer.advance()) {
    if ('([{'.includes(token.kind)) depth++;
    else if (')]}'.includes(token.kind)) depth--;
    if (depth > LIMITS.nesting) tooDeep({ file: source.name, line: token.line, column: token.column });
  }
}

function parseFile({ path, text }: TextFile): readonly DefinitionNode[] {
  // The parser refuses a file of nothing but comments.
  if (!/^[^\S\n]*[^\s#]/m.test(text)) return [];
  try {
    const source = new Source(text, path);
    checkNesting(source);
    return parse(source).definitions;
  } catch (error) {
    const start = { file: path, line: 1, column: 1 };
    if (!(error instanceof GraphQLError)) throw error;
    return fail('syntax', error.message.replace('Syntax Error: ', ''), {
      source: { ...start, ...error.locations?.[0] },
    });
  }
}

/** An extension may stand alone, as in a federated service. Each module may define the roots and scalars again. */
function joinParts(name: string, parts: readonly Part[], isRoot: boolean): Definition {
  const [own, again] = parts.filter(isTypeDefinitionNode);
  const main = own ?? (parts[0] as Part);
  const kind = KINDS[main.kind];
  const clash = parts.find((part) => KINDS[part.kind] !== kind) ?? (isRoot || kind === 'scalar' ? undefined : again);
  if (clash)
    fail('duplicate', `${name} is defined twice.`, {
      source: sourceOf(clash.name),
      hint: `To add to it, write: extend ${kind} ${name}`,
    });
  const ordered = [main, ...parts.filter((part) => part !== main)];
  const fields = ordered.flatMap((part) =>
    'fields' in part ? (part.fields ?? []).flatMap((node) => (node.kind === Kind.FIELD_DEFINITION ? [node] : [])) : [],
  );
  for (const [first, second] of isRoot ? [] : groupBy(fields, (node) => node.name.value).values()) {
    if (second) fail('duplicate', `${name}.${first?.name.value} is defined twice.`, { source: sourceOf(second.name) });
  }
  return {
    name,
    kind,
    comment: own?.description?.value,
    source: sourceOf(main.name),
    fields,
    values: ordered.flatMap((part) => ('values' in part ? (part.values ?? []) : [])),
    directives: ordered.flatMap((part) => part.directives ?? []),
    related: ordered.flatMap(
      (part) => ('interfaces' in part ? part.interfaces : 'types' in part ? part.types : []) ?? [],
    ),
  };
}

/** A field takes its interface's description and directives where it has none, and one that is not repeated is added. */
function withInherited(type: Definition, types: ReadonlyMap<string, Definition>): Definition {
  if (type.kind !== 'type') return type;
  const fields = new Map(type.fields.map((node) => [node.name.value, node]));
  for (const given of type.related.flatMap(({ name }) => types.get(name.value)?.fields ?? [])) {
    const own = fields.get(given.name.value) ?? given;
    const directives = own.directives?.length ? own.directives : given.directives;
    fields.set(given.name.value, { ...own, description: own.description ?? given.description, directives });
  }
  return { ...type, fields: [...fields.values()] };
}

export function definitionsOf(files: readonly TextFile[], report: Report): Definitions {
  const nodes = files.flatMap(parseFile);
  const parts = nodes.filter((node) => isTypeDefinitionNode(node) || isTypeExtensionNode(node));
  const operations = nodes.filter(isExecutableDefinitionNode);
  const source = operations[0] && sourceOf(operations[0]);
  if (parts.length === 0) {
    fail('empty-input', 'There is no type definition here.', {
      source: source ?? { file: files[0]?.path ?? '', line: 1, column: 1 },
      hint: "relspec reads a server's schema, not a client's queries.",
    });
  }
  if (operations.length > 0) {
    const message = `${countOf(operations.length, 'operation or fragment is', 'operations or fragments are')} passed over.`;
    report({ code: 'not-schema', effect: 'skipped', message, source });
  }
  const schemas = nodes.filter((node) => node.kind === Kind.SCHEMA_DEFINITION || node.kind === Kind.SCHEMA_EXTENSION);
  const declared = schemas.find((node) => node.kind === Kind.SCHEMA_DEFINITION);
  const stated = schemas
    .flatMap((node) => node.operationTypes ?? [])
    .map((root) => [root.operation, root.type.name.value]);
  // Beside a schema definition that does not name it, a type called Subscription is a type like any other.
  const usual = declared ? { query: '', mutation: '', subscription: '' } : ROOT_TYPES;
  const roots: Definitions['roots'] = { ...usual, ...Object.fromEntries(stated) };
  const types = new Map<string, Definition>();
  for (const [name, own] of groupBy(parts, (part) => part.name.value)) {
    types.set(name, joinParts(name, own, Object.values(roots).includes(name)));
  }
  return {
    types: new Map([...types].map(([name, type]) => [name, withInherited(type, types)])),
    roots,
    comment: declared?.description?.value ?? types.get(roots.query)?.comment,
  };
}
