// What DrawDB cannot say of a column's type or default.
import type { Pass } from '../../lower/target.js';
import { mapColumns, mapTypes } from '../../lower/traverse.js';
import { patch } from '../../model/lists.js';
import { displayName } from '../../model/names.js';
import { Defaults } from './defaults.js';
import { FieldTypes } from './types.js';

/** DrawDB's export creates no sequence, so a default that named one would fail. */
export const countWithoutSequences: Pass = (database, losses) =>
  mapColumns(database, (column, at, table) => {
    const { type, notNull, default: value } = column;
    if (value?.kind !== 'nextValue' || type.kind !== 'integer' || !notNull || table.partitionOf) return column;
    const message = `%s counts by itself, and not with ${displayName(value.sequence)}: DrawDB has no sequences.`;
    losses.approximate('sequence', at, message);
    return { ...column, default: { kind: 'serial' } };
  });

export const fitTypes: Pass = (database, losses) => {
  const types = new FieldTypes(database);
  return mapTypes(database, (type, at) => {
    const written = types.readBack(type);
    if (written !== type) {
      losses.approximate(
        'native-type',
        at,
        `%s gets the type ${types.textOf(written)}: a ${types.engine.name} diagram has no ${types.textOf(type)}.`,
      );
    }
    return written.spelling?.dialect === types.engine.dialect ? written : patch(written, { spelling: undefined });
  });
};

export const fitDefaults: Pass = (database, losses) => {
  const types = new FieldTypes(database);
  const defaults = new Defaults(types);
  return mapColumns(database, (column, at) => {
    const { default: value, type } = column;
    if (!value) return column;
    if (value.kind === 'serial') {
      if (types.engine.dialect === 'pgsql' && type.kind === 'integer') return column;
      losses.approximate('identity', at, '%s becomes an auto-increment column.');
      return { ...column, default: undefined, identity: {} };
    }
    const written = defaults.of(column, value);
    if (!written) losses.drop('default', at, '%s has no default: DrawDB cannot say it.');
    return patch(column, { default: written?.readBack });
  });
};
