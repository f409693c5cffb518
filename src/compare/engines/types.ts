// One spelling for each type of MySQL, SQLite and SQL Server.
import type { Database } from '../../model/database.js';
import { words } from '../../model/lists.js';
import { finderOf } from '../../model/lookup.js';
import type { ColumnType } from '../../model/types.js';
import { spelledName, spellingOf } from '../../sql/engines/spelling.js';
import { type OtherDialect, SYNTAX_OF } from '../../sql/engines/syntax.js';

/** The names that say more than the model's type does. Any other is a synonym, as `integer` is of `int(11)`. */
const DISTINCT: Readonly<Record<OtherDialect, readonly string[]>> = {
  mysql: words('tinytext mediumtext longtext tinyblob mediumblob longblob binary'),
  sqlite: words('any'),
  mssql: words('varchar char text ntext image binary datetime smalldatetime money smallmoney rowversion timestamp'),
};

export function typeWordingOf(database: Database, dialect: OtherDialect): (type: ColumnType) => string {
  const [{ printType }, findEnum] = [SYNTAX_OF[dialect], finderOf(database, 'enums')];
  return (type) => {
    const spelling = spellingOf(type, dialect)?.toLowerCase() ?? '';
    const name = spelledName(type, dialect) ?? '';
    // MariaDB shows the one width that a year has.
    if (dialect === 'mysql' && name === 'year') return name;
    if (DISTINCT[dialect].includes(name)) return spelling.replace(/[\s[\]]/g, '');
    return printType({ ...type, spelling: undefined }, findEnum) + (spelling.includes('zerofill') ? ' zerofill' : '');
  };
}
