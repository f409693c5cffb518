// The builder for each type.
import { call, type Expression, method, options, text } from '../../formats/typescript/syntax.js';
import type { Database, Enum, ViewColumn } from '../../model/database.js';
import { required } from '../../model/diagnostics.js';
import type { WriteOptions } from '../../model/formats.js';
import { domainResolver, type Finder, finderOf } from '../../model/lookup.js';
import { DEFAULT_SCHEMA, type QualifiedName } from '../../model/names.js';
import type { Column, Table } from '../../model/table.js';
import { baseType, type ColumnType, dimensionsOf, mapBaseType, type OfKind } from '../../model/types.js';
import { sequenceBounds } from '../../sql/postgres/sequences.js';
import { integerName, printType, serialName } from '../../sql/postgres/types.js';
import { CustomTypes } from './custom-types.js';
import { customTypeText, isEnumReachable } from './kit.js';
import type { Names } from './names.js';

export interface Builder {
  readonly call: Expression;
  /** What `.default()` takes, where that is a plain value. */
  readonly takes?: 'string' | 'number' | 'boolean' | 'json';
}

type Options = Parameters<typeof options>[0];

/** A value beyond 2^53 is sure to come, so a number would round it. */
function outgrowsNumber({ default: value, identity }: Column): boolean {
  const first = identity
    ? Number(sequenceBounds(identity, 64).start)
    : value?.kind === 'number'
      ? Number(value.value)
      : 0;
  return Math.abs(first) > Number.MAX_SAFE_INTEGER;
}

/** The builder for one of PostgreSQL's rarer types, or an extension's, with its options. */
function nativeBuilder(type: OfKind<ColumnType, 'native'>, version: number): [string, Options?] | undefined {
  const { name, schema = DEFAULT_SCHEMA, arguments: [first, second] = [] } = type;
  if (schema !== DEFAULT_SCHEMA) return undefined;
  if (!type.schema && ['inet', 'cidr', 'macaddr', 'macaddr8', 'point', 'line'].includes(name)) return [name];
  if (['vector', 'halfvec', 'sparsevec'].includes(name) && Number(first) > 0) {
    return [name, { dimensions: Number(first) }];
  }
  // Version 0 takes an SRID, and ignores it.
  const isPoint = name === 'geometry' && first?.toLowerCase() === 'point' && (version === 1 || second === undefined);
  return isPoint ? [name, { type: 'point', srid: second === undefined ? undefined : Number(second) }] : undefined;
}

export class Builders {
  readonly customTypes: CustomTypes;
  private readonly resolve: (type: ColumnType) => ColumnType;
  private readonly findEnum: Finder<Enum>;

  constructor(
    database: Database,
    readonly names: Names,
    private readonly settings: WriteOptions,
  ) {
    this.customTypes = new CustomTypes(database, names, settings);
    [this.resolve, this.findEnum] = [domainResolver(database), finderOf(database, 'enums')];
  }

  /** Kit never prints its type, so the builder that gives the same values will do. */
  ofViewColumn({ name, type: given }: ViewColumn): Expression {
    const type = given && mapBaseType(given, this.resolve);
    const { viewType } = this.names.core;
    if (type && viewType) return this.of({ name, type: viewType(type) }).call;
    const base = type && baseType(type);
    if (!type || !base || base.kind === 'domain') return call(this.customTypes.builderForUnknown(), text(name));
    const isText =
      base.kind === 'composite' ||
      (base.kind === 'enum' && !this.findEnum(base)) ||
      (base.kind === 'native' && customTypeText(base, this.names.version) === undefined);
    return this.of({ name, type: isText ? mapBaseType(type, () => ({ kind: 'text' })) : type }).call;
  }

  of(column: Column, table?: Table): Builder {
    return this.names.core.builderOf?.(column, this, table) ?? this.inPostgres(column, column.type);
  }

  labelsOf(type: QualifiedName): string[] {
    return this.findEnum(type)?.values.map(({ name }) => name) ?? [];
  }

  bigintMode(column: Column): 'number' | 'bigint' {
    return outgrowsNumber(column) ? 'bigint' : (this.settings.bigint ?? 'number');
  }

  private inPostgres(column: Column, type: ColumnType): Builder {
    const plain = (builder: string, takes?: Builder['takes'], values: Options = {}): Builder => ({
      call: call(builder, text(column.name), options(values)),
      takes,
    });
    const { version } = this.names;
    switch (type.kind) {
      case 'array': {
        if (version === 1) {
          const [base, count] = [this.inPostgres(column, baseType(type)), dimensionsOf(type)];
          return { ...base, call: method(base.call, 'array', count > 1 ? text('[]'.repeat(count)) : undefined) };
        }
        const element = this.inPostgres(column, type.element);
        return { ...element, call: method(element.call, 'array') };
      }
      case 'boolean':
        return plain('boolean', 'boolean');
      case 'text':
      case 'uuid':
      case 'date':
        return plain(type.kind, 'string');
      case 'integer': {
        const builder = column.default?.kind === 'serial' ? serialName(type.bits) : integerName(type.bits);
        if (type.bits < 64) return plain(builder, 'number');
        const mode = this.bigintMode(column);
        return plain(builder, mode === 'number' ? 'number' : undefined, { mode });
      }
      case 'decimal':
        return plain('numeric', 'string', { precision: type.precision, scale: type.scale });
      case 'float':
        return plain(type.bits === 32 ? 'real' : 'doublePrecision', 'number');
      case 'varchar':
      case 'char':
        return plain(type.kind, 'string', { length: type.length });
      case 'json':
        return plain(type.binary ? 'jsonb' : 'json', 'json');
      case 'time':
      case 'timestamp':
        return plain(type.kind, type.kind === 'time' && !type.zoned ? 'string' : undefined, {
          precision: type.precision,
          withTimezone: type.zoned,
        });
      case 'interval':
        // The builder takes a precision of 0 for none.
        if (type.precision === 0) return this.custom(column, type, printType(type));
        return plain('interval', 'string', { fields: type.fields, precision: type.precision });
      case 'bit':
        return type.varying
          ? this.custom(column, type, printType(type))
          : plain('bit', 'string', { dimensions: type.length ?? 1 });
      case 'binary':
        return version === 1 ? plain('bytea') : this.custom(column, type, 'bytea');
      case 'xml':
        return this.custom(column, type, 'xml');
      case 'native': {
        const [builder, values] = nativeBuilder(type, version) ?? [];
        if (builder) return plain(builder, /^(?:inet|cidr|mac)/.test(builder) ? 'string' : undefined, values);
        const schema = type.schema === DEFAULT_SCHEMA ? undefined : type.schema;
        return this.custom(
          column,
          type,
          type.arguments ? printType({ ...type, schema }) : customTypeText(type, version),
        );
      }
      default:
        if (type.kind === 'enum' && isEnumReachable(type, version))
          return plain(this.names.of('enums', type), 'string');
        return this.custom(column, type, customTypeText(type, version));
    }
  }

  /** Kit 1 would print a string default of a custom type without its quotes. */
  custom(column: Column, type: ColumnType | undefined, sql: string | undefined, title?: string): Builder {
    const builder = this.customTypes.builderFor(required(sql, 'a type that kit can print'), type, title);
    const { version, dialect } = this.names;
    const takesString = version === 0 && dialect === 'pgsql' && type?.kind !== 'binary' && type?.kind !== 'domain';
    return { call: call(builder, text(column.name)), takes: takesString ? 'string' : undefined };
  }
}
