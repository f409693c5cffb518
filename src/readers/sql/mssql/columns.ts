import { words } from '../../../model/lists.js';
import type { ColumnInProgress } from '../grammar.js';
import { clauses, type Handler, ignore, readClauses, setOption } from '../parse/clauses.js';
import { addInline, COLUMN_CLAUSES, parseDefault } from '../parse/columns.js';
import { parseColumnNames, parseKeyBody, parseReference } from '../parse/members.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import type { ColumnSyntax } from '../syntax.js';
import { passExpression } from './extent.js';
import { KEY } from './keys.js';

export function setDefault(cursor: ScriptCursor, column: ColumnSyntax, value: string, name: string | undefined): void {
  column.default = value;
  if (name !== undefined) setOption(cursor, column, 'default name', name);
}

const AFTER_COMPUTED = words(', ) persisted constraint primary unique check foreign references');

/** A key in a column's definition may list other columns. */
const inlineKey: Handler<ColumnInProgress> = (cursor, definition, phrase) => {
  const key = addInline(
    cursor,
    definition,
    phrase === 'primary key' ? 'primary' : phrase === 'unique' ? 'unique' : 'index',
  );
  if (phrase === 'index') key.name = cursor.identifier();
  readClauses(cursor, KEY, key);
  if (cursor.sees('(')) parseKeyBody(cursor, key);
};

export const COLUMN = clauses(COLUMN_CLAUSES, {
  'primary key, unique, index': inlineKey,
  'foreign key': (cursor, definition) => {
    const key = addInline(cursor, definition, 'foreign');
    if (cursor.sees('(')) key.parts = parseColumnNames(cursor).map((column) => ({ column }));
    cursor.expect('references');
    parseReference(cursor, key);
  },
  default: (cursor, definition) => {
    setDefault(cursor, definition.column, parseDefault(cursor), definition.pendingName);
    definition.pendingName = undefined;
  },
  identity: (cursor, { column }) => {
    const given = cursor.sees('(') ? cursor.bracketedList(() => cursor.wholeNumber()) : [];
    const [start, increment] = given.map((number) => (number === '1' ? undefined : number));
    column.identity = { always: true, start, increment };
  },
  as: (cursor, { column }) => {
    const isDone = (): boolean => cursor.isAtEnd || cursor.seesOneOf(AFTER_COMPUTED);
    column.generated = {
      expression: cursor.textOf(() => passExpression(cursor, isDone)),
      virtual: !cursor.accept('persisted'),
    };
  },
  collate: (cursor, { column }) => {
    const name = cursor.identifier();
    if (name.toLowerCase() !== 'database_default') setOption(cursor, column, 'collate', name);
  },
  'rowguidcol, sparse, filestream, hidden, not for replication': (cursor, { column }, phrase) =>
    setOption(cursor, column, phrase),
  'generated always as row start, generated always as row end': (cursor, { column }, phrase) =>
    setOption(cursor, column, 'generated always as', phrase.slice(phrase.indexOf('row'))),
  'masked with ( function =': (cursor, { column }) => {
    setOption(cursor, column, 'masked with', cursor.string());
    cursor.expect(')');
  },
  'encrypted with': (cursor, { column }, phrase) => setOption(cursor, column, phrase, cursor.bracketed()),
  'with values': ignore,
});
