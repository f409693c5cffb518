// All that the rules know of each database engine and each format.
import { FORMATS, type ReadableFormat } from '../formats/index.js';
import { words } from '../model/lists.js';
import { type ColumnType, type Dialect, isTextual } from '../model/types.js';
import { byteLength, MAX_NAME_BYTES } from '../sql/postgres/implied-names.js';
import { RESERVED_WORDS } from '../sql/postgres/quote.js';
import { canReference } from '../sql/postgres/types.js';
import { MSSQL_WORDS, MYSQL_WORDS, SQLITE_WORDS } from './reserved-words.js';

export interface Engine {
  readonly name: string;
  readonly reservedWords: ReadonlySet<string>;
  readonly nameLimit?: { readonly most: number; readonly unit: string; lengthOf(name: string): number };
  /** Whether it takes a foreign key from a column of one type to a key of the other. */
  canReference(from: ColumnType, to: ColumnType): boolean;
  /** It makes an index for each foreign key that has none. */
  readonly indexesForeignKeys?: boolean;
  /** A foreign key may point to the first columns of any index, unique or not. */
  readonly referencesAnyIndex?: boolean;
  /** A unique key takes two nulls for the same value. */
  readonly equatesNulls?: boolean;
  /** It has a type for any moment in time, whatever the zone. */
  readonly hasZonedTimestamps?: boolean;
}

export const characterCount = (name: string): number => [...name].length;

function agreeIn(a: ColumnType, b: ColumnType, properties: string): boolean {
  return words(properties).every((key) => (Reflect.get(a, key) || undefined) === (Reflect.get(b, key) || undefined));
}

const isString = (type: ColumnType): boolean => isTextual(type) || type.kind === 'enum';

export const ENGINES: Readonly<Record<Dialect, Engine>> = {
  pgsql: {
    name: 'PostgreSQL',
    reservedWords: RESERVED_WORDS,
    nameLimit: { most: MAX_NAME_BYTES, unit: 'bytes', lengthOf: byteLength },
    canReference,
    hasZonedTimestamps: true,
  },
  // Its TIMESTAMP ends in 2038, so DATETIME is no fault.
  mysql: {
    name: 'MySQL',
    reservedWords: MYSQL_WORDS,
    nameLimit: { most: 64, unit: 'characters', lengthOf: characterCount },
    canReference: (from, to) => (isString(from) && isString(to)) || agreeIn(from, to, 'kind bits unsigned'),
    indexesForeignKeys: true,
    referencesAnyIndex: true,
  },
  sqlite: { name: 'SQLite', reservedWords: SQLITE_WORDS, canReference: () => true },
  mssql: {
    name: 'SQL Server',
    reservedWords: MSSQL_WORDS,
    nameLimit: { most: 128, unit: 'characters', lengthOf: ({ length }) => length },
    canReference: (from, to) => agreeIn(from, to, 'kind bits length precision scale'),
    equatesNulls: true,
    hasZonedTimestamps: true,
  },
};

/** Where a format cannot say a thing, or does not leave it to the user, a schema is not at fault for it. */
export interface Habits {
  readonly lacksIndexes?: boolean;
  readonly lacksNulls?: boolean;
  readonly lacksZones?: boolean;
  /** A column without a type is read as text. */
  readonly mayLackTypes?: boolean;
  /** Its reader cuts a long name, as the engine does. */
  readonly cutsNames?: boolean;
  /** A table without a class is one that the ORM makes for a relation, with indexes of its own choice. */
  readonly addsJoinTables?: boolean;
  /** A table is called after its model, capital and all, and the client quotes it. */
  readonly namesAfterModels?: boolean;
}

const HABITS: Readonly<Partial<Record<ReadableFormat, Habits>>> = {
  ini: { lacksIndexes: true, mayLackTypes: true },
  drawdb: { mayLackTypes: true },
  dctx: { lacksNulls: true, lacksZones: true },
  pgsql: { cutsNames: true },
  drizzle: { cutsNames: true },
  typeorm: { cutsNames: true, addsJoinTables: true },
};

export function habitsOf(format: ReadableFormat): Habits {
  return { namesAfterModels: FORMATS[format].isOrm, ...HABITS[format] };
}
