import { SYNTAX_OF } from '../../sql/engines/syntax.js';
import { MAX_NAME_LENGTH } from '../../sql/mysql/implied-names.js';
import type { Rules } from '../engines/rules.js';
import { engineTarget } from '../engines/target.js';
import { characterBytes, fixedBytes, maxKeyBytes } from './sizes.js';
import { MYSQL_TYPES } from './types.js';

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
  keys: {
    maxColumns: 16,
    methods: ['fulltext', 'spatial'],
    size: { maxBytes: (_, table) => maxKeyBytes(table), characterBytes, fixedBytes, hasPrefixes: true },
    collation: { name: 'utf8mb4_bin', ignoresCase: false },
  },
  names: {
    maxLength: MAX_NAME_LENGTH,
    forbidden: /[\u{10000}-\u{10ffff}\r]|\s$/gu,
    reserved: { object: /^#mysql50#/, member: /^(?:primary|gen_clust_index)$/i },
    spaces: { unique: ['table'], index: ['table'], check: ['checks'], foreignKey: ['foreign keys'] },
    // A schema is a database here, and only a script of MySQL's own means to make several.
    keepsSchemas: ({ dialect }) => dialect === 'mysql',
  },
  limits: [],
};

export const MYSQL_DIALECT = engineTarget(MYSQL_RULES);
