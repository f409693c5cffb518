import type { Column } from '../../model/table.js';
import { SYNTAX_OF } from '../../sql/engines/syntax.js';
import type { Rules } from '../engines/rules.js';
import { engineTarget } from '../engines/target.js';
import { dropRestrict, keepOneCascadePath } from './cascades.js';
import { fitComputedColumns } from './computed.js';
import { allowManyNulls, includeOnlyInIndexes, keepFiltersPlain } from './indexes.js';
import { fitRows } from './rows.js';
import { characterBytes, fixedBytes } from './sizes.js';
import { MSSQL_TYPES } from './types.js';

/** For SQL Server 2016 and later. */
export const MSSQL_RULES: Rules = {
  label: 'SQL Server',
  syntax: SYNTAX_OF.mssql,
  support: {
    'domain-type': 'partial',
    sequence: 'full',
    'sequence-type': 'full',
    'unvalidated-constraint': 'full',
    'unenforced-constraint': 'full',
    'partial-index': 'partial',
    'covering-index': 'partial',
    'nulls-not-distinct': 'full',
    'index-nulls-not-distinct': 'full',
  },
  onlyOwn: {},
  types: MSSQL_TYPES,
  counters: {
    objection: ({ type }) =>
      type.kind === 'integer' || type.kind === 'domain' || (type.kind === 'decimal' && type.precision && !type.scale)
        ? undefined
        : 'counts only in whole numbers',
    options: ['start', 'increment', 'always'],
  },
  tables: {
    maxColumns: 1024,
    indexes: { most: 999, countIn: ({ uniques, indexes }) => uniques.length + indexes.length },
  },
  keys: {
    maxColumns: 32,
    methods: [],
    size: {
      maxBytes: (kind) => (kind === 'primaryKey' || kind === 'foreignKey' ? 900 : 1700),
      characterBytes,
      fixedBytes,
      hasPrefixes: false,
    },
    collation: { name: 'Latin1_General_100_CS_AS', ignoresCase: false },
  },
  names: {
    maxLength: 128,
    // Names are compared without the spaces at their end, and a backslash takes a line break with it.
    forbidden: / $|\\(?=\r?\n)/g,
    reserved: {
      object: /^#/,
      member: /^#/,
      schema:
        /^(?:sys|information_schema|guest|dbo|db_(?:owner|backupoperator|(?:access|ddl|security)admin|(?:deny)?data(?:reader|writer)))$/i,
    },
    spaces: {
      primaryKey: ['objects', 'table'],
      unique: ['objects', 'table'],
      check: ['objects'],
      foreignKey: ['objects'],
      index: ['table'],
    },
    keepsSchemas: () => true,
  },
  actionObjection(action, event, columns) {
    if (action === 'restrict' || (action === 'cascade' && event === 'onDelete')) return undefined;
    if (columns.some(({ generated, identity }) => generated || identity)) return 'SQL Server fills its column';
    const isStuck = ({ notNull, default: value }: Column): boolean =>
      notNull === true && (action === 'set null' || (action === 'set default' && !value));
    return columns.some(isStuck) ? 'its column cannot be null' : undefined;
  },
  rewrites: [],
  limits: [
    fitRows,
    fitComputedColumns,
    includeOnlyInIndexes,
    keepFiltersPlain,
    allowManyNulls,
    dropRestrict,
    keepOneCascadePath,
  ],
};

export const MSSQL_DIALECT = engineTarget(MSSQL_RULES);
