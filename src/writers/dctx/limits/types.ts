import { fieldTypeOf, MAX_DIGITS } from '../../../formats/dctx/types.js';
import { ruleOf } from '../../../formats/dctx/validity.js';
import { plainColumnsOf } from '../../../lower/dependents.js';
import type { Pass } from '../../../lower/target.js';
import { mapColumns } from '../../../lower/traverse.js';
import type { Database } from '../../../model/database.js';
import { patch } from '../../../model/lists.js';
import { allOf } from '../../../model/lookup.js';
import { nameKey, type QualifiedName } from '../../../model/names.js';
import type { ColumnType, OfKind } from '../../../model/types.js';
import { isUnsigned } from '../../../model/types.js';
import { printType } from '../../../sql/postgres/types.js';

const MAX_LENGTH = 65535;
const USUAL_PLACES = 10;
const TEXT: ColumnType = { kind: 'text' };
const SHORT_TEXT: ColumnType = { kind: 'varchar', length: 255 };
const SHORT_NATIVES = ['inet', 'cidr', 'macaddr', 'macaddr8', 'money', 'name', 'oid', 'point'];

function nearestDecimal(type: OfKind<ColumnType, 'decimal'>): ColumnType {
  if (!type.precision) return { kind: 'decimal', precision: MAX_DIGITS, scale: USUAL_PLACES };
  const whole = Math.max(type.precision - (type.scale ?? 0), 0);
  // The digits before the point matter more.
  const scale = Math.max(Math.min(type.scale ?? 0, MAX_DIGITS - whole), 0);
  return { kind: 'decimal', precision: Math.min(whole + scale, MAX_DIGITS), scale: scale || undefined };
}

/** The type as a reader gets it back. */
function nearest(type: ColumnType): ColumnType {
  switch (type.kind) {
    case 'integer':
      if (type.bits === 24) return { kind: 'integer', bits: 32, unsigned: type.unsigned };
      return { kind: 'integer', bits: type.bits === 8 && !type.unsigned ? 16 : type.bits, unsigned: type.unsigned };
    case 'float':
      return { kind: 'float', bits: type.bits };
    case 'decimal':
      return nearestDecimal(type);
    case 'varchar':
    case 'char':
      return type.length === 0 || (type.length ?? 0) > MAX_LENGTH ? TEXT : patch(type, { spelling: undefined });
    case 'enum':
      return patch(type, { spelling: undefined });
    case 'boolean':
    case 'text':
    case 'uuid':
    case 'date':
    case 'time':
    case 'timestamp':
    case 'binary':
      return { kind: type.kind };
    case 'interval':
      return SHORT_TEXT;
    case 'bit':
      return type.length ? nearest({ kind: 'varchar', length: type.length }) : TEXT;
    case 'native':
      return SHORT_NATIVES.includes(type.name) ? SHORT_TEXT : TEXT;
    default:
      return TEXT;
  }
}

/** With what PostgreSQL's name for it leaves out. */
function describe(type: ColumnType): string {
  const sign = isUnsigned(type) ? ' unsigned' : '';
  if (type.kind === 'integer' && type.bits % 16 !== 0) return `${type.bits === 8 ? 'tinyint' : 'mediumint'}${sign}`;
  if (type.kind === 'binary' && type.length !== undefined) return `varbinary(${type.length})`;
  return printType(type.kind === 'decimal' ? { ...type, scale: type.scale || undefined } : type) + sign;
}

const columnKey = (table: QualifiedName, column: string): string => `${nameKey(table)}\0${column}`;

/** The columns that a key, a relation or a list of values needs in the record, where a BLOB is not. */
function recordColumns(database: Database): Set<string> {
  const keys = allOf(database, 'tables').flatMap(({ item: table, ...name }) => {
    const { primaryKey, uniques, indexes, foreignKeys, checks } = table;
    const keyed = [...(primaryKey ? [primaryKey] : []), ...uniques, ...indexes, ...foreignKeys].flatMap(plainColumnsOf);
    const rules = checks.flatMap(({ expression }) => ruleOf(expression, table) ?? []);
    const listed = rules.flatMap(({ column, validity }) => (validity.check === 'INLIST' ? column.name : []));
    return [
      ...[...keyed, ...listed].map((column) => columnKey(name, column)),
      ...foreignKeys.flatMap(({ references }) => references.columns.map((column) => columnKey(references, column))),
    ];
  });
  return new Set(keys);
}

export const isBlob = (type: ColumnType): boolean => fieldTypeOf(type)?.dataType === 'BLOB';

export const fitTypes: Pass = (database, losses) => {
  const inRecord = recordColumns(database);
  return mapColumns(database, (column, at, _, table) => {
    const near = nearest(column.type);
    const needsLimit = isBlob(near) && inRecord.has(columnKey(table, column.name));
    const type = needsLimit ? SHORT_TEXT : near;
    const [old, now] = [describe(column.type), describe(type)];
    if (old !== now || column.type.kind !== type.kind) {
      const reason = needsLimit ? 'in Clarion, a key or a list of values needs a length' : 'Clarion has no such type';
      const code = needsLimit || column.type.kind === type.kind ? 'type-range' : 'native-type';
      losses.approximate(code, at, `%s becomes ${now} in place of ${old}: ${reason}.`);
    }
    return { ...column, type };
  });
};
