// The clauses of MySQL's CREATE TABLE and ALTER TABLE.

import { byName } from '../../../model/lists.js';
import { clauses, clearOptions, findOption, type Handler, ignore, setOption } from '../parse/clauses.js';
import { parseColumn, parseDefault } from '../parse/columns.js';
import { newMember, parseKeyBody, withIndexName } from '../parse/members.js';
import type { ScriptCursor } from '../parse/script-cursor.js';
import { ifExists, ifNotExists } from '../parse/statements.js';
import {
  CONSTRAINTS,
  dropColumn,
  dropMember,
  ELEMENTS,
  INDEXES,
  parseElement,
  parseElements,
  parseNewColumn,
  parsePlace,
  renameColumn,
  renameTable,
} from '../parse/tables.js';
import type { Change, ColumnSyntax, Optioned, TableEntry } from '../syntax.js';
import { optionValue, parseCharset } from './columns.js';

const ENGINES = byName({ innodb: 'InnoDB', myisam: 'MyISAM', aria: 'Aria', 'memory heap': 'MEMORY', csv: 'CSV' });

function edit(changes: Change[], change: (table: TableEntry) => void): void {
  changes.push({ kind: 'edit table', edit: change });
}

const unread: Handler<Change[]> = (cursor, changes, phrase) => {
  changes.push({ kind: 'unread', what: phrase.toUpperCase(), source: cursor.here });
  cursor.passUntil(() => cursor.isAtEnd || cursor.seesOneOf([',', ')', 'partition']));
};

export const ELEMENT = clauses(ELEMENTS, {
  'key, index, fulltext, spatial, vector key, vector index': (cursor, changes, phrase) => {
    const index = withIndexName(cursor, newMember(cursor, 'index'));
    index.method = /fulltext|spatial|vector/.exec(phrase)?.[0];
    changes.push({ kind: 'add member', member: parseKeyBody(cursor, index) });
  },
  'period for': unread,
});

/** A column keeps the character set that it has, when its table gets another default. */
function changeCharset(table: TableEntry, stated: Optioned, isAltered: boolean): void {
  const old = table.options.filter(({ name }) => name === 'charset' || name === 'collate');
  for (const column of isAltered ? table.columns : []) {
    const isText = /char|text|enum|set/.test(column.type.name);
    if (isText && !findOption(column, 'charset') && !findOption(column, 'collate')) column.options.push(...old);
  }
  clearOptions(table, 'charset', 'collate');
  table.options.push(...stated.options);
}

const CHARSETS = ['character set', 'char set', 'charset', 'collate'].flatMap((phrase) => [phrase, `default ${phrase}`]);

/** The character set and the collation that stand together. */
export function parseCharsets(cursor: ScriptCursor, first?: string): Optioned {
  const stated: Optioned = { options: [] };
  for (let phrase = first ?? cursor.acceptPhrase(CHARSETS); phrase; phrase = cursor.acceptPhrase(CHARSETS)) {
    parseCharset(cursor, stated, phrase);
  }
  return stated;
}

export const TABLE_OPTION = clauses<Change[]>({
  [CHARSETS.join(', ')]: (cursor, changes, phrase) => {
    const [{ options }, isAltered] = [parseCharsets(cursor, phrase), cursor.first?.value.toLowerCase() === 'alter'];
    edit(changes, (table) => {
      if (isAltered) changeCharset(table, { options }, true);
      else table.options.push(...options);
    });
  },
  'engine, type': (cursor, changes) => {
    const value = optionValue(cursor);
    edit(changes, (table) => setOption(cursor, table, 'engine', ENGINES.get(value.toLowerCase()) ?? value));
  },
  auto_increment: (cursor, changes) => {
    cursor.accept('=');
    const start = cursor.wholeNumber();
    edit(changes, (table) => Object.assign(table, { start }));
  },
  comment: (cursor, changes) => {
    cursor.accept('=');
    const comment = cursor.string();
    edit(changes, (table) => Object.assign(table, { comment }));
  },
  [`row_format, avg_row_length, checksum, compression, delay_key_write, encryption, insert_method, key_block_size, max_rows,
    min_rows, pack_keys, stats_auto_recalc, stats_persistent, stats_sample_pages, tablespace, autoextend_size, page_checksum,
    transactional, page_compressed, page_compression_level, encrypted, encryption_key_id, data directory, index directory,
    secondary_engine, engine_attribute, secondary_engine_attribute`]: (cursor, changes, name) => {
    const value = optionValue(cursor);
    edit(changes, (table) => setOption(cursor, table, name, name === 'row_format' ? value.toUpperCase() : value));
  },
  // MariaDB shows a storage engine's own options in quotes, and a name in quotes has no key.
  ' =': (cursor, changes) => {
    const [name = '', value] = [cursor.peek(-2)?.value.toLowerCase(), cursor.value()];
    edit(changes, (table) => setOption(cursor, table, name, value));
  },
  // The first two may hold a password.
  'connection, password, union, storage, with system versioning': (cursor, changes, phrase) => {
    changes.push({ kind: 'unread', what: phrase.toUpperCase(), source: cursor.here });
    cursor.accept('=');
    if (!phrase.startsWith('with')) cursor.pass();
  },
  'partition by': (cursor, changes) => {
    const rest = cursor.rest();
    edit(changes, (table) => setOption(cursor, table, 'partition by', rest));
  },
  'remove partitioning': (_, changes) => edit(changes, (table) => clearOptions(table, 'partition by')),
});

