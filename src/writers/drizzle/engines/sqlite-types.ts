// sqlite-core has a builder for each of SQLite's five affinities, and modes for the values that they hold.
import { type Mode, SQLITE_MODES } from '../../../formats/drizzle/dialects.js';
import type { ColumnType } from '../../../model/types.js';
import { spelled, spellingOf } from '../../../sql/engines/spelling.js';
import { withArguments } from '../../../sql/postgres/types.js';

const precisionOf = (type: ColumnType): number | undefined => ('precision' in type ? type.precision : undefined);

export function modeOf(type: ColumnType): Mode | undefined {
  return SQLITE_MODES.find(
    (mode) =>
      mode.type.kind === type.kind &&
      mode.builder === spellingOf(type, 'sqlite') &&
      precisionOf(mode.type) === precisionOf(type),
  );
}

/** The type of the builder that suits the values. One that none suits stays, for a `customType`. */
export function nearestType(type: ColumnType): ColumnType {
  if (modeOf(type) || type.kind === 'native' || spellingOf(type, 'sqlite') === '') return type;
  switch (type.kind) {
    case 'enum':
      return spelled(type, 'sqlite', 'text');
    case 'boolean':
      return spelled({ kind: 'boolean' }, 'sqlite', 'integer');
    case 'json':
      return spelled({ kind: 'json' }, 'sqlite', 'text');
    case 'integer':
      return { kind: 'integer', bits: 64 };
    case 'float':
      return { kind: 'float', bits: 64 };
    case 'decimal':
    case 'binary':
      return { kind: type.kind };
    case 'varchar':
    case 'char': {
      const { length } = type;
      return length ? spelled({ kind: 'varchar', length }, 'sqlite', withArguments('text', length)) : { kind: 'text' };
    }
    case 'text': {
      const length = Number(/^text\((\d+)\)$/i.exec(spellingOf(type, 'sqlite') ?? '')?.[1]);
      return length ? nearestType({ kind: 'varchar', length }) : { kind: 'text' };
    }
    default:
      return { kind: 'text' };
  }
}
