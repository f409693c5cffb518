// What a query can select from: tables, views, aliases and subqueries.

import type { Link, Value } from '../../formats/typescript/evaluate/index.js';
import { remembered } from '../../model/lists.js';
import type { ColumnType } from '../../model/types.js';
import { isView, type Made, madeBy } from './api.js';
import type { Context } from './context.js';
import { isQuery } from './query-calls.js';
import { argument, giveUp, isGiven, unreadable } from './reading.js';
import { afterTable, type Shape } from './shapes.js';

export interface Field {
  readonly key: string;
  /** Empty for an expression without an alias. */
  readonly name: string;
  readonly type?: ColumnType;
}

export interface Source {
  /** What stands before the name of one of its columns. */
  readonly qualifier: string;
  readonly inFrom: string;
  readonly inTemplate: string;
  /** It gives up where it does not know them all. */
  fields(): readonly Field[];
  field(key: string): Field | undefined;
  /** The definition of a `WITH` query. */
  readonly definition?: string;
}

type Fields = Pick<Source, 'fields' | 'field'>;

const named = (name: string, fields: Fields): Source => ({
  qualifier: name,
  inFrom: name,
  inTemplate: name,
  ...fields,
});

const listed = (fields: readonly Field[]): Fields => ({
  fields: () => fields,
  field: (key) => fields.find((field) => field.key === key),
});

function declared({ columns, failures, gaps }: Shape, { types }: Context): Fields {
  const field = (key: string): Field | undefined => {
    const column = columns.get(key);
    return column && { key, name: column.name, type: types.get(column) };
  };
  const [failure] = [...gaps, ...failures.values()];
  return {
    field,
    fields: () => (failure ? unreadable(failure, '') : [...columns.keys()].flatMap((key) => field(key) ?? [])),
  };
}

/** The query that a view or a `WITH` query is defined as, which may be a function of the query builder. */
export function definitionOf(link: Link, { reading, definitions }: Context): Value {
  const builder = { kind: 'opaque', from: 'drizzle-orm/query-builder', node: link.node } as const;
  return remembered(definitions, link.value, () => reading.resultOf(argument(link), builder));
}

function selected(link: Link, context: Context): { text: string; fields: readonly Field[] } {
  const definition = definitionOf(link, context);
  const made = madeBy(definition);
  return isQuery(made)
    ? context.printer.query(made)
    : { text: context.printer.sql(definition, 'none').text, fields: [] };
}

/** The source, and the links that follow it. */
function read(made: Made, context: Context): [Source, readonly Link[]] | undefined {
  const { reading, shapes } = context;
  if (made.maker === '*Table') {
    const shape = shapes.of(made);
    return [named(reading.shortName(shape), declared(shape, context)), afterTable(made)];
  }
  if (made.maker === 'alias' || made.maker === 'aliasedTable') {
    const original = sourceOf(argument(made), context)?.source ?? unreadable(argument(made), 'a table');
    const alias = reading.quote.name(reading.text(argument(made, 1)));
    return [{ ...original, qualifier: alias, inTemplate: alias, inFrom: `${original.inFrom} ${alias}` }, made.rest];
  }
  const end = made.rest.findIndex(({ name, args }) => args && (name === 'as' || name === 'existing'));
  const [last, after] = [made.rest[end], made.rest.slice(end + 1)];
  if (!last) return undefined;
  if (isView(made)) {
    const fields = isGiven(made.args?.[1])
      ? declared(shapes.of(made), context)
      : listed(selected(last, context).fields);
    return [named(reading.shortName(reading.storedNameOf(made)), fields), after];
  }
  const common = made.maker === '$with' ? made : made.rest.slice(0, end).find(({ name }) => name === '$with');
  if (common) {
    const name = reading.quote.name(reading.text(argument(common)));
    const { text, fields } = selected(last, context);
    return [{ ...named(name, listed(fields)), definition: `${name} as (${text})` }, after];
  }
  const inner = { ...made, rest: made.rest.slice(0, end) };
  if (!isQuery(inner)) return undefined;
  const { text, fields } = context.printer.query(inner);
  const alias = reading.quote.name(reading.text(argument(last)));
  const whole = `(${text}) ${alias}`;
  return [{ qualifier: alias, inFrom: whole, inTemplate: whole, ...listed(fields) }, after];
}

/** The source that a value is, or is a column of. `alias` is a column's `as()`. */
export function sourceOf(
  value: Value,
  context: Context,
): { source: Source; field?: Field; alias?: string } | undefined {
  const made = madeBy(value);
  const [source, [link, modifier] = []] = (made && read(made, context)) ?? [];
  if (!source || !link) return source && { source };
  const field = source.field(link.name);
  if (!field?.name) return giveUp(link.node, `the column ${link.name} of ${source.qualifier} is not known`);
  if (modifier && modifier.name !== 'as') return unreadable(value, 'a column');
  return { source, field, alias: modifier && context.reading.text(argument(modifier)) };
}
