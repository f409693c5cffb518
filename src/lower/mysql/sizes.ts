// The bytes that MySQL counts for a column, in a key and in a row.
import type { Database } from '../../model/database.js';
import { words } from '../../model/lists.js';
import type { Column, Engined, Table } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { optionOf } from '../../sql/engine-options.js';
import { spelledName } from '../../sql/engines/spelling.js';
import { isLarge } from '../../sql/mysql/types.js';

const CHARSET_BYTES = new Map([
  ...words('utf8mb4 utf16 utf16le utf32 gb18030').map((name) => [name, 4] as const),
  ...words('utf8 utf8mb3 ujis eucjpms').map((name) => [name, 3] as const),
  ...words('ucs2 big5 gbk gb2312 sjis cp932 euckr').map((name) => [name, 2] as const),
]);

function charsetOf(holder: Engined): string | undefined {
  const option = optionOf(holder, 'mysql', 'charset') ?? optionOf(holder, 'mysql', 'collate');
  return option?.value?.toLowerCase().split('_')[0];
}

export function characterBytes(column: Column, table: Table, database: Database): number {
  if (column.type.kind === 'binary') return 1;
  if (/^(?:national|nchar|nvarchar)$/.test(spelledName(column.type, 'mysql') ?? '')) return 3;
  return CHARSET_BYTES.get(charsetOf(column) ?? charsetOf(table) ?? charsetOf(database) ?? 'utf8mb4') ?? 1;
}

/** Nine digits take four bytes. */
const digitBytes = (digits: number): number => 4 * Math.floor(digits / 9) + Math.ceil((digits % 9) / 2);

export function fixedBytes(type: ColumnType): number | undefined {
  switch (type.kind) {
    case 'boolean':
      return 1;
    case 'enum':
      return 2;
    case 'date':
      return 3;
    case 'integer':
    case 'float':
      return type.bits / 8;
    case 'decimal':
      return digitBytes((type.precision ?? 10) - (type.scale ?? 0)) + digitBytes(type.scale ?? 0);
    case 'time':
    case 'timestamp':
      return (type.kind === 'time' ? 3 : type.zoned ? 4 : 5) + Math.ceil((type.precision ?? 0) / 2);
    default:
      return isLarge(type) ? undefined : 8;
  }
}

export function maxKeyBytes(table: Table): number {
  return /^(?:myisam|aria)$/i.test(optionOf(table, 'mysql', 'engine')?.value ?? '') ? 1000 : 3072;
}
