// The nodes of a GraphQL document. The graphql package prints them, so all text is escaped by its rules.
import {
  type ConstDirectiveNode,
  type ConstValueNode,
  type FieldDefinitionNode,
  type InputValueDefinitionNode,
  Kind,
  type ListTypeNode,
  type NamedTypeNode,
  type NameNode,
  parseConstValue,
  print,
  type StringValueNode,
  type TypeNode,
} from 'graphql';

export const nameNode = (value: string): NameNode => ({ kind: Kind.NAME, value });
export const named = (name: string): NamedTypeNode => ({ kind: Kind.NAMED_TYPE, name: nameNode(name) });
export const nonNull = (type: NamedTypeNode | ListTypeNode): TypeNode => ({ kind: Kind.NON_NULL_TYPE, type });
export const listOf = (type: NamedTypeNode | ListTypeNode): ListTypeNode => ({
  kind: Kind.LIST_TYPE,
  type: nonNull(type),
});
export const rowsOf = (name: string): TypeNode => nonNull(listOf(named(name)));
export const stringNode = (value: string): StringValueNode => ({ kind: Kind.STRING, value });
export const stringsNode = (values: readonly string[]): ConstValueNode => ({
  kind: Kind.LIST,
  values: values.map(stringNode),
});

/** A block string where that reads back the same. It would lose blank space around the text, for one. */
export function descriptionOf(text: string | undefined): StringValueNode | undefined {
  if (!text) return undefined;
  const block = { ...stringNode(text), block: true };
  const isPlain = !/[^\P{Cc}\n\t]|^\s|\s$/u.test(text);
  const back = isPlain ? parseConstValue(print(block)) : undefined;
  return back?.kind === Kind.STRING && back.value === text ? block : stringNode(text);
}

export function directive(name: string, values: Readonly<Record<string, ConstValueNode>>): ConstDirectiveNode {
  return {
    kind: Kind.DIRECTIVE,
    name: nameNode(name),
    arguments: Object.entries(values).map(([key, value]) => ({ kind: Kind.ARGUMENT, name: nameNode(key), value })),
  };
}

export function argument(name: string, type: TypeNode): InputValueDefinitionNode {
  return { kind: Kind.INPUT_VALUE_DEFINITION, name: nameNode(name), type };
}

export function field(name: string, type: TypeNode, rest?: Partial<FieldDefinitionNode>): FieldDefinitionNode {
  return { kind: Kind.FIELD_DEFINITION, name: nameNode(name), type, ...rest };
}
