import { quoteName } from '../../../sql/mssql/quote.js';
import { meaningOf } from '../../../sql/mssql/type-names.js';
import { scriptReader } from '../reader.js';
import { COLUMN } from './columns.js';
import { startsStatement } from './extent.js';
import { CONSTRAINT, KEY, settle } from './keys.js';
import { defaultNameOf } from './names.js';
import { withVariables } from './sqlcmd.js';
import { otherStatement, STATEMENTS } from './statements.js';
import { ALTERATION, ELEMENT, TABLE_OPTION } from './tables.js';
import { parseType } from './types.js';

export const mssqlReader = scriptReader({
  dialect: 'mssql',
  defaultSchema: 'dbo',
  prepare: withVariables,
  statements: STATEMENTS,
  otherStatement,
  startsStatement,
  elements: ELEMENT,
  tableOptions: TABLE_OPTION,
  alterations: ALTERATION,
  columnClauses: COLUMN,
  keyClauses: KEY,
  constraintClauses: CONSTRAINT,
  parseType,
  quoteName,
  meaningOf,
  settle,
  defaultNamesOf: (table) => table.columns.map((column) => defaultNameOf(table, column)),
});
