// The fields that `relations` and version 1's `defineRelations` declare, in one form.
import { chainOf, entriesOf, type Opaque, type ts, type Value } from '../../formats/typescript/evaluate/index.js';
import type { Made } from './api.js';
import type { Context } from './context.js';
import { argument, display, isGiven, unreadable } from './reading.js';
import type { Shape } from './shapes.js';

export interface RelationField {
  readonly owner: Shape;
  readonly name: string;
  readonly target: Shape;
  readonly isMany: boolean;
  /** The columns of the owner and of the target, unless the field at the other end gives them. */
  readonly from?: readonly string[];
  readonly to?: readonly string[];
  readonly through?: { readonly table: Shape; readonly from: readonly string[]; readonly to: readonly string[] };
  readonly alias?: string;
  /** It gives only some of the related rows. */
  readonly isFiltered?: boolean;
  readonly node: ts.Node;
}

type Details = Omit<RelationField, 'owner' | 'name' | 'node'>;

const HELPERS = 'drizzle-orm/relations';
const helpers = (node: ts.Node): Opaque => ({ kind: 'opaque', from: HELPERS, node });

function linksOf(value: Value, wanted: string): ReturnType<typeof chainOf>['links'] {
  return value.kind === 'opaque' && value.from === HELPERS ? chainOf(value).links : unreadable(value, wanted);
}

function fieldsOf(
  owner: Shape,
  declared: Value,
  { reading }: Context,
  read: (value: Value) => Details,
): RelationField[] {
  if (declared.kind !== 'object') return unreadable(declared, 'an object');
  const object = { schema: owner.schema, name: owner.name };
  for (const gap of declared.gaps) reading.lose(`Relations of ${display(owner)} may be missing`, gap, object);
  return entriesOf(declared).flatMap(([name, { value, node }]) => {
    const details = reading.attempt(`The relation ${display(owner)}.${name}`, { ...object, member: name }, () =>
      read(value),
    );
    return details ? [{ ...details, owner, name, node }] : [];
  });
}

export function relationFields(made: Made, context: Context): RelationField[] {
  const { reading, shapes } = context;
  const declared = reading.resultOf(argument(made, 1), helpers(made.node));
  return fieldsOf(shapes.table(argument(made)), declared, context, (value) => {
    const [link = unreadable(value, 'a relation')] = linksOf(value, 'a relation');
    const option = (name: string): Value | undefined => reading.option(link.args?.[1], name);
    const [from, to] = [option('fields'), option('references')].map(
      (list) => list && reading.list(list).map((column) => shapes.column(column).column.name),
    );
    const alias = reading.optionalText(option('relationName'));
    return { target: shapes.table(argument(link)), isMany: link.name === 'many', from, to, alias };
  });
}

export function definedRelationFields(made: Made, context: Context): RelationField[] {
  const { reading, shapes } = context;
  const tableOf = (key: string): Shape => shapes.table(reading.project.member(argument(made), key));

  /** `r.users.id`, or `r.users.id.through(r.members.userId)`. */
  function columnOf(value: Value): { table: Shape; name: string; through?: Value } {
    const [owner, column, through] = linksOf(value, 'a column');
    if (!owner || !column) return unreadable(value, 'a column');
    const table = tableOf(owner.name);
    return { table, name: shapes.columnOf(table, column.name, column.node).name, through: through?.args?.[0] };
  }

  function read(value: Value): Details {
    const [kind, link] = linksOf(value, 'a relation');
    if (!kind || !link) return unreadable(value, 'a relation');
    const option = (name: string): Value | undefined => reading.option(link.args?.[0], name);
    const [from, to] = [option('from'), option('to')].map((given) => given && reading.oneOrMore(given).map(columnOf));
    const [near = [], far = []] = [from, to].map((side) =>
      side?.flatMap(({ through }) => (through ? columnOf(through) : [])),
    );
    const names = (columns: readonly { name: string }[]): string[] => columns.map(({ name }) => name);
    return {
      target: tableOf(link.name),
      isMany: kind.name === 'many',
      from: from && names(from),
      to: to && names(to),
      through: near[0] && { table: near[0].table, from: names(near), to: names(far) },
      alias: reading.optionalText(option('alias')),
      isFiltered: option('where') !== undefined,
    };
  }

  const callback = made.args?.[1];
  if (!isGiven(callback)) return [];
  return reading
    .entries(reading.resultOf(callback, helpers(made.node)))
    .flatMap(
      ([key, declared]) =>
        reading.attempt(`Each relation of ${key}`, undefined, () => fieldsOf(tableOf(key), declared, context, read)) ??
        [],
    );
}
