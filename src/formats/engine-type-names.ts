// A type in the words of the engine that its schema is for.
import { words } from '../model/lists.js';
import type { ColumnType, Dialect } from '../model/types.js';
import { spellingOf } from '../sql/engines/spelling.js';
import { SYNTAX_OF } from '../sql/engines/syntax.js';

const ON_EVERY_ENGINE = words('boolean integer decimal float text varchar char binary time timestamp');

/** Undefined for PostgreSQL, and where the engine has no name of its own for the type. */
export function engineTypeName(type: ColumnType, dialect: Dialect | undefined): string | undefined {
  if (!dialect || dialect === 'pgsql') return undefined;
  const hasName = ON_EVERY_ENGINE.includes(type.kind) || (type.kind === 'uuid' && dialect === 'mssql');
  if (!hasName) return undefined;
  const name = SYNTAX_OF[dialect].printType({ ...type, spelling: undefined });
  return name.toLowerCase().replace(', ', ',');
}

/** The fraction that a time has where it states none. */
const USUAL_FRACTION = { mysql: '(0)', mssql: '(7)' };

/** The type as the engine's users write it, for text that is only looked at. */
export function familiarTypeName(type: ColumnType, dialect: Dialect | undefined): string | undefined {
  if (!dialect || dialect === 'pgsql') return undefined;
  const name = spellingOf(type, dialect) || engineTypeName(type, dialect);
  const isClock = dialect !== 'sqlite' && (type.kind === 'time' || type.kind === 'timestamp');
  return isClock ? name?.replace(USUAL_FRACTION[dialect], '') : name;
}
