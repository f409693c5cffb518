import type { Target } from '../target.js';
import { fitDefaults } from './defaults.js';
import { translateSql } from './expressions.js';
import { addExtensions } from './extensions.js';
import { checkForeignKeys } from './foreign-keys.js';
import { fromOtherEngines } from './from-engines.js';
import { fitIndexes } from './indexes.js';
import { orderInheritedColumns } from './inheritance.js';
import { fitNames } from './names.js';
import { fitCounters } from './sequences.js';
import { fitTypes } from './types.js';

/** The engine's own rules, which hold for a script and for an ORM alike. The model has room for nothing that it lacks. */
export const POSTGRES_DIALECT: Target = {
  label: 'PostgreSQL',
  dialect: 'pgsql',
  support: {},
  rewrites: [fromOtherEngines, fitTypes, fitCounters, translateSql, fitDefaults],
  limits: [fitIndexes, checkForeignKeys, addExtensions, orderInheritedColumns],
  names: [fitNames],
};
