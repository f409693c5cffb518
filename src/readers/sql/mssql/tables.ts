// The clauses of SQL Server's CREATE TABLE and ALTER TABLE.
import { words } from '../../../model/lists.js';
import type { ColumnInProgress } from '../grammar.js';
import { clauses, clearOptions, findOption, type Handler, ignore, readClauses, setOption } from '../parse/clauses.js';
import { addInline, COLUMN_CLAUSES, parseColumn, parseDefault } from '../parse/columns.js';
import { newMember, parseColumnNames, parseKeyBody, parseNamedConstraint, parseReference } from '../parse/members.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import { ifExists } from '../parse/statements.js';
import { CONSTRAINTS, dropColumn, dropMember, ELEMENTS, parseElement } from '../parse/tables.js';
import type { Change, ColumnSyntax, MemberSyntax, Optioned, TableEntry } from '../syntax.js';
import { passExpression } from './extent.js';

/** Management Studio spells out the settings that hold anyway. The last few only say how an index is built. */
const USUAL_SETTING =
  /^(?:(?:pad_index|statistics_norecompute|ignore_dup_key|optimize_for_sequential_key|statistics_incremental)=off|allow_(?:row|page)_locks=on|(?:sort_in_tempdb|drop_existing|online|maxdop|resumable)=.*)$/i;

function parseSettings(cursor: ScriptCursor): string {
  const setting = (): string =>
    cursor.textOf(() =>
      cursor.passUntil(() => cursor.isAtEnd || (cursor.seesOneOf([',', ')', 'on']) && cursor.key(-1) !== '=')),
    );
  const settings = cursor.sees('(')
    ? cursor.bracketedList(() => cursor.textOf(() => cursor.passUntil(() => cursor.seesOneOf([',', ')']))))
    : [setting()];
  return settings.filter((text) => !USUAL_SETTING.test(text.replace(/\s/g, ''))).join(', ');
}

/** Where and how something is stored, unless that is as usual. */
function parseStorage(cursor: ScriptCursor, name: string): (holder: Optioned) => void {
  if (name === 'with') {
    const settings = parseSettings(cursor);
    return (holder) => settings && setOption(cursor, holder, name, settings);
  }
  const place = cursor.value();
  const column = cursor.sees('(') ? cursor.bracketed() : undefined;
  if (column)
    return (holder) => setOption(cursor, holder, 'partition on', `${cursor.grammar.quoteName(place)} (${column})`);
  return (holder) => /^(?:primary|default)$/i.test(place) || setOption(cursor, holder, name, place);
}

export const KEY = clauses<MemberSyntax>({
  'clustered, nonclustered': (cursor, key, word) => {
    if ((word === 'clustered') !== (key.kind === 'primary')) setOption(cursor, key, word);
  },
  hash: (cursor, key) => setOption(cursor, key, 'hash'),
  'with, on, filestream_on': (cursor, key, name) => parseStorage(cursor, name)(key),
  include: (cursor, index) => {
    index.include = parseColumnNames(cursor);
  },
  where: (cursor, index) => {
    index.condition = cursor.textOf(() =>
      cursor.passUntil(() => cursor.isAtEnd || cursor.seesOneOf(['with', 'on', ',', ')'])),
    );
  },
});

export const CONSTRAINT = clauses<MemberSyntax>({
  'not for replication': (cursor, key, phrase) => setOption(cursor, key, phrase),
});

function setDefault(cursor: ScriptCursor, column: ColumnSyntax, value: string, name: string | undefined): void {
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
  'with values': ignore,
});

function parseDefaultFor(cursor: ScriptCursor, changes: Change[], name?: string): void {
  const value = parseDefault(cursor);
  cursor.expect('for');
  changes.push({
    kind: 'edit column',
    name: cursor.simpleName(),
    edit: (column) => setDefault(cursor, column, value, name),
  });
  cursor.accept('with', 'values');
}

export const ELEMENT = clauses(ELEMENTS, {
  constraint: (cursor, changes) => {
    const name = cursor.identifier();
    if (cursor.accept('default')) parseDefaultFor(cursor, changes, name);
    else changes.push({ kind: 'add member', member: parseNamedConstraint(cursor, name) });
  },
  default: (cursor, changes) => parseDefaultFor(cursor, changes),
  index: (cursor, changes) => {
    const index = newMember(cursor, 'index', cursor.identifier());
    index.unique = cursor.accept('unique');
    if (cursor.key() !== 'columnstore' && cursor.key(1) !== 'columnstore') {
      changes.push({ kind: 'add member', member: parseKeyBody(cursor, index) });
      return;
    }
    changes.push({ kind: 'unread', what: `The columnstore index ${index.name}`, source: index.source });
    cursor.passUntil(() => cursor.seesOneOf([',', ')']));
  },
  'period for system_time': (cursor, changes, phrase) => {
    const columns = cursor.bracketed();
    changes.push({ kind: 'edit table', edit: (table) => setOption(cursor, table, phrase, columns) });
  },
});

