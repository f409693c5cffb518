import type { Table } from '../../model/table.js';
import { SYNTAX_OF } from '../../sql/engines/syntax.js';
import { impliedIndexes } from '../../sql/mysql/implied-indexes.js';
import { dropNullFilters } from '../engines/indexes.js';
import type { Rules } from '../engines/rules.js';
import { engineTarget } from '../engines/target.js';
import type { Target } from '../target.js';
import { dropKeysToThemselves, fitGeneratedKeys, indexCounters, keepChecksClearOfActions } from './columns.js';
import { MYSQL_NAMES, nameWhereTooLong, separateConstraintNames, unnamePrimaryKeys } from './names.js';
import { fitRows } from './rows.js';
import { characterBytes, fixedBytes, maxKeyBytes } from './sizes.js';
import { MYSQL_TYPES } from './types.js';

const indexCount = (table: Table): number =>
  Number(Boolean(table.primaryKey)) + table.uniques.length + table.indexes.length + impliedIndexes(table).length;

/** For MySQL 8 and later, and for MariaDB. */
export const MYSQL_RULES: Rules = {
  label: 'MySQL',
  syntax: SYNTAX_OF.mysql,
  support: { 'index-prefix': 'full', 'partial-index': 'none' },
  onlyOwn: { sequence: 'none', 'unenforced-constraint': { none: 'MariaDB has no NOT ENFORCED constraints' } },
  types: MYSQL_TYPES,
  counters: {
    objection: ({ type }) => (type.kind === 'integer' ? undefined : 'counts only in integers'),
    options: ['start'],
  },
  tables: { maxColumns: 1017, indexes: { most: 64, countIn: indexCount } },
  keys: {
    maxColumns: 16,
    methods: ['fulltext', 'spatial'],
    size: { maxBytes: (_, table) => maxKeyBytes(table), characterBytes, fixedBytes, hasPrefixes: true },
    collation: { name: 'utf8mb4_bin', ignoresCase: false },
  },
  names: MYSQL_NAMES,
  actionObjection(action, event, columns) {
    if (action === 'set default') return 'InnoDB has no such action';
    if (action === 'set null' && columns.some(({ notNull }) => notNull)) return 'its column cannot be null';
    const sets = action === 'set null' || (action === 'cascade' && event === 'onUpdate');
    return sets && columns.some(({ generated }) => generated) ? 'its column is generated' : undefined;
  },
  rewrites: [dropNullFilters],
  limits: [
    dropKeysToThemselves,
    keepChecksClearOfActions,
    fitGeneratedKeys,
    indexCounters,
    fitRows,
    unnamePrimaryKeys,
    separateConstraintNames,
  ],
};

const { names = [], ...target } = engineTarget(MYSQL_RULES);

export const MYSQL_DIALECT: Target = { ...target, names: [...names, nameWhereTooLong] };
