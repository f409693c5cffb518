// Answers the questions that scripts put to the system's views, from the catalog.

import { isToolTable } from '../../../formats/pgsql/history-tables.js';
import { byName, ofKind } from '../../../model/lists.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import { type Catalog, isSame, nounOf } from '../replay/catalog.js';
import { isIndexed } from '../replay/members.js';
import type { Session } from '../replay/session.js';
import type { Entry, TableEntry } from '../syntax.js';
import { defaultNameOf, partsOf, wantedOf } from './names.js';
import { parseArguments, parseValue, UNKNOWN, type Value } from './values.js';

/** A row of a system view, as the names by which a script may ask for it. */
interface Row {
  readonly name: string;
  readonly schema: string;
  readonly table?: string;
  readonly column?: string;
}

/** Gives the rows for some of the catalog's entries. */
type View = (entries: readonly Entry[], catalog: Catalog) => Row[];

const ofTables = (entries: readonly Entry[], names: (table: TableEntry) => (string | undefined)[]): Row[] =>
  ofKind(entries, 'table').flatMap((table) =>
    names(table).map((name = '') => ({ name, schema: table.schema, table: table.name })),
  );

const objects = (entries: readonly Entry[], noun?: string): Row[] =>
  entries.filter((entry) => !noun || nounOf(entry) === noun).map(({ schema, name }) => ({ schema, name }));

const constraints = (entries: readonly Entry[]): Row[] =>
  ofTables(entries, ({ members }) => members.filter(({ kind }) => kind !== 'index').map(({ name }) => name));

function defaults(entries: readonly Entry[]): Row[] {
  return ofKind(entries, 'table').flatMap((table) =>
    table.columns
      .filter((column) => column.default !== undefined)
      .map((column) => ({
        schema: table.schema,
        table: table.name,
        column: column.name,
        name: defaultNameOf(table, column),
      })),
  );
}

const VIEWS = byName<View>({
  'objects sysobjects all_objects': (entries) => [...objects(entries), ...constraints(entries), ...defaults(entries)],
  tables: (entries) => objects(entries, 'table'),
  views: (entries) => objects(entries, 'view'),
  'procedures routines': (entries) => [...objects(entries, 'procedure'), ...objects(entries, 'function')],
  triggers: (entries) => objects(entries, 'trigger'),
  sequences: (entries) => objects(entries, 'sequence'),
  'types systypes': (entries) => objects(entries, 'type'),
  'schemas schemata': (_, { schemas }) =>
    [DEFAULT_SCHEMA, ...schemas.keys()].map((schema) => ({ schema, name: schema === DEFAULT_SCHEMA ? 'dbo' : schema })),
  'columns syscolumns': (entries) => ofTables(entries, ({ columns }) => columns.map(({ name }) => name)),
  'indexes sysindexes': (entries) =>
    ofTables(entries, ({ members }) => members.filter(isIndexed).map(({ name }) => name)),
  'foreign_keys key_constraints check_constraints table_constraints referential_constraints': constraints,
  default_constraints: defaults,
  // The script is read as for a new server.
  'databases sysdatabases': () => [],
});

/** Which part of a row a column of a view, or a function, is compared with. */
const FIELDS = byName({
  'name column_name constraint_name routine_name': 'name',
  'table_name object_name': 'table',
  'object_id id parent_object_id parent_obj': 'object',
  'table_schema constraint_schema routine_schema schema_name schema_id': 'schema',
  // These only confirm what kind of object the name stands for.
  'type xtype type_desc table_type constraint_type routine_type objectproperty sysstat is_user_defined': 'kind',
} as const);

interface Test {
  readonly field: string;
  readonly value: Value;
}

function passes(row: Row, { field, value }: Test, session: Session): boolean | undefined {
  if (field === 'kind') return true;
  const text = value(session);
  if (typeof text !== 'string') return undefined;
  const inSchema = (schema: string | undefined): boolean => isSame(session.catalog.schemaName(schema), row.schema);
  if (field === 'schema') return inSchema(text);
  if (field === 'name') return isSame(row.name, text) || isSame(row.column, text);
  if (field === 'table') return isSame(row.table ?? row.name, text);
  const { schema, name } = wantedOf(partsOf(text));
  return inSchema(schema) && (isSame(row.name, name) || isSame(row.table, name));
}

/** The entries whose rows could pass. A plain name comes last, since every table may have a column of that name. */
function candidatesFor(tests: readonly Test[], session: Session): Entry[] {
  for (const wanted of ['object', 'table', 'name']) {
    const text = tests.find(({ field }) => field === wanted)?.value(session);
    if (typeof text === 'string')
      return session.catalog.naming(wanted === 'object' ? wantedOf(partsOf(text)).name : text);
  }
  return [...session.catalog.entries];
}

/** Reads `column = value`. Undefined where it is anything else. */
function parseTest(cursor: ScriptCursor): Test | undefined {
  if (cursor.peek()?.kind !== 'word' && cursor.peek()?.kind !== 'quoted') return undefined;
  const field = FIELDS.get(cursor.qualifiedName().name.toLowerCase());
  if (cursor.sees('(')) cursor.pass();
  if (field === 'kind') {
    cursor.passUntil(() => cursor.isAtEnd || cursor.seesOneOf(['and', 'or', ')']));
    return { field, value: UNKNOWN };
  }
  if (!field || !cursor.accept('=') || cursor.key(1) === '.') return undefined;
  const isWrapped = cursor.acceptOneOf('object_id', 'schema_id');
  return { field, value: isWrapped ? (parseArguments(cursor)[0] ?? UNKNOWN) : parseValue(cursor) };
}

/** Reads tests that are joined by AND, in any brackets. */
function parseTests(cursor: ScriptCursor): (Test | undefined)[] {
  const tests: (Test | undefined)[] = [];
  do {
    if (!cursor.accept('(')) tests.push(parseTest(cursor));
    else {
      tests.push(...parseTests(cursor), ...(cursor.sees(')') ? [] : [undefined]));
      cursor.passUntil(() => cursor.accept(')'));
    }
  } while (cursor.accept('and'));
  return tests;
}

/** What follows SELECT, as far as it is understood. The value is the name in the first row, or NULL without one. */
export function parseLookup(cursor: ScriptCursor): Value {
  const isOver = (): boolean => cursor.isAtEnd || cursor.sees(')');
  cursor.passUntil(() => isOver() || cursor.seesOneOf(['from', 'case']));
  if (!cursor.accept('from') || cursor.sees('(')) return UNKNOWN;
  const { schema = '', name } = cursor.qualifiedName();
  if (isToolTable(name)) {
    cursor.passUntil(isOver);
    return () => null;
  }
  const isSystem = /^(?:sys|information_schema)$/i.test(schema) || /^sys/i.test(name);
  const rowsOf = isSystem ? VIEWS.get(name.toLowerCase()) : undefined;
  // Only a default is asked for by way of another view: that of its column.
  cursor.passUntil(() => isOver() || cursor.sees('where') || (rowsOf !== defaults && cursor.seesOneOf(['join', ','])));
  const tests = cursor.accept('where') ? parseTests(cursor) : [undefined];
  if (!rowsOf || !isOver() || !tests.every((test) => test !== undefined)) return UNKNOWN;
  return (session) => {
    const rows = rowsOf(candidatesFor(tests, session), session.catalog);
    const outcomes = rows.map((row) => ({ row, results: tests.map((test) => passes(row, test, session)) }));
    const found = outcomes.find(({ results }) => !results.includes(false));
    return found?.results.includes(undefined) ? undefined : (found?.row.name ?? null);
  };
}
