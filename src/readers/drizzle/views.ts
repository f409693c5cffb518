import { VIEW_CLAUSES } from '../../formats/drizzle/dialects.js';
import { documentationOf, locate, type Value } from '../../formats/typescript/evaluate/index.js';
import type { View, ViewColumn } from '../../model/database.js';
import type { Draft } from '../../model/draft.js';
import type { Parameter } from '../../model/table.js';
import type { Sql } from '../../model/types.js';
import { leadingName } from '../../sql/expression/mentions.js';
import { treeOf } from '../../sql/expression/parse.js';
import { outlineOf } from '../../sql/select-list.js';
import { lastCall, type Made, madeBy } from './api.js';
import type { Context } from './context.js';
import { withCasing } from './names.js';
import { queryOf } from './queries.js';
import { isQuery } from './query-calls.js';
import { argument, display, giveUp, isGiven, type Reading, tryTo } from './reading.js';
import { definitionOf } from './sources.js';
import { typeOf } from './type-of.js';

export function parametersOf(options: Value, reading: Reading): Parameter[] {
  const given = reading.entries(options).filter(([, value]) => isGiven(value));
  return given.map(([name, value]) => ({ name, value: String(reading.plain(value)).replace(/^'(.*)'$/s, '$1') }));
}

/** The columns that the code declares. They only tell the client what to expect: the query decides. */
function declaredColumns(made: Made, context: Context): ViewColumn[] {
  return [...context.shapes.of(made).columns.values()].map((column) => ({
    name: column.name,
    type: tryTo(() => typeOf(column, context).type).result,
    codeName: column.key,
    codeComment: documentationOf(column.node),
    source: locate(column.node),
  }));
}

/** Only PostgreSQL calls a column after the function that makes it. */
function nameOf(expression: Sql): string | undefined {
  if (expression.dialect === 'pgsql') return leadingName(expression);
  const tree = treeOf(expression);
  return tree?.kind === 'column' ? tree.name : expression.text;
}

/** The query's own columns, with what is known of each. A list that differed from them would rename them. */
function inOrderOf(query: Sql, known: readonly ViewColumn[]): ViewColumn[] | undefined {
  const byName = new Map(known.map((column) => [column.name, column]));
  const columns = outlineOf(query)?.items.map(({ alias, expression }) =>
    alias === undefined ? byName.get(nameOf(expression) ?? '') : (byName.get(alias) ?? { name: alias }),
  );
  return columns?.every((column) => column !== undefined) ? columns : undefined;
}

export function readView(made: Made, context: Context): Draft<View> {
  const { reading } = context;
  const name = reading.storedNameOf(made);
  const definition = definitionOf(lastCall(made.rest, 'as') ?? giveUp(made.node, 'it has no query'), context);
  const built = madeBy(definition);
  const { dialect, text } = context.printer.sql(definition, 'none');
  const query = { dialect, text: text.replace(/;$/, '') };
  const fields = isQuery(built) ? queryOf(built, context).fields : [];
  const known: ViewColumn[] = isGiven(made.args?.[1])
    ? declaredColumns(made, context)
    : fields.map(({ key, name, type }) => ({ name, type, codeName: key }));
  const columns = known.length > 0 ? inOrderOf(query, known) : [];
  if (!columns) {
    const message = `The columns of ${display(name)} are left to its query, which does not name them all.`;
    reading.say('skipped', 'view-columns', message, made.node);
  }
  const options = lastCall(made.rest, 'with');
  for (const link of made.rest.filter((each) => each.name === 'using' || each.name === 'tablespace')) {
    const message = `The ${link.name === 'using' ? 'access method' : link.name} of ${display(name)} is left out.`;
    reading.say('dropped', 'not-read', message, link.node, { object: name });
  }
  return {
    name: name.name,
    materialized: made.maker === 'pgMaterializedView',
    query,
    columns,
    engineOptions: [...VIEW_CLAUSES].flatMap(([method, clause]) => {
      const link = lastCall(made.rest, method);
      const value = link && (reading.optionalText(link.args?.[0]) ?? 'cascaded').toUpperCase();
      return link ? { dialect: 'mysql' as const, name: clause, value } : [];
    }),
    parameters:
      options &&
      parametersOf(argument(options), reading).map((each) => ({ ...each, name: withCasing(each.name, 'snake_case') })),
    source: locate(made.node),
  };
}
