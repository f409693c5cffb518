import type { CreateTableAsStmt, Node, ViewStmt } from 'libpg-query';
import { fail } from '../../../../model/diagnostics.js';
import { quoteName, quoteNames } from '../../../../sql/postgres/quote.js';
import { Binder } from '../catalog/bind.js';
import { named, type Relation, type ViewEntry } from '../catalog/entries.js';
import { outputOf } from '../catalog/scope.js';
import type { Text } from '../catalog/text.js';
import { type Context, create, leaveOut } from '../context.js';
import type { Statement } from '../source/statement.js';
import { parametersOf, stringsOf } from '../source/tree.js';
import { methodOf } from './create-table.js';
import { placeOf } from './places.js';

const CHECK_OPTIONS = new Map([
  ['LOCAL_CHECK_OPTION', 'local'],
  ['CASCADED_CHECK_OPTION', 'cascaded'],
]);

const ENDINGS = [
  'with data',
  'with no data',
  'with check option',
  'with local check option',
  'with cascaded check option',
];

function endOfQuery(statement: Statement): number {
  const { length } = statement.tokens;
  const endings = ENDINGS.map((ending) => ending.split(' '));
  const found = endings.find((words) => words.every((word, i) => statement.is(length - words.length + i, word)));
  return length - (found?.length ?? 0);
}

type Contents = Pick<ViewEntry, 'query' | 'columns' | 'listsColumns'>;

function contentsOf(context: Context, query: Node | undefined, aliases: Node[] | undefined, location = 0): Contents {
  const { catalog, statement } = context;
  const binder = new Binder(context);
  binder.visit(query);
  const start = statement.find(statement.dottedName(statement.indexAt(location))[1], 'as') + 1;
  const listed = stringsOf(aliases);
  const implied = outputOf(catalog, query)?.map(({ name }) => name) ?? [];
  return {
    query: binder.text(statement.withoutBrackets([start, endOfQuery(statement)])),
    columns: [...listed, ...implied.slice(listed.length)].map((name) => ({ name })),
    listsColumns: listed.length > 0,
  };
}

/** What `CREATE RECURSIVE VIEW` is short for. */
function recursiveQuery(name: string, { query, columns }: Contents): Text {
  const names = columns.map((column) => column.name);
  const result = `SELECT ${names.map(quoteName).join(', ')} FROM ${quoteName(name)}`;
  return [`WITH RECURSIVE ${quoteName(name)} ${quoteNames(names)} AS (`, ...query, `) ${result}`];
}

/** Other objects point at the columns, so those stay the same objects. */
function replaceView(view: ViewEntry, { query, columns, listsColumns }: Contents): void {
  const next = columns.map((column) => named(view.columns, column.name) ?? column);
  if (next.length > 0) view.columns.splice(0, view.columns.length, ...next);
  Object.assign(view, { query, listsColumns });
}

export function createView(context: Context, node: ViewStmt): void {
  const { catalog, statement } = context;
  const name = placeOf(context, node.view);
  const contents = contentsOf(context, node.query, node.aliases, node.view?.location);
  if (statement.is(statement.indexAt(node.view?.location) - 2, 'recursive'))
    contents.query = recursiveQuery(name.name, contents);
  const check = CHECK_OPTIONS.get(node.withCheckOption ?? '');
  const storage = {
    parameters: [...parametersOf(node.options), ...(check ? [{ name: 'check_option', value: check }] : [])],
  };
  const existing = node.replace ? catalog.findRelation(name) : undefined;
  if (existing?.kind === 'view') {
    replaceView(existing, contents);
    Object.assign(existing, { storage, source: statement.source() });
  } else create(context, { kind: 'view', ...name, materialized: false, ...contents, members: [], storage });
}

export function createMaterializedView(context: Context, { into, query, if_not_exists }: CreateTableAsStmt): void {
  const name = placeOf(context, into?.rel);
  if (if_not_exists && context.catalog.hasRelation(name)) return;
  if (into?.tableSpaceName || methodOf(into?.accessMethod))
    leaveOut(context, 'How a materialized view is stored', name);
  const contents = contentsOf(context, query, into?.colNames, into?.rel?.location);
  const storage = { parameters: parametersOf(into?.options) };
  create(context, { kind: 'view', ...name, materialized: true, ...contents, members: [], storage });
}

/** Old dumps make a view in a cycle as a table or a stand-in, and give it its query by a rule called `_RETURN`. */
export function defineViewByRule(context: Context, old: Relation, query: Node | undefined): void {
  const { statement } = context;
  const binder = new Binder(context);
  binder.visit(query);
  const start = statement.find(0, 'instead') + 1;
  if (start > statement.tokens.length) fail('syntax', 'A rule on SELECT needs INSTEAD.');
  const text = binder.text(statement.withoutBrackets([start, statement.tokens.length]));
  // What refers to the table now refers to the view.
  Object.assign(
    old,
    { kind: 'view', query: text },
    old.kind === 'table' && { materialized: false, listsColumns: false },
  );
}
