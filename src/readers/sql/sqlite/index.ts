import { quoteName } from '../../../sql/sqlite/quote.js';
import { meaningOf } from '../../../sql/sqlite/type-names.js';
import { clauses } from '../parse/clauses.js';
import { ELEMENTS } from '../parse/tables.js';
import { scriptReader } from '../reader.js';
import { finish, STATEMENTS } from './statements.js';
import { ALTERATION, COLUMN, CONSTRAINT, KEY, settle, TABLE_OPTION } from './tables.js';
import { parseType } from './types.js';

export const sqliteReader = scriptReader({
  dialect: 'sqlite',
  defaultSchema: 'main',
  statements: STATEMENTS,
  elements: clauses(ELEMENTS),
  tableOptions: TABLE_OPTION,
  alterations: ALTERATION,
  columnClauses: COLUMN,
  keyClauses: KEY,
  constraintClauses: CONSTRAINT,
  parseType,
  quoteName,
  meaningOf,
  settle,
  finish,
});
