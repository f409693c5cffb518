// Turns fields into columns, and collects the enums, sequences and extensions that they need.

import { builtInType, takesType } from '../../../formats/typeorm/column-types.js';
import { typeormEnumName } from '../../../formats/typeorm/implied-names.js';
import type { Enum, Extension, Sequence } from '../../../model/database.js';
import type { SourceLocation } from '../../../model/diagnostics.js';
import { remembered } from '../../../model/lists.js';
import { type Placed, sameList } from '../../../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, nameKey } from '../../../model/names.js';
import type { Column } from '../../../model/table.js';
import type { ColumnType, Default } from '../../../model/types.js';
import { objectsIn } from '../../../sql/expression/mentions.js';
import { quoteString } from '../../../sql/mysql/quote.js';
import { extensionOfType } from '../../../sql/postgres/native-types.js';
import { printType } from '../../../sql/postgres/types.js';
import { isChecked } from './constraints.js';
import { defaultSql, isClockAsText, isNow, plainDefault, roundedDefault } from './defaults.js';
import { columnClauses } from './engine-options.js';
import type { Entity, Field } from './entity.js';

function autoUpdateOf({ context }: Entity, { isTouched, options }: Field, { kind }: ColumnType): Column['autoUpdate'] {
  if (kind !== 'timestamp') return undefined;
  if (context.driver.hasMysqlOptions && isNow(options.onUpdate ?? '')) return 'database';
  return isTouched ? 'client' : undefined;
}

/** SQLite counts up any key that is one column of the type `integer`. */
function isRowId({ context, shape, primaryFields }: Entity, field: Field): boolean {
  if (context.driver.dialect !== 'sqlite' || !field.options.primary || shape?.entity?.withoutRowid) return false;
  return /^int(?:eger)?$/.test(field.options.type ?? '') && primaryFields.length === 1;
}

export class Columns {
  readonly enums = new Map<string, Placed<Enum>>();
  readonly sequences = new Map<string, Placed<Sequence>>();
  readonly extensions: Extension[] = [];
  /** Most schemas use a few types over and over. */
  private readonly types = new Map<string, ColumnType>();

  of(entity: Entity, field: Field): Column {
    const { options, source } = field;
    const isPostgres = entity.context.driver.dialect === 'pgsql';
    const element = this.elementOf(entity, field);
    const type: ColumnType = options.array && isPostgres ? { kind: 'array', element } : element;
    if (field.mode === 'version') {
      const text = 'is read as a plain column: only TypeORM sets a version and counts it up';
      const hint =
        'The database is the same without it. Code that is written from this schema has to set the value itself.';
      entity.tell({ effect: 'dropped', code: 'client-function', text, hint }, source, field.name);
    }
    const value = this.valueOf(entity, field, type);
    return {
      name: field.storedName,
      type,
      notNull: !options.nullable,
      ...value,
      autoUpdate: autoUpdateOf(entity, field, type),
      collation: options.collation && isPostgres ? { name: options.collation } : undefined,
      engineOptions: columnClauses(entity, field, value),
      ...entity.described(options.comment, field.documentation),
      codeName: field.codeName,
      source,
    };
  }

  /** TypeORM installs these as it connects. */
  install(name: string | undefined, source: SourceLocation): void {
    if (name && !this.extensions.some((extension) => extension.name === name)) this.extensions.push({ name, source });
  }

  private elementOf(entity: Entity, field: Field): ColumnType {
    const { type, enum: labels } = field.options;
    const { dialect } = entity.context.driver;
    if (isChecked(entity, field)) {
      return dialect === 'sqlite' ? { kind: 'varchar' } : this.builtInTypeOf(entity, field);
    }
    if (type === 'enum' || type === 'simple-enum') return this.enumOf(entity, field);
    if (type !== 'set' || dialect !== 'mysql') return this.builtInTypeOf(entity, field);
    if (!labels) return { kind: 'text' };
    return { kind: 'native', dialect, name: type, arguments: labels.map(quoteString) };
  }

  private builtInTypeOf(entity: Entity, { options, name, source }: Field): ColumnType {
    const { driver } = entity.context;
    const { length, precision, scale, width, unsigned, spatialFeatureType, srid } = options;
    const key = JSON.stringify([options.type, length, precision, scale, width, unsigned, spatialFeatureType, srid]);
    const type = remembered(this.types, key, () => builtInType(options, driver));
    if (type.kind === 'native') this.install(extensionOfType(type.name), source);
    if (options.type === undefined) {
      const text = `is taken to be ${driver.constructors.String}: it names no type, and none follows from its property`;
      entity.tell({ effect: 'assumed', code: 'assumed-type', text }, source, name);
    } else if (!takesType(options.type, driver)) {
      const text = `has the type ${options.type} of another engine, which is taken to be ${printType(type)}`;
      entity.tell({ effect: 'assumed', code: 'engine-type', text }, source, name);
    }
    return type;
  }

