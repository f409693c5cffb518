// MySQL and MariaDB.
import { quoteName } from '../../../sql/mysql/quote.js';
import { meaningOf } from '../../../sql/mysql/type-names.js';
import { scriptReader } from '../reader.js';
import { COLUMN, CONSTRAINT, KEY } from './columns.js';
import { afterRename, settle } from './implied.js';
import { STATEMENTS } from './statements.js';
import { ALTERATION, ELEMENT, TABLE_OPTION } from './tables.js';
import { parseType } from './types.js';

export const mysqlReader = scriptReader({
  dialect: 'mysql',
  statements: STATEMENTS,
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
  afterRename,
});