export const TABLE_OPTION = clauses<Change[]>({
  'on, textimage_on, filestream_on, with (': (cursor, changes, phrase) => {
    if (phrase === 'with (') cursor.position--;
    changes.push({ kind: 'edit table', edit: parseStorage(cursor, phrase.replace(' (', '')) });
  },
});

/** The column keeps its default, its counter and its description. */
const alterColumn: Handler<Change[]> = (cursor, changes) => {
  if (cursor.seesOneOf(['add', 'drop'], 1)) {
    const [name, isAdded, flag] = [cursor.simpleName(), cursor.next().value.toLowerCase() === 'add', cursor.rest()];
    const option = flag.toLowerCase();
    const edit = (column: ColumnSyntax): void =>
      isAdded ? setOption(cursor, column, option) : clearOptions(column, option);
    const isFlag = ['rowguidcol', 'sparse', 'hidden', 'not for replication'].includes(option);
    changes.push(
      isFlag
        ? { kind: 'edit column', name, edit }
        : { kind: 'unread', what: `A change to ${name.name}`, source: name.source },
    );
    return;
  }
  const { type, notNull, options, ...name } = parseColumn(cursor, changes);
  if (cursor.accept('with')) cursor.pass();
  const edit = (column: ColumnSyntax): void => {
    clearOptions(column, 'collate', 'sparse');
    Object.assign(column, { type, notNull, options: [...column.options, ...options] });
  };
  changes.push({ kind: 'edit column', name, edit });
};

/** One DROP may list constraints and columns, and each name is of the kind before it. */
const parseDrops: Handler<Change[]> = (cursor, changes, phrase) => {
  let [isColumn, guarded] = [false, false];
  do {
    const kind = cursor.acceptOneOf('column', 'constraint');
    if (kind) [isColumn, guarded] = [kind === 'column', ifExists(cursor)];
    const dropped: Change[] = [];
    (isColumn ? dropColumn : dropMember(...CONSTRAINTS))(cursor, dropped, phrase);
    changes.push(...dropped.map((change) => ({ ...change, guarded })));
    if (cursor.sees('with', '(') && cursor.next()) cursor.pass();
  } while (cursor.accept(','));
};

export const ALTERATION = clauses<Change[]>({
  'add, with check add, with nocheck add': (cursor, changes, phrase) => {
    do parseElement(cursor, changes);
    while (cursor.accept(',') && !cursor.isAtEnd);
    for (const change of phrase.includes('nocheck') ? changes : []) {
      if (change.kind === 'add member') change.member.notValid = true;
    }
  },
  // A constraint that is switched on again is trusted only if the rows are checked.
  [['', 'with check ', 'with nocheck ']
    .flatMap((rows) => [`${rows}check constraint`, `${rows}nocheck constraint`])
    .join(', ')]: (cursor, changes, phrase) => {
    const notEnforced = phrase.endsWith('nocheck constraint');
    const state = phrase === 'with check check constraint' ? { notEnforced, notValid: false } : { notEnforced };
    for (const name of cursor.accept('all') ? [undefined] : cursor.list(() => cursor.simpleName())) {
      changes.push({
        kind: 'edit member',
        among: ['check', 'foreign'],
        name,
        edit: (member) => Object.assign(member, state),
      });
    }
  },
  'alter column': alterColumn,
  drop: parseDrops,
  'drop period for system_time': (_, changes) => {
    changes.push({ kind: 'edit table', edit: (table) => clearOptions(table, 'period for system_time') });
  },
  set: (cursor, changes) => {
    const [source, settings] = [cursor.here, cursor.bracketed()];
    if (/^system_versioning/i.test(settings)) {
      const isOff = /^\w+\s*=\s*off/i.test(settings);
      changes.push({
        kind: 'edit table',
        edit: (table) =>
          isOff
            ? clearOptions(table, 'with')
            : setOption(cursor, table, 'with', [findOption(table, 'with')?.value ?? [], settings].flat().join(', ')),
      });
    } else if (!/^lock_escalation\s*=\s*table$/i.test(settings))
      changes.push({ kind: 'unread', what: settings, source });
  },
  'disable trigger, enable change_tracking': (cursor, changes, phrase) => {
    changes.push({ kind: 'unread', what: phrase.toUpperCase(), source: cursor.here });
    cursor.passUntil(() => cursor.isAtEnd);
  },
  'enable trigger, disable change_tracking, rebuild, switch': (cursor) => cursor.passUntil(() => cursor.isAtEnd),
});

/** A primary key is clustered only where nothing else is. */
export function settle({ members }: TableEntry): void {
  const key = members.find(({ kind }) => kind === 'primary');
  if (key && members.some((member) => findOption(member, 'clustered')))
    setOption({ dialect: 'mssql' }, key, 'nonclustered');
}
