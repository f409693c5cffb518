import { isUsualClass, orderingOf, partsOf } from '../../formats/index-parts.js';
import { type Link, locate, type Value } from '../../formats/typescript/evaluate/index.js';
import type { Index, IndexPart } from '../../model/table.js';
import { lastCall, type Made, madeBy } from './api.js';
import type { Context } from './context.js';
import { argument, display, giveUp, isGiven } from './reading.js';
import type { ColumnShape, Shape } from './shapes.js';
import { isSql } from './sql-operators.js';
import { parametersOf } from './views.js';

function columnPart(column: ColumnShape, modifiers: readonly Link[], isTree: boolean, context: Context): IndexPart {
  const { reading } = context;
  const op = lastCall(modifiers, 'op');
  const operatorClass =
    op && (orderingOf(reading.text(argument(op))) ?? giveUp(op.node, 'its operator class is no name'));
  const type = context.types.get(column);
  const isUsual = isTree && type && isUsualClass(operatorClass?.operatorClass?.name ?? '', type);
  const part = { column: column.name, ...operatorClass, ...(isUsual && { operatorClass: undefined }) };
  // Before version 1, kit prints either the class or the order.
  if (op && reading.version === 0) return part;
  const descending = lastCall(modifiers, 'asc', 'desc')?.name === 'desc';
  return {
    ...part,
    descending,
    nulls: lastCall(modifiers, 'nullsFirst', 'nullsLast')?.name === 'nullsFirst' ? 'first' : 'last',
  };
}

export function readIndex(made: Made, table: Shape, own: (value: Value) => ColumnShape, context: Context): Index {
  const { reading, printer } = context;
  const [start = giveUp(made.node, 'it has no columns'), ...settings] = made.rest;
  const method = start.name === 'using' ? reading.text(argument(start)).toLowerCase() : 'btree';
  const values = start.args?.slice(start.name === 'using' ? 1 : 0) ?? [];
  const owner = { columns: [...table.columns.values()] };
  const parts = values.flatMap((value) =>
    isSql(madeBy(value))
      ? partsOf(printer.sql(value, 'all'), owner)
      : columnPart(own(value), context.shapes.column(value).modifiers, method === 'btree', context),
  );
  // Kit refuses an expression without a name, which is then left to PostgreSQL.
  const implied = values.some((value) => isSql(madeBy(value)))
    ? undefined
    : [table.full, ...values.map((value) => own(value).full), 'index'].join('_');
  const name = reading.optionalText(made.args?.[0]) || implied;
  for (const link of settings.filter((each) => reading.core.idleOnIndex.includes(each.name))) {
    const message = `${link.name}() on a whole index of ${display(table)} is passed over, as drizzle-kit does.`;
    reading.say('assumed', 'index-method', message, link.node);
  }
  const [condition, options] = ['where', 'with'].map((each) => lastCall(settings, each)?.args?.[0]);
  const where = isGiven(condition) ? printer.sql(condition, 'all') : undefined;
  return {
    name: name && reading.stored(name),
    parts,
    unique: made.maker === 'uniqueIndex',
    method,
    where: where?.text ? where : undefined,
    storage: { parameters: options && parametersOf(options, reading) },
    source: locate(made.node),
  };
}
