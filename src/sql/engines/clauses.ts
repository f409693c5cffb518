// Each engine's own clauses as SQL. A value that is not what its clause takes gives no SQL, and is reported.
import { words } from '../../model/lists.js';
import type { Engined, EngineOption } from '../../model/table.js';
import { withoutComments } from '../fragments.js';
import { type OtherDialect, SYNTAX_OF } from './syntax.js';
import { isWholePiece } from './whole.js';

export type Holder = 'database' | 'table' | 'column' | 'key' | 'index' | 'constraint' | 'view';

type Clause = (option: EngineOption & { readonly dialect: OtherDialect }) => string | undefined;

const flag: Clause = ({ name, value }) => (value === undefined ? name.toUpperCase() : undefined);

/** A clause whose value matches the pattern. `%` stands for the value. */
const matching =
  (pattern: RegExp, form: string): Clause =>
  ({ value }) =>
    value !== undefined && pattern.test(value) ? form.replace('%', () => value) : undefined;

const word = (form: string): Clause => matching(/^\w+$/, form);

const oneOf =
  (choices: string, form: string): Clause =>
  (option) =>
    matching(new RegExp(`^(?:${choices})$`, 'i'), form)({ ...option, value: option.value?.toUpperCase() });

const quoted =
  (how: 'quoteName' | 'quoteString', form: string): Clause =>
  ({ dialect, value }) =>
    value ? form.replace('%', () => SYNTAX_OF[dialect][how](value)) : undefined;

const sql =
  (form: string): Clause =>
  ({ dialect, value }) =>
    value && isWholePiece({ dialect, text: value })
      ? form.replace('%', () => withoutComments({ dialect, text: value }))
      : undefined;

const fixed =
  (text: string): Clause =>
  (option) =>
    flag(option) && text;

const either =
  (first: Clause, second: Clause): Clause =>
  (option) =>
    first(option) ?? second(option);

const flags = (...names: string[]): Record<string, Clause> => Object.fromEntries(names.map((name) => [name, flag]));

/** MySQL and MariaDB have dozens of table options, and each storage engine can add its own. */
const tableOption: Clause = (option) => {
  if (!/^[a-z_]+(?: directory)?$/.test(option.name) || words('as select like comment').includes(option.name))
    return undefined;
  const form = `${option.name.toUpperCase()}=%`;
  if (option.name === 'union')
    return sql('UNION=(%)')({ ...option, value: option.value?.replace(/^\((.*)\)$/s, '$1') });
  const isText = /directory$|^(?:compression|encryption|connection|password|(?:secondary_)?engine_attribute)$/.test(
    option.name,
  );
  return (isText ? undefined : word(form)(option)) ?? quoted('quoteString', form)(option);
};

// A comment with a version hides a clause from the server that lacks it.
const MYSQL_INDEX = {
  using: oneOf('btree|hash|rtree', 'USING %'),
  key_block_size: word('KEY_BLOCK_SIZE=%'),
  'with parser': word('WITH PARSER %'),
  invisible: fixed('/*!80000 INVISIBLE */'),
};

const ON_CONFLICT = oneOf('rollback|abort|fail|ignore|replace', 'ON CONFLICT %');

const PLACEMENT = {
  on: quoted('quoteName', 'ON %'),
  'partition on': sql('ON %'),
  filestream_on: quoted('quoteName', 'FILESTREAM_ON %'),
};

const MSSQL_INDEX = { ...flags('clustered', 'nonclustered', 'hash'), with: sql('WITH (%)'), ...PLACEMENT };

const CLAUSES: Record<OtherDialect, Partial<Record<Holder, Record<string, Clause>>>> = {
  mysql: {
    database: { charset: word('CHARACTER SET %'), collate: word('COLLATE %') },
    table: {
      engine: word('ENGINE=%'),
      charset: word('DEFAULT CHARSET=%'),
      collate: word('COLLATE=%'),
      '*': tableOption,
      'with system versioning': flag,
      'partition by': sql('PARTITION BY %'),
    },
    column: {
      compressed: either(fixed('/*M!100301 COMPRESSED */'), word('/*M!100301 COMPRESSED=% */')),
      charset: word('CHARACTER SET %'),
      collate: word('COLLATE %'),
      srid: matching(/^\d+$/, '/*!80003 SRID % */'),
      column_format: oneOf('fixed|dynamic|default', 'COLUMN_FORMAT %'),
      storage: oneOf('disk|memory', 'STORAGE %'),
      invisible: flag,
    },
    key: MYSQL_INDEX,
    index: MYSQL_INDEX,
    view: {
      algorithm: oneOf('undefined|merge|temptable', 'ALGORITHM = %'),
      'sql security': oneOf('definer|invoker', 'SQL SECURITY %'),
      'check option': either(fixed('WITH CHECK OPTION'), oneOf('cascaded|local', 'WITH % CHECK OPTION')),
    },
  },
  sqlite: {
    table: flags('strict', 'without rowid'),
    column: {
      collate: either(word('COLLATE %'), quoted('quoteName', 'COLLATE %')),
      ...flags('autoincrement', 'null'),
      'on conflict': ON_CONFLICT,
    },
    key: { 'on conflict': ON_CONFLICT },
  },
  mssql: {
    database: { collate: word('COLLATE %') },
    table: {
      'period for system_time': sql('PERIOD FOR SYSTEM_TIME (%)'),
      ...PLACEMENT,
      textimage_on: quoted('quoteName', 'TEXTIMAGE_ON %'),
      with: sql('WITH (%)'),
    },
    column: {
      filestream: flag,
      collate: word('COLLATE %'),
      sparse: flag,
      'masked with': quoted('quoteString', 'MASKED WITH (FUNCTION = %)'),
      'default name': quoted('quoteName', 'CONSTRAINT %'),
      'generated always as': oneOf('row start|row end', 'GENERATED ALWAYS AS %'),
      ...flags('hidden', 'not for replication', 'rowguidcol'),
    },
    key: MSSQL_INDEX,
    index: MSSQL_INDEX,
    constraint: flags('not for replication'),
    view: { with: matching(/^\w+(?:, ?\w+)*$/, 'WITH %'), 'check option': fixed('WITH CHECK OPTION') },
  },
};

/** The name under which the table above has the option. */
function entryOf(option: EngineOption, dialect: OtherDialect, holder: Holder): string {
  return Object.hasOwn(CLAUSES[dialect][holder] ?? {}, option.name) ? option.name : '*';
}

export function printClause(option: EngineOption, dialect: OtherDialect, holder: Holder): string | undefined {
  if (option.dialect !== dialect) return undefined;
  return CLAUSES[dialect][holder]?.[entryOf(option, dialect, holder)]?.({ ...option, dialect });
}

/** Returns a function that prints the holder's clauses of these names, in that order. `*` stands for those that have no entry. */
export function clausesOf(
  { engineOptions = [] }: Engined,
  dialect: OtherDialect,
  holder: Holder,
): (...names: string[]) => string {
  return (...names) =>
    names
      .flatMap((name) => engineOptions.filter((option) => entryOf(option, dialect, holder) === name))
      .flatMap((option) => printClause(option, dialect, holder) ?? [])
      .join(' ');
}
