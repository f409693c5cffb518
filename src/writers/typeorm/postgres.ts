import { DRIVERS } from '../../formats/typeorm/drivers.js';
import type { Database } from '../../model/database.js';
import type { Column } from '../../model/table.js';
import { printType } from '../../sql/postgres/types.js';
import { propertyTypeOf, typeOptionsOf } from './column-types.js';
import { defaultOption } from './defaults.js';
import type { CodeDriver, Generation } from './driver.js';
import { BY_DEFAULT } from './shared.js';
import { uuidFunctionOf, uuidStrategyOf } from './uuids.js';

function generationOf(column: Column, database: Database): Generation {
  if (column.identity) return { strategy: 'identity', bringsDefault: true };
  if (column.default?.kind === 'serial') return { strategy: 'increment', bringsDefault: true };
  const strategy = uuidStrategyOf(column, database);
  if (strategy !== 'uuid-ossp') return { strategy: strategy && BY_DEFAULT };
  return { strategy: 'uuid', bringsDefault: uuidFunctionOf(column, database) === 'uuid_generate_v4' };
}

export const POSTGRES: CodeDriver = {
  ...DRIVERS.pgsql,
  quote: '"',
  printType,
  typeOptionsOf,
  propertyTypeOf,
  generationOf,
  defaultOption,
  isStamp: () => true,
  columnOptions: ({ collation }) => ({ collation: collation?.name }),
  entityOptions: () => ({}),
};
