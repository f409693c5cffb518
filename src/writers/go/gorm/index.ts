import { goWriter } from '../index.js';
import { columnTags } from './columns.js';
import { withUniqueNames } from './key-limits.js';
import { GORM_TARGET } from './limits.js';
import { belongsTo, has, manyToMany } from './relations.js';

export const gormWriter = goWriter({
  name: 'gorm',
  target: GORM_TARGET,
  withNames: withUniqueNames,
  // A field called ID would become the key of a table without one.
  reservedIn: ({ primaryKey }) => (primaryKey ? ['TableName'] : ['TableName', 'ID']),
  columnTags,
  // Within one struct, GORM reads a single row as the one that the key points to.
  canHaveOne: (from, _, to) => from !== to,
  isJoinTable: () => true,
  belongsTo,
  has,
  manyToMany,
  creation: 'for db.AutoMigrate(AllModels()...)',
});
