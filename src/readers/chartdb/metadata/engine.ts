// Nothing in the result names its engine, but each of the queries leaves its own traces.
import type { Metadata } from './shape.js';

interface Engine {
  readonly type: string;
  readonly title: string;
  readonly fits: (metadata: Metadata) => boolean;
}

const hasType = ({ columns }: Metadata, pattern: RegExp): boolean => columns.some(({ type }) => pattern.test(type));
const hasStorage = ({ tables }: Metadata, pattern: RegExp): boolean =>
  tables.some(({ engine }) => pattern.test(engine));

const ENGINES: readonly Engine[] = [
  {
    type: 'sqlite',
    title: 'SQLite',
    fits: ({ database_name, tables }) => database_name === 'sqlite' && !tables[0]?.schema,
  },
  { type: 'mariadb', title: 'MariaDB', fits: ({ version }) => /mariadb/i.test(version) },
  {
    type: 'clickhouse',
    title: 'ClickHouse',
    fits: (all) => hasStorage(all, /MergeTree|Log$/) || hasType(all, /^UInt\d/),
  },
  { type: 'mysql', title: 'MySQL', fits: (all) => hasStorage(all, /./) },
  {
    type: 'sql_server',
    title: 'SQL Server',
    fits: ({ tables }) => tables.some(({ schema, creation_date }) => schema === 'dbo' || creation_date !== ''),
  },
  { type: 'oracle', title: 'Oracle', fits: (all) => all.schema !== '' || hasType(all, /^n?varchar2$/) },
  {
    type: 'postgresql',
    title: 'PostgreSQL',
    fits: (all) =>
      all.tables.some(({ schema }) => schema === 'public') ||
      all.columns.some(({ is_array }) => is_array !== undefined) ||
      hasType(all, /^character varying$| time zone$/),
  },
];

export function engineOf(metadata: Metadata): Omit<Engine, 'fits'> {
  return ENGINES.find(({ fits }) => fits(metadata)) ?? { type: 'generic', title: 'no known engine' };
}
