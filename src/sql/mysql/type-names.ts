// What MySQL's type names mean.
import { byName, words } from '../../model/lists.js';
import type { ColumnType } from '../../model/types.js';
import { type DeclaredType, typeText, usualMeaning, withSpelling } from '../engines/type-table.js';
import { quoteString } from './quote.js';
import { printType, SPATIAL_TYPES } from './types.js';

/** The name that the server keeps, for others without their spaces. */
const SYNONYMS = byName({
  int1: 'tinyint',
  int2: 'smallint',
  'int3 middleint': 'mediumint',
  'integer int4': 'int',
  'int8 serial': 'bigint',
  bool: 'boolean',
  'dec numeric fixed': 'decimal',
  float4: 'float',
  'doubleprecision real float8': 'double',
  'character nchar nationalchar nationalcharacter': 'char',
  'charvarying charactervarying nvarchar nationalvarchar ncharvarchar ncharvarying': 'varchar',
  'nationalcharvarying nationalcharactervarying': 'varchar',
  'long longvarchar': 'mediumtext',
  longvarbinary: 'mediumblob',
});

const PORTABLE = new Set(
  words(`boolean tinyint smallint mediumint int bigint decimal float double bit char varchar binary varbinary tinytext text
    mediumtext longtext tinyblob blob mediumblob longblob json uuid date time datetime timestamp year`),
);
const NATIVE = [...SPATIAL_TYPES, ...words('set vector inet4 inet6')];

export function meaningOf(declared: DeclaredType): ColumnType | undefined {
  const name = SYNONYMS.get(declared.name.replaceAll(' ', '')) ?? declared.name;
  const { arguments: given, unsigned, zerofill } = declared;
  if (NATIVE.includes(name)) {
    return { kind: 'native', dialect: 'mysql', name, arguments: name === 'set' ? given.map(quoteString) : given };
  }
  const usual = PORTABLE.has(name) ? usualMeaning({ ...declared, name }, 'mysql') : undefined;
  if (!usual || (name.startsWith('var') && given.length === 0)) return undefined;
  const isClock = usual.kind === 'time' || usual.kind === 'timestamp';
  const sized = name === 'binary' && given.length === 0 ? ({ kind: 'binary', length: 1 } as const) : usual;
  const type = isClock ? { ...usual, precision: usual.precision ?? 0 } : sized;
  const text = `${typeText(name, given)}${unsigned ? ' unsigned' : ''}${zerofill ? ' zerofill' : ''}`;
  // These are other ways to write what the writer prints.
  const isPlain = text === 'tinyint(1)' || isClock || (type.kind === 'decimal' && !zerofill);
  return isPlain ? type : withSpelling(type, 'mysql', text, printType);
}