const replaceColumn: Handler<Change[]> = (cursor, changes, phrase) => {
  const guarded = ifExists(cursor);
  const old = phrase.startsWith('change') ? cursor.simpleName() : undefined;
  const column = parseColumn(cursor, changes);
  changes.push({ kind: 'replace column', old: old ?? { ...column }, column, place: parsePlace(cursor), guarded });
};

const COLUMN_EDITS = ['set default', 'drop default', 'set visible', 'set invisible'] as const;

const alterColumn: Handler<Change[]> = (cursor, changes) => {
  const [guarded, name] = [ifExists(cursor), cursor.simpleName()];
  const action = cursor.acceptPhrase(COLUMN_EDITS) ?? cursor.unexpected();
  const value = action === 'set default' ? parseDefault(cursor) : undefined;
  const change = (column: ColumnSyntax): void => {
    if (action.endsWith('default')) column.default = value;
    else if (action === 'set visible') clearOptions(column, 'invisible');
    else setOption(cursor, column, 'invisible');
  };
  changes.push({ kind: 'edit column', name, edit: change, guarded });
};

export const ALTERATION = clauses<Change[]>({
  'add, add column': (cursor, changes, phrase) => {
    const guarded = ifNotExists(cursor);
    if (cursor.sees('(')) parseElements(cursor, changes);
    else if (guarded || phrase === 'add column') parseNewColumn(cursor, changes, guarded);
    else parseElement(cursor, changes);
  },
  'change, change column, modify, modify column': replaceColumn,
  'alter, alter column': alterColumn,
  'alter index, alter key': (cursor, changes) => {
    const name = cursor.simpleName();
    const state = cursor.acceptPhrase(['visible', 'invisible', 'ignored', 'not ignored']) ?? cursor.unexpected();
    const isHidden = state.startsWith('i');
    changes.push({
      kind: 'edit member',
      among: INDEXES,
      name,
      edit: (key) => (isHidden ? setOption(cursor, key, 'invisible') : clearOptions(key, 'invisible')),
    });
  },
  'alter check, alter constraint': (cursor, changes) => {
    const [name, notEnforced] = [cursor.simpleName(), cursor.accept('not')];
    cursor.expect('enforced');
    changes.push({
      kind: 'edit member',
      among: ['check'],
      name,
      edit: (check) => Object.assign(check, { notEnforced }),
    });
  },
  'drop, drop column': dropColumn,
  'drop primary key': (_, changes) => changes.push({ kind: 'drop member', among: ['primary'] }),
  'drop index, drop key': dropMember(...INDEXES),
  'drop foreign key': dropMember('foreign'),
  'drop check': dropMember('check'),
  'drop constraint': dropMember(...CONSTRAINTS),
  'rename column': renameColumn,
  'rename index, rename key': (cursor, changes) => {
    const old = cursor.simpleName();
    cursor.expect('to');
    const name = cursor.identifier();
    changes.push({
      kind: 'edit member',
      among: INDEXES,
      name: old,
      edit: (key) => Object.assign(key, { name, isImplied: false }),
    });
  },
  'rename, rename to, rename as': renameTable,
  'convert to': (cursor, changes) => {
    const stated = parseCharsets(cursor);
    edit(changes, (table) => {
      for (const column of table.columns) clearOptions(column, 'charset', 'collate');
      changeCharset(table, stated, false);
    });
  },
  [`add partition, drop partition, coalesce partition, reorganize partition, add period for, drop period for,
    add system versioning, drop system versioning`]: (cursor, changes, phrase) => {
    changes.push({ kind: 'unread', what: phrase.toUpperCase(), source: cursor.here });
    cursor.passUntil(() => cursor.isAtEnd || (!phrase.endsWith('partition') && cursor.sees(',')));
  },
  'order by, truncate partition, analyze partition, optimize partition, rebuild partition, exchange partition': (
    cursor,
  ) => cursor.rest(),
  'algorithm, lock': optionValue,
  'disable keys, enable keys, force, with validation, without validation, discard tablespace, import tablespace':
    ignore,
});
