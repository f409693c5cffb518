import { clauses, clearOptions, findOption, type Handler, setOption } from '../parse/clauses.js';
import { parseColumn, parseDefault } from '../parse/columns.js';
import { newMember, parseKeyBody, parseNamedConstraint } from '../parse/members.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import { ifExists } from '../parse/statements.js';
import { CONSTRAINTS, dropColumn, dropMember, ELEMENTS, parseElement } from '../parse/tables.js';
import type { Change, ColumnSyntax } from '../syntax.js';
import { setDefault } from './columns.js';
import { parseStorage } from './keys.js';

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
