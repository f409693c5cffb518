// Turns fields into columns, and collects the enums, sequences and extensions that they need.

import { typeormEnumName } from '../../../formats/typeorm/implied-names.js';
import type { Enum, Extension, Sequence } from '../../../model/database.js';
import type { SourceLocation } from '../../../model/diagnostics.js';
import { remembered } from '../../../model/lists.js';
import { type Placed, sameList } from '../../../model/lookup.js';
import { DEFAULT_SCHEMA, displayName, nameKey } from '../../../model/names.js';
import type { Column } from '../../../model/table.js';
import type { ColumnType, Default } from '../../../model/types.js';
import { objectsIn } from '../../../sql/expression/mentions.js';
import { extensionOfType } from '../../../sql/postgres/native-types.js';
import { printType } from '../../../sql/postgres/types.js';
import { builtInType, isEnum, isOfOtherEngine } from './column-types.js';
import { defaultSql, isClockAsText } from './defaults.js';
import { type Entity, type Field, stored } from './entity.js';
import { pgsql } from './sql.js';

const isAutoUpdated = ({ isTouched }: Field, { kind }: ColumnType): boolean =>
  isTouched === true && kind === 'timestamp';

export class Columns {
  readonly enums = new Map<string, Placed<Enum>>();
  readonly sequences = new Map<string, Placed<Sequence>>();
  readonly extensions: Extension[] = [];
  /** Most schemas use a few types over and over. */
  private readonly types = new Map<string, ColumnType>();

  of(entity: Entity, field: Field): Column {
    const { options, source } = field;
    const element = isEnum(options) ? this.enumOf(entity, field) : this.builtInTypeOf(entity, field);
    const type: ColumnType = options.array ? { kind: 'array', element } : element;
    if (field.mode === 'version') {
      const text = 'is read as a plain column: only TypeORM sets a version and counts it up';
      const hint =
        'The database is the same without it. Code that is written from this schema has to set the value itself.';
      entity.tell({ effect: 'dropped', code: 'client-function', text, hint }, source, field.name);
    }
    return {
      name: stored(field.name),
      type,
      notNull: !options.nullable,
      ...this.valueOf(entity, field, type),
      autoUpdate: isAutoUpdated(field, type) ? 'client' : undefined,
      collation: options.collation ? { name: options.collation } : undefined,
      comment: options.comment?.replaceAll('\0', ''),
      codeName: field.codeName,
      codeComment: field.documentation === options.comment ? undefined : field.documentation,
      source,
    };
  }

  /** TypeORM installs these as it connects. */
  install(name: string | undefined, source: SourceLocation): void {
    if (name && !this.extensions.some((extension) => extension.name === name)) this.extensions.push({ name, source });
  }

  private builtInTypeOf(entity: Entity, { options, name, source }: Field): ColumnType {
    const { length, precision, scale, spatialFeatureType, srid } = options;
    const key = JSON.stringify([options.type, length, precision, scale, spatialFeatureType, srid]);
    const type = remembered(this.types, key, () => builtInType(options));
    if (type.kind === 'native') this.install(extensionOfType(type.name), source);
    if (options.type === undefined) {
      const text = 'is taken to be varchar: it names no type, and none follows from its property';
      entity.tell({ effect: 'assumed', code: 'assumed-type', text }, source, name);
    } else if (isOfOtherEngine(options)) {
      const text = `has the type ${options.type} of another engine, which is taken to be ${printType(type)}`;
      entity.tell({ effect: 'assumed', code: 'engine-type', text }, source, name);
    }
    return type;
  }

  private enumOf(entity: Entity, { options, name: column, source }: Field): ColumnType {
    const { enum: labels, enumName, enumCodeName: codeName, enumKeys } = options;
    if (!labels && !enumName) return { kind: 'text' };
    const name = stored(enumName ?? typeormEnumName(entity.place.name, column));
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
    const { uuidExtension = 'uuid-ossp' } = entity.context;
    if (options.asExpression)
      return { generated: { expression: pgsql(options.asExpression), virtual: !options.stored } };
    if (generation === 'identity') return { identity: { always: options.identityAlways } };
    if (generation !== 'uuid') {
      // On a uuid column, any other strategy only tells TypeORM that the database makes the value.
      if (generation !== undefined && type.kind !== 'uuid') return { default: { kind: 'serial' } };
      // A column that is set on each update gets its first value in the same way.
      const clientDefault = isAutoUpdated(field, type) ? undefined : field.clientDefault;
      return { default: this.defaultOf(entity, field, type) ?? clientDefault };
    }
    this.install(uuidExtension, source);
    const expression = pgsql(uuidExtension === 'pgcrypto' ? 'gen_random_uuid()' : 'uuid_generate_v4()');
    return { default: this.defaultOf(entity, field, type) ?? { kind: 'expression', expression } };
  }

  private defaultOf(entity: Entity, { options, name: column, source }: Field, type: ColumnType): Default | undefined {
    if (!options.default) return undefined;
    const expression = pgsql(defaultSql(options.default, type));
    const assume = (code: string, text: string): void => entity.tell({ effect: 'assumed', code, text }, source, column);
    if (isClockAsText(options.default, type)) {
      assume('default', `has the string '${options.default.text}' as its default, which is taken to be SQL`);
    }
    const mentions = /nextval/i.test(expression.text) ? objectsIn(expression) : [];
    for (const { kind, schema = DEFAULT_SCHEMA, name } of mentions) {
      if (kind !== 'relation' || this.sequences.has(nameKey({ schema, name }))) continue;
      this.sequences.set(nameKey({ schema, name }), { schema, name, item: { name, external: true, source } });
      assume('implied-sequence', `uses the sequence ${displayName({ schema, name })}, which TypeORM does not create`);
    }
    return { kind: 'expression', expression };
  }
}
