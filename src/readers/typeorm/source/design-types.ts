// The column type that a property's TypeScript type stands for, by way of `emitDecoratorMetadata`.
import { CONSTRUCTORS } from '../../../formats/typeorm/drivers.js';
import { entriesOf, GLOBAL, pathOf, type Scope, ts, type Value } from '../../../formats/typescript/evaluate/index.js';
import { LIMITS } from '../../../model/limits.js';

const { SyntaxKind } = ts;

const PRIMITIVES = new Map([
  ['string', 'String'],
  ['number', 'Number'],
  ['boolean', 'Boolean'],
  ['bigint', 'bigint'],
]);
const KEYWORDS = new Map([
  [SyntaxKind.StringKeyword, 'String'],
  [SyntaxKind.TemplateLiteralType, 'String'],
  [SyntaxKind.NumberKeyword, 'Number'],
  [SyntaxKind.BooleanKeyword, 'Boolean'],
  [SyntaxKind.BigIntKeyword, 'bigint'],
]);

export function constructorType(value: Value): string | undefined {
  const name = value.kind === 'opaque' && value.from === GLOBAL ? pathOf(value) : undefined;
  return name === 'Uint8Array' ? 'Buffer' : CONSTRUCTORS.find((each) => each === name);
}

export function typeOfValue(value: Value): string | undefined {
  if (value.kind === 'primitive') return PRIMITIVES.get(typeof value.value);
  return value.kind === 'opaque' && pathOf(value) === 'new Date()' ? 'Date' : undefined;
}

function common(types: readonly (string | undefined)[]): string | undefined {
  return types.every((type) => type === types[0]) ? types[0] : undefined;
}

/** What an array, an object or an enum holds. */
function typeOfContents(value: Value): string | undefined {
  if (value.kind === 'array') return common(value.items.map(typeOfValue));
  if (value.kind !== 'object') return undefined;
  const named = entriesOf(value).filter(([key]) => Number.isNaN(Number(key)));
  return common(named.map(([, property]) => typeOfValue(property.value)));
}

const isNothing = (node: ts.TypeNode): boolean =>
  node.kind === SyntaxKind.UndefinedKeyword ||
  node.kind === SyntaxKind.NeverKeyword ||
  (ts.isLiteralTypeNode(node) && node.literal.kind === SyntaxKind.NullKeyword);

const bare = (node: ts.TypeNode): ts.TypeNode => (ts.isParenthesizedTypeNode(node) ? bare(node.type) : node);

/** Where a type stands: `parameters` are those of the alias that it is part of. */
interface Place {
  readonly scope: Scope;
  readonly parameters: ReadonlyMap<string, string | undefined>;
  /** Counts the aliases that were followed for the whole type. */
  readonly followed: { count: number };
}

function typeOfReference({ typeName, typeArguments }: ts.TypeReferenceNode, place: Place): string | undefined {
  if (ts.isIdentifier(typeName) && place.parameters.has(typeName.text)) return place.parameters.get(typeName.text);
  const value = place.scope.resolveType(typeName);
  if (value.kind !== 'type') return constructorType(value) ?? typeOfContents(value) ?? typeOfValue(value);
  if (!ts.isTypeAliasDeclaration(value.node) || ++place.followed.count > LIMITS.expansions) return undefined;
  const parameters = (value.node.typeParameters ?? []).map(({ name }, i) => {
    const given = typeArguments?.[i];
    return [name.text, given && typeOf(given, place)] as const;
  });
  return typeOf(value.node.type, { ...place, scope: value.scope, parameters: new Map(parameters) });
}

function typeOf(written: ts.TypeNode, place: Place): string | undefined {
  const node = bare(written);
  const { scope } = place;
  if (ts.isTypeReferenceNode(node)) return typeOfReference(node, place);
  if (ts.isLiteralTypeNode(node)) return typeOfValue(scope.evaluate(node.literal));
  if (ts.isUnionTypeNode(node)) {
    // With strictNullChecks, TypeORM would refuse `string | null`. So code that runs is compiled without.
    return common(node.types.filter((each) => !isNothing(each)).map((each) => typeOf(each, place)));
  }
  if (ts.isIntersectionTypeNode(node)) return node.types.map((each) => typeOf(each, place)).find(Boolean);
  if (ts.isTypeOperatorNode(node)) return node.operator === SyntaxKind.KeyOfKeyword ? 'String' : undefined;
  if (ts.isTypeQueryNode(node)) return typeOfValue(scope.resolveType(node.exprName));
  const owner = ts.isIndexedAccessTypeNode(node) && bare(node.objectType);
  if (owner && ts.isTypeQueryNode(owner) && ts.isIdentifier(owner.exprName)) {
    return typeOfContents(scope.evaluate(owner.exprName));
  }
  return KEYWORDS.get(node.kind);
}

export function designType(node: ts.TypeNode, scope: Scope): string | undefined {
  return typeOf(node, { scope, parameters: new Map(), followed: { count: 0 } });
}
