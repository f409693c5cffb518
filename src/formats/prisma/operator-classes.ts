// Prisma names some operator classes itself, and asks for one where PostgreSQL would take its default.
import type { Extension } from '../../model/database.js';
import { words } from '../../model/lists.js';
import { type CatalogName, DEFAULT_SCHEMA } from '../../model/names.js';
import type { ColumnType } from '../../model/types.js';
import { indexSupport } from '../../sql/postgres/index-methods.js';

/** The name that PostgreSQL's operator classes call the type by. */
function stemOf(type: ColumnType): string {
  switch (type.kind) {
    case 'integer':
    case 'float':
      return `${type.kind === 'integer' ? 'int' : 'float'}${type.bits / 8}`;
    case 'time':
    case 'timestamp':
      return type.zoned ? `${type.kind}tz` : type.kind;
    case 'bit':
      return type.varying ? 'varbit' : 'bit';
    case 'json':
      return type.binary ? 'jsonb' : 'json';
    case 'native':
      return type.name;
    default:
      return STEMS.get(type.kind) ?? type.kind;
  }
}

const STEMS = new Map(Object.entries({ boolean: 'bool', decimal: 'numeric', char: 'bpchar', binary: 'bytea' }));
const GIST_STEMS = new Map(Object.entries({ varchar: 'text', citext: 'text', money: 'cash', varbit: 'vbit' }));

/** The default operator class, where Prisma refuses a field of this type in such an index without being told it. */
export function requiredClass(
  method: string | undefined,
  type: ColumnType,
  extensions: readonly Extension[],
): CatalogName | undefined {
  const stem = stemOf(type);
  if (stem === 'citext' && method === 'brin') return { name: 'text_minmax_ops' };
  if (stem === 'citext' && method === 'spgist') return { name: 'text_ops' };
  const extension = method && indexSupport(method, type)?.extension;
  if (!extension) return undefined;
  const schema = extensions.find(({ name }) => name === extension)?.schema;
  const name = method === 'gist' ? `gist_${GIST_STEMS.get(stem) ?? stem}_ops` : `${stem.replace('citext', 'text')}_ops`;
  return schema === undefined || schema === DEFAULT_SCHEMA ? { name } : { schema, name };
}

const brinClasses = (stems: string, ...kinds: string[]): string[] =>
  words(stems).flatMap((stem) => kinds.map((kind) => `${stem}${kind}Ops`));

/** Each starts with the stem of the type that it is for. */
const NAMED_CLASSES = new Map([
  ['gin', words('ArrayOps JsonbOps JsonbPathOps')],
  ['gist', ['InetOps']],
  ['spgist', words('InetOps TextOps')],
  [
    'brin',
    [
      'InetInclusionOps',
      ...brinClasses('Bit VarBit', 'MinMax'),
      ...brinClasses('Bpchar Bytea Text', 'MinMax', 'Bloom'),
      ...brinClasses(
        'Date Float4 Float8 Inet Int2 Int4 Int8 Numeric Oid Time TimeTz Timestamp TimestampTz Uuid',
        'MinMax',
        'MinMaxMulti',
        'Bloom',
      ),
    ],
  ],
]);

/** `jsonb_path_ops` for `JsonbPathOps`. */
export function classInSql(prismaName: string): string {
  return prismaName
    .replace(/Max|Tz|(?<=Var)Bit/g, (part) => part.toLowerCase())
    .replace(/\B\p{Lu}/gu, '_$&')
    .toLowerCase();
}

/** Prisma's migrations take `raw("jsonb_path_ops")` to differ from the class that they call `JsonbPathOps`. */
export function classInPrisma(method: string | undefined, type: ColumnType, name: string): string | undefined {
  const isForType = name.startsWith(`${stemOf(type).replace('varchar', 'text')}_`);
  return isForType ? NAMED_CLASSES.get(method ?? '')?.find((named) => classInSql(named) === name) : undefined;
}
