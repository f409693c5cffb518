import { SYNTAX_OF } from '../../sql/engines/syntax.js';
import { soleKeyOf } from '../../sql/sqlite/types.js';
import type { Rules } from '../engines/rules.js';
import { engineTarget } from '../engines/target.js';
import { checkKeysAtOnce, fitGeneratedColumns } from './keys.js';
import { SQLITE_TYPES } from './types.js';

export const SQLITE_RULES: Rules = {
  label: 'SQLite',
  syntax: SYNTAX_OF.sqlite,
  support: { routine: 'none', grant: 'none', 'deferrable-constraint': 'partial' },
  onlyOwn: {},
  types: SQLITE_TYPES,
  counters: {
    objection: ({ name, type }, table) =>
      type.kind === 'integer' && name === soleKeyOf(table)
        ? undefined
        : 'counts only in an integer that is the whole primary key',
    options: [],
  },
  tables: { maxColumns: 2000 },
  keys: { maxColumns: 2000, methods: [], collation: { name: 'NOCASE', ignoresCase: true } },
  names: {
    maxLength: Number.POSITIVE_INFINITY,
    forbidden: /\r(?=\n)/g,
    reserved: { object: /^sqlite_/i, member: /^sqlite_/i },
    spaces: { index: ['objects'] },
    keepsSchemas: () => false,
  },
  rewrites: [],
  limits: [checkKeysAtOnce, fitGeneratedColumns],
};

export const SQLITE_DIALECT = engineTarget(SQLITE_RULES);