  private enumOf(entity: Entity, { options, name: column, source }: Field): ColumnType {
    const { enum: labels, enumCodeName: codeName, enumKeys } = options;
    // Only PostgreSQL has a type that columns can share.
    const isPostgres = entity.context.driver.dialect === 'pgsql';
    const enumName = isPostgres ? options.enumName : labels && `${entity.place.name}_${column}`;
    if (!labels && !enumName) return { kind: 'text' };
    const name = entity.stored(enumName ?? typeormEnumName(entity.place.name, column));
    const place = { schema: entity.place.schema, name };
    const known = this.enums.get(nameKey(place))?.item;
    const values = (labels ?? []).map((label, i) => ({ name: label, codeName: enumKeys?.[i] }));
    // An enum that has no values in the code, or is only on tables that TypeORM leaves alone, is someone else's.
    const external = !labels || entity.external;
    if (!known || (known.external && !external)) {
      this.enums.set(nameKey(place), { ...place, item: { name, values, external, codeName, source } });
    } else if (
      labels &&
      !known.external &&
      !sameList(
        labels,
        known.values.map((value) => value.name),
      )
    ) {
      const text = `lists other values for ${displayName(place)} than an earlier column: the earlier ones count`;
      entity.tell({ effect: 'assumed', code: 'enum-value', text }, source, column);
    }
    return { kind: 'enum', ...place };
  }

  private valueOf(entity: Entity, field: Field, type: ColumnType): Pick<Column, 'default' | 'identity' | 'generated'> {
    const { options, generation, source } = field;
    const { uuidExtension = 'uuid-ossp', driver } = entity.context;
    const isPostgres = driver.dialect === 'pgsql';
    if (options.asExpression)
      return { generated: { expression: entity.sql(options.asExpression), virtual: !options.stored } };
    if (generation === 'identity' && isPostgres) return { identity: { always: options.identityAlways } };
    if (!isPostgres && (generation === 'increment' || isRowId(entity, field)))
      return { identity: { always: driver.dialect === 'mssql' } };
    if (generation !== 'uuid') {
      // On a uuid column, any other strategy only tells TypeORM that the database makes the value.
      if (generation !== undefined && type.kind !== 'uuid' && isPostgres) return { default: { kind: 'serial' } };
      // A column that is set on each update gets its first value in the same way.
      const clientDefault = autoUpdateOf(entity, field, type) ? undefined : field.clientDefault;
      return { default: this.defaultOf(entity, field, type) ?? clientDefault };
    }
    if (isPostgres) this.install(uuidExtension, source);
    const sql = isPostgres && uuidExtension === 'pgcrypto' ? 'gen_random_uuid()' : driver.uuid;
    const made: Default = sql
      ? { kind: 'expression', expression: entity.sql(sql) }
      : { kind: 'client', generator: 'uuid' };
    return { default: this.defaultOf(entity, field, type) ?? made };
  }

  private defaultOf(entity: Entity, { options, name: column, source }: Field, type: ColumnType): Default | undefined {
    if (!options.default) return undefined;
    const { driver } = entity.context;
    const rounded = type.kind === 'enum' ? undefined : roundedDefault(options, driver);
    const expression = entity.sql(rounded ?? defaultSql(options.default, type, driver));
    const assume = (code: string, text: string): void => entity.tell({ effect: 'assumed', code, text }, source, column);
    if (rounded) assume('default', `has the default ${rounded}: TypeORM rounds ${options.default.text} to its scale`);
    if (isClockAsText(options.default, type)) {
      assume('default', `has the string '${options.default.text}' as its default, which is taken to be SQL`);
    }
    const mentions = /nextval/i.test(expression.text) ? objectsIn(expression) : [];
    for (const { kind, schema = DEFAULT_SCHEMA, name } of mentions) {
      if (kind !== 'relation' || this.sequences.has(nameKey({ schema, name }))) continue;
      this.sequences.set(nameKey({ schema, name }), { schema, name, item: { name, external: true, source } });
      assume('implied-sequence', `uses the sequence ${displayName({ schema, name })}, which TypeORM does not create`);
    }
    return plainDefault(expression, type);
  }
}
