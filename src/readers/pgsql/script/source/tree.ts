// Small views of libpg-query's parse tree, which leaves out each field that is zero, false or empty.
import type { A_Const, DefElem, Node, RangeVar } from 'libpg-query';
import type { CatalogName } from '../../../../model/names.js';
import type { Parameter } from '../../../../model/table.js';

type KeyOfEach<Union> = Union extends unknown ? keyof Union : never;
export type Tag = KeyOfEach<Node>;
export type Body<Name extends Tag> = Extract<Node, Record<Name, unknown>>[Name];

/** The node's fields, if it is of that kind. */
export function as<Name extends Tag>(node: Node | undefined, tag: Name): Body<Name> | undefined {
  return (node as Partial<Record<Tag, unknown>> | undefined)?.[tag] as Body<Name> | undefined;
}

export function each<Name extends Tag>(nodes: readonly Node[] | undefined, tag: Name): Body<Name>[] {
  const bodies: Body<Name>[] = [];
  for (const node of nodes ?? []) {
    const body = as(node, tag);
    if (body) bodies.push(body);
  }
  return bodies;
}

export function tagOf(node: Node): Tag {
  return Object.keys(node)[0] as Tag;
}

export function itemsOf(node: Node | undefined): Node[] {
  return as(node, 'List')?.items ?? [];
}

export function stringsOf(nodes: readonly Node[] | undefined): string[] {
  const strings: string[] = [];
  for (const node of nodes ?? []) if ('String' in node) strings.push(node.String.sval ?? '');
  return strings;
}

/** The parts of a dotted name, in any of the forms that the grammar gives one. */
export function partsOf(node: Node | undefined): string[] {
  if (!node) return [];
  if ('List' in node) return itemsOf(node).flatMap(partsOf);
  if ('RangeVar' in node) return [node.RangeVar.schemaname ?? [], node.RangeVar.relname ?? []].flat();
  return stringsOf(as(node, 'TypeName')?.names ?? as(node, 'ObjectWithArgs')?.objname ?? [node]);
}

export function nameFrom(parts: readonly string[]): CatalogName {
  return { schema: parts.at(-2), name: parts.at(-1) ?? '' };
}

export function nameOf(nodes: readonly Node[] | undefined): CatalogName {
  return nameFrom(stringsOf(nodes));
}

export function relationName(relation: RangeVar | undefined): CatalogName {
  return { schema: relation?.schemaname, name: relation?.relname ?? '' };
}

/** A collation or an operator class. PostgreSQL finds those of its own and of `public` without a schema. */
export function optionalName(nodes: readonly Node[] | undefined): CatalogName | undefined {
  if (!nodes) return undefined;
  const { schema, name } = nameOf(nodes);
  return schema === 'pg_catalog' || schema === 'public' ? { name } : { schema, name };
}

function constantOf({ ival, fval, sval, boolval }: A_Const): string | undefined {
  if (ival) return String(ival.ival ?? 0);
  return boolval ? String(boolval.boolval ?? false) : (fval?.fval ?? (sval && (sval.sval ?? '')));
}

/** A constant or a bare word, as text. */
export function scalarOf(node: Node | undefined): string | undefined {
  if (!node) return undefined;
  if ('A_Const' in node) return constantOf(node.A_Const);
  if ('ColumnRef' in node) return stringsOf(node.ColumnRef.fields).join('.');
  if ('TypeName' in node || 'List' in node) return partsOf(node).join('.');
  return constantOf({
    ival: as(node, 'Integer'),
    fval: as(node, 'Float'),
    sval: as(node, 'String'),
    boolval: as(node, 'Boolean'),
  });
}

export function optionOf(options: readonly Node[] | undefined, name: string): DefElem | undefined {
  return each(options, 'DefElem').find(({ defname }) => defname === name);
}

export function parametersOf(options: readonly Node[] | undefined): Parameter[] {
  return each(options, 'DefElem')
    .filter(({ defname }) => defname !== 'oids')
    .map(({ defnamespace, defname = '', arg }) => ({
      name: defnamespace ? `${defnamespace}.${defname}` : defname,
      value: scalarOf(arg) ?? 'true',
    }));
}

/** Calls `visit` on every object in the tree, parents first. */
export function walk(tree: unknown, visit: (fields: object) => void): void {
  if (typeof tree !== 'object' || tree === null) return;
  if (!Array.isArray(tree)) visit(tree);
  for (const child of Object.values(tree)) walk(child, visit);
}

/** Whether nodes stand more than so many levels inside each other. A list, or the wrapper that has a tag, is no level. */
export function isDeeperThan(levels: number, tree: unknown): boolean {
  if (typeof tree !== 'object' || tree === null) return false;
  const children = Object.values(tree);
  const left = Array.isArray(tree) || children.length === 1 ? levels : levels - 1;
  if (left < 0) return true;
  for (const child of children) if (isDeeperThan(left, child)) return true;
  return false;
}

/** The location of the leftmost token that the tree knows of. */
export function firstLocation(tree: Node): number {
  let first = Number.POSITIVE_INFINITY;
  walk(tree, (fields) => {
    if ('location' in fields && typeof fields.location === 'number' && fields.location >= 0) {
      first = Math.min(first, fields.location);
    }
  });
  return first;
}
