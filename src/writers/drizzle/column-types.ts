// The builder for each type.
import { camelCase, pascalCase, wordsOf } from '../../derive/words.js';
import {
  arrow,
  call,
  type Expression,
  method,
  options,
  type Statement,
  type TypeText,
  text,
} from '../../formats/typescript/syntax.js';
import { required } from '../../model/diagnostics.js';
import type { WriteOptions } from '../../model/formats.js';
import type { Column } from '../../model/table.js';
import type { ColumnType, OfKind, UserType } from '../../model/types.js';
import { sequenceBounds } from '../../sql/postgres/sequences.js';
import { integerName, printType, serialName } from '../../sql/postgres/types.js';
import { customTypeText, isEnumReachable } from './kit.js';
import type { Names } from './names.js';

export interface Builder {
  readonly call: Expression;
  /** What `.default()` takes, where that is a plain value. */
  readonly takes?: 'string' | 'number' | 'boolean' | 'json';
}

type Options = Parameters<typeof options>[0];

const STRING: TypeText = { text: 'string' };

/** A value beyond 2^53 is sure to come, so a number would round it. */
function outgrowsNumber({ default: value, identity }: Column): boolean {
  const first = identity
    ? Number(sequenceBounds(identity, 64).start)
    : value?.kind === 'number'
      ? Number(value.value)
      : 0;
  return Math.abs(first) > Number.MAX_SAFE_INTEGER;
}

export class Builders {
  /** The `customType` definitions that the columns so far need, by their SQL. */
  private readonly customTypes = new Map<string, { readonly name: string; readonly statements: Statement[] }>();

  constructor(
    private readonly names: Names,
    private readonly settings: WriteOptions,
  ) {}

  get definitions(): Statement[] {
    return [...this.customTypes.values()].flatMap((custom) => custom.statements);
  }

  of(column: Column, type: ColumnType = column.type): Builder {
    const plain = (builder: string, takes?: Builder['takes'], values: Options = {}): Builder => ({
      call: call(builder, text(column.name), options(values)),
      takes,
    });
    switch (type.kind) {
      case 'array': {
        const element = this.of(column, type.element);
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
        const mode = outgrowsNumber(column) ? 'bigint' : (this.settings.bigint ?? 'number');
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
        return plain(type.kind, type.kind === 'time' ? 'string' : undefined, {
          precision: type.precision,
          withTimezone: type.zoned,
        });
      case 'interval':
        // The builder takes a precision of 0 for none.
        if (type.precision === 0) return this.custom(column, printType(type));
        return plain('interval', 'string', { fields: type.fields, precision: type.precision });
      case 'bit':
        return type.varying
          ? this.custom(column, printType(type))
          : plain('bit', 'string', { dimensions: type.length ?? 1 });
      case 'binary':
        return { ...this.custom(column, 'bytea', () => ({ text: 'Uint8Array' })), takes: undefined };
      case 'xml':
        return this.custom(column, 'xml');
      case 'native':
        return this.native(column, type, plain);
      case 'domain':
      case 'composite':
        return this.custom(column, required(customTypeText(type), 'a type that kit can print'));
      case 'enum':
        return isEnumReachable(type) ? plain(this.names.of('enums', type), 'string') : this.hiddenEnum(column, type);
    }
  }

  private native(
    column: Column,
    type: OfKind<ColumnType, 'native'>,
    plain: (builder: string, takes?: 'string', values?: Options) => Builder,
  ): Builder {
    const { name, schema, arguments: [first, second] = [] } = type;
    if (schema === undefined && second === undefined) {
      if (['inet', 'cidr', 'macaddr', 'macaddr8'].includes(name)) return plain(name, 'string');
      if (name === 'point' || name === 'line') return plain(name);
      if (['vector', 'halfvec', 'sparsevec'].includes(name) && Number(first) > 0) {
        return plain(name, undefined, { dimensions: Number(first) });
      }
      if (name === 'geometry' && first?.toLowerCase() === 'point') return plain(name, undefined, { type: 'point' });
    }
    return this.custom(
      column,
      type.arguments ? printType(type) : required(customTypeText(type), 'a type that kit can print'),
    );
  }

  private hiddenEnum(column: Column, type: UserType): Builder {
    const [constant, words] = [this.names.of('enums', type), wordsOf(type.name)];
    const sql = required(customTypeText(type), 'an enum that kit can print');
    return this.custom(
      column,
      sql,
      (statements) => {
        const alias = this.names.globals.take(pascalCase(words), pascalCase([...words, 'value']));
        statements.push({
          kind: 'type',
          name: alias,
          isExported: true,
          type: { text: `(typeof ${constant}.enumValues)[number]`, uses: constant },
        });
        return { text: alias, uses: alias };
      },
      [...words, 'column'],
    );
  }

  private custom(
    column: Column,
    sql: string,
    dataType: (statements: Statement[]) => TypeText = () => STRING,
    words = wordsOf(sql),
  ): Builder {
    let custom = this.customTypes.get(sql);
    if (!custom) {
      const statements: Statement[] = [];
      const data = dataType(statements);
      const name = this.names.globals.take(camelCase(words), camelCase([...words, 'type']));
      const value = {
        ...call('customType', options({ dataType: arrow('', text(sql)) })),
        typeArgument: { ...data, text: `{ data: ${data.text} }` },
      };
      const comment = sql.includes('"."')
        ? 'drizzle-kit adds the outer quotes. By itself, it would misread this name.'
        : undefined;
      statements.push({ kind: 'const', name, value, comment, isExported: this.settings.layout === 'folder' });
      custom = { name, statements };
      this.customTypes.set(sql, custom);
    }
    return { call: call(custom.name, text(column.name)), takes: 'string' };
  }
}
