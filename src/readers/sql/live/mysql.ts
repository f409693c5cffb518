// Asks MySQL or MariaDB for the statement that creates each object.

import { fail, type ObjectName, type Report } from '../../../model/diagnostics.js';
import type { MysqlConnection } from '../../../model/formats.js';
import { DEFAULT_SCHEMA } from '../../../model/names.js';
import { quoteName } from '../../../sql/mysql/quote.js';
import { reportUnseen } from './mysql-rights.js';
import { errorNumberOf, type Row, type Rows, withSession } from './mysql-session.js';

interface Listed {
  /** As SHOW CREATE has it. */
  readonly kind: string;
  readonly name: string;
  /** A trigger's. */
  readonly table?: string;
}

interface Definition {
  readonly sql: string;
  /** The sql_mode that it was written in. */
  readonly mode: string;
}

/** Each gives kinds, names and tables. The order of triggers is that in which they fire. */
const LISTS = [
  `SELECT CASE table_type WHEN 'VIEW' THEN 'VIEW' WHEN 'SEQUENCE' THEN 'SEQUENCE' ELSE 'TABLE' END, table_name
    FROM information_schema.tables WHERE table_schema = database() AND table_type <> 'TEMPORARY'
    ORDER BY table_type = 'VIEW', table_type <> 'SEQUENCE', hex(table_name)`,
  `SELECT routine_type, routine_name FROM information_schema.routines WHERE routine_schema = database()
    ORDER BY hex(routine_type), hex(routine_name)`,
  `SELECT 'TRIGGER', trigger_name, event_object_table FROM information_schema.triggers WHERE trigger_schema = database()
    ORDER BY hex(event_object_table), hex(action_timing), hex(event_manipulation), action_order`,
  `SELECT 'EVENT', event_name FROM information_schema.events WHERE event_schema = database() ORDER BY hex(event_name)`,
];

/** The server's numbers for a right that is lacking. */
const DENIED = [1044, 1142, 1143, 1227, 1370];
/** And for a view whose tables, columns or definer are gone. */
const BROKEN_VIEW = [1356, 1449];
const QUERIES_AT_ONCE = 64;

function definitionIn({ kind }: Listed, row: Row): Definition | undefined {
  const hasMode = !['TABLE', 'VIEW', 'SEQUENCE'].includes(kind);
  const sql = row[kind === 'EVENT' ? 3 : hasMode ? 2 : 1];
  return sql ? { sql, mode: (hasMode && row[1]) || '' } : undefined;
}

/** Or else the reason why there is none. */
async function definitionOf(item: Listed, rows: Rows): Promise<Definition | string> {
  const denied = 'this account may not see its definition';
  try {
    const [row = []] = await rows(`SHOW CREATE ${item.kind} ${quoteName(item.name)}`);
    const definition = definitionIn(item, row);
    // In that mode such a string ends, and to the parser it goes on.
    const isMisleading = definition?.mode.includes('NO_BACKSLASH_ESCAPES') && /\\['"]/.test(definition.sql);
    return isMisleading ? 'a string ends in a backslash, under NO_BACKSLASH_ESCAPES' : (definition ?? denied);
  } catch (error) {
    const number = errorNumberOf(error) ?? 0;
    if (DENIED.includes(number)) return denied;
    if (BROKEN_VIEW.includes(number)) return 'the server says that it is broken';
    throw error;
  }
}

const objectOf = ({ name, table }: Listed): ObjectName => ({
  schema: DEFAULT_SCHEMA,
  ...(table ? { name: table, member: name } : { name }),
});

function reportUnread(item: Listed, reason: string, report: Report): void {
  const message = `The ${item.kind.toLowerCase()} ${item.name} is not read: ${reason}.`;
  report({ code: 'not-read', effect: 'dropped', message, object: objectOf(item) });
}

/** MariaDB prints a binary default as it is. */
function reportGarbled(item: Listed, report: Report): void {
  const message = `The definition of ${item.name} has bytes that are no text: they are read as U+FFFD.`;
  report({ code: 'not-read', effect: 'approximated', message, object: objectOf(item) });
}

async function definitionsOf(rows: Rows, report: Report): Promise<Definition[]> {
  const lists = await Promise.all(LISTS.map((sql) => rows(sql)));
  const items = lists.flat().map(([kind = '', name = '', table]): Listed => ({ kind, name, table }));
  const definitions: Definition[] = [];
  for (let start = 0; start < items.length; start += QUERIES_AT_ONCE) {
    const some = items.slice(start, start + QUERIES_AT_ONCE);
    const answers = await Promise.all(some.map(async (item) => [item, await definitionOf(item, rows)] as const));
    for (const [item, answer] of answers) {
      if (typeof answer === 'string') reportUnread(item, answer, report);
      else definitions.push(answer);
      if (typeof answer !== 'string' && answer.sql.includes('\ufffd')) reportGarbled(item, report);
    }
  }
  return definitions;
}

function scriptOf(definitions: readonly Definition[]): string {
  const all = definitions.map(({ sql }) => sql).join('\n');
  let delimiter = ';;';
  while (all.includes(delimiter)) delimiter += ';';
  const statements = definitions.flatMap(({ sql, mode }, i) =>
    mode === (definitions[i - 1]?.mode ?? '') ? [sql] : [`SET sql_mode = '${mode}'`, sql],
  );
  // A body may end in a comment.
  return `DELIMITER ${delimiter}\n${statements.map((sql) => `${sql}\n${delimiter}\n`).join('')}`;
}

/** The script that would create the connection's database again. */
export function mysqlScriptOf(connection: MysqlConnection, report: Report): Promise<string> {
  return withSession(connection, async (rows) => {
    const [[name, charset, collation] = []] = await rows(
      'SELECT database(), @@character_set_database, @@collation_database',
    );
    if (name === undefined) fail('connection', 'The connection has no database.');
    await reportUnseen(name, rows, report);
    const opening = [
      `CREATE DATABASE ${quoteName(name)} CHARACTER SET ${charset} COLLATE ${collation}`,
      `USE ${quoteName(name)}`,
      'SET foreign_key_checks = 0',
    ];
    return scriptOf([...opening.map((sql) => ({ sql, mode: '' })), ...(await definitionsOf(rows, report))]);
  });
}
