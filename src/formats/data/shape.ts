// The shape of a relspec file. Each object lists every field of its type in the model, in the order of the file.
import * as v from 'valibot';
import type * as model from '../../model/database.js';
import { SQL_OBJECT_KINDS } from '../../model/database.js';
import type { DatabaseDraft, Draft, SchemaDraft } from '../../model/draft.js';
import type { CatalogName, QualifiedName } from '../../model/names.js';
import type * as table from '../../model/table.js';
import { ACTIONS } from '../../model/table.js';
import {
  CLIENT_GENERATORS,
  type ColumnType,
  type Default,
  DIALECTS,
  INTERVAL_FIELDS,
  type OfKind,
  type Sql,
} from '../../model/types.js';

export const FORMAT_VERSION = 1;

type Entries<Shape> = { readonly [Key in Exclude<keyof Shape, 'source'>]: v.GenericSchema<Shape[Key]> };

/** A field that the model gains does not compile until it is listed. */
function fields<Shape>(entries: Entries<Shape>): v.GenericSchema<Shape> {
  return v.strictObject(entries) as v.GenericSchema as v.GenericSchema<Shape>;
}

/** One case of a tagged union. `variant` needs to see that it is an object with a `kind`. */
function tagged<Shape extends { readonly kind: string }>(entries: Entries<Shape>): v.VariantOptions<'kind'>[number] {
  return v.strictObject(entries) as v.VariantOptions<'kind'>[number];
}

const maybe = v.optional;
const text = v.string();
const flag = maybe(v.boolean());
const count = maybe(v.pipe(v.number(), v.integer(), v.minValue(0)));
const whole = maybe(v.pipe(v.number(), v.integer()));
export const coordinate = v.pipe(v.number(), v.minValue(-1e15), v.maxValue(1e15));
const names = v.array(text);
const list = <Item>(item: v.GenericSchema<Item>): v.GenericSchema<readonly Item[] | undefined> => maybe(v.array(item));

const qualified = { schema: text, name: text };
const inCatalog = { schema: maybe(text), name: text };
const qualifiedName = fields<QualifiedName>(qualified);
const catalogName = fields<CatalogName>(inCatalog);
const sqlDialect = v.picklist([...DIALECTS, 'generic']);
const sql = fields<Sql>({ dialect: sqlDialect, text });
const parameters = list(fields<table.Parameter>({ name: text, value: text }));
const comment = maybe(text);
const engineOptions = list(
  fields<table.EngineOption>({ dialect: v.picklist(DIALECTS), name: text, value: maybe(text) }),
);
const coded = { codeName: maybe(text), codeComment: maybe(text) };
const named = { name: text, external: flag, comment };
const drawn = {
  color: maybe(text),
  position: maybe(
    fields<table.Position>({ x: coordinate, y: coordinate, width: maybe(coordinate), height: maybe(coordinate) }),
  ),
};

const spelling = maybe(sql);
type TypeOf<Kind extends ColumnType['kind']> = OfKind<ColumnType, Kind>;
const columnType = v.variant('kind', [
  tagged<TypeOf<'text'>>({ kind: v.picklist(['boolean', 'text', 'uuid', 'xml', 'date']), spelling }),
  tagged<TypeOf<'integer'>>({
    kind: v.literal('integer'),
    bits: v.picklist([8, 16, 24, 32, 64]),
    unsigned: flag,
    spelling,
  }),
  tagged<TypeOf<'decimal'>>({ kind: v.literal('decimal'), precision: count, scale: whole, unsigned: flag, spelling }),
  tagged<TypeOf<'float'>>({ kind: v.literal('float'), bits: v.picklist([32, 64]), unsigned: flag, spelling }),
  tagged<TypeOf<'varchar'>>({ kind: v.picklist(['varchar', 'binary']), length: count, spelling }),
  tagged<TypeOf<'char'>>({ kind: v.literal('char'), length: count.wrapped, spelling }),
  tagged<TypeOf<'bit'>>({ kind: v.literal('bit'), length: count, varying: flag, spelling }),
  tagged<TypeOf<'json'>>({ kind: v.literal('json'), binary: flag, spelling }),
  tagged<TypeOf<'time'>>({ kind: v.picklist(['time', 'timestamp']), precision: count, zoned: flag, spelling }),
  tagged<TypeOf<'interval'>>({
    kind: v.literal('interval'),
    fields: maybe(v.picklist(INTERVAL_FIELDS)),
    precision: count,
    spelling,
  }),
  tagged<TypeOf<'enum'>>({ kind: v.picklist(['enum', 'domain', 'composite']), ...qualified, spelling }),
  tagged<TypeOf<'array'>>({
    kind: v.literal('array'),
    element: v.lazy((): v.GenericSchema<ColumnType> => columnType),
    spelling,
  }),
  tagged<TypeOf<'native'>>({
    kind: v.literal('native'),
    dialect: sqlDialect,
    ...inCatalog,
    arguments: maybe(names),
    spelling,
  }),
]) as v.GenericSchema as v.GenericSchema<ColumnType>;

const defaultValue = v.variant('kind', [
  tagged<OfKind<Default, 'string'>>({ kind: v.picklist(['string', 'number']), value: text }),
  tagged<OfKind<Default, 'boolean'>>({ kind: v.literal('boolean'), value: v.boolean() }),
  tagged<OfKind<Default, 'now'>>({ kind: v.literal('now'), spelling }),
  tagged<OfKind<Default, 'serial'>>({ kind: v.picklist(['randomUuid', 'serial']) }),
  tagged<OfKind<Default, 'nextValue'>>({ kind: v.literal('nextValue'), sequence: qualifiedName }),
  tagged<OfKind<Default, 'expression'>>({ kind: v.literal('expression'), expression: sql }),
  tagged<OfKind<Default, 'client'>>({
    kind: v.literal('client'),
    generator: v.picklist(CLIENT_GENERATORS),
    length: count,
  }),
]) as v.GenericSchema as v.GenericSchema<Default>;

const counting = {
  start: maybe(text),
  increment: maybe(text),
  min: maybe(text),
  max: maybe(text),
  cache: maybe(text),
  cycle: flag,
};

const column = fields<table.Column>({
  name: text,
  type: columnType,
  notNull: flag,
  default: maybe(defaultValue),
  identity: maybe(fields<table.Identity>({ always: flag, sequenceName: maybe(text), ...counting })),
  generated: maybe(fields<NonNullable<table.Column['generated']>>({ expression: sql, virtual: flag })),
  autoUpdate: maybe(v.picklist(['database', 'client'])),
  collation: maybe(catalogName),
  storage: maybe(
    fields<table.ColumnStorage>({
      strategy: maybe(v.picklist(['plain', 'external', 'extended', 'main'])),
      compression: maybe(text),
      statistics: whole,
      parameters,
    }),
  ),
  engineOptions,
  inherited: flag,
  ...coded,
  codeIgnored: flag,
  comment,
});

const name = maybe(text);
const deferrable = maybe(v.picklist(['immediate', 'deferred']));
const indexed = {
  include: maybe(names),
  storage: maybe(
    fields<table.IndexStorage>({ parameters, tablespace: maybe(text), clustered: flag, replicaIdentity: flag }),
  ),
  engineOptions,
  comment,
};
const key = { name, columns: names, deferrable, temporal: flag, ...indexed };
const check = fields<table.Check>({
  name,
  expression: sql,
  notValid: flag,
  notEnforced: flag,
  noInherit: flag,
  engineOptions,
  comment,
});
const part = {
  column: maybe(text),
  expression: maybe(sql),
  length: count,
  descending: flag,
  nulls: maybe(v.picklist(['first', 'last'])),
  collation: maybe(catalogName),
  operatorClass: maybe(fields<NonNullable<table.IndexPart['operatorClass']>>({ ...inCatalog, parameters })),
};
const indexPart = fields<table.IndexPart>(part);
const index = fields<table.Index>({
  name,
  parts: v.array(indexPart),
  unique: flag,
  nullsNotDistinct: flag,
  method: maybe(text),
  where: maybe(sql),
  ...indexed,
});

const foreignKey = fields<table.ForeignKey>({
  name,
  columns: names,
  references: fields<table.ForeignKey['references']>({ ...qualified, columns: names }),
  onDelete: maybe(v.picklist(ACTIONS)),
  onDeleteColumns: maybe(names),
  onUpdate: maybe(v.picklist(ACTIONS)),
  matchFull: flag,
  deferrable,
  notValid: flag,
  notEnforced: flag,
  temporal: flag,
  engineOptions,
  logical: flag,
  oneToOne: flag,
  codeName: maybe(text),
  backCodeName: maybe(text),
  acrossCodeName: maybe(text),
  relationName: maybe(text),
  color: maybe(text),
  dashed: flag,
  comment,
});

const exclusion = fields<table.Exclusion>({
  name,
  parts: v.array(fields<table.Exclusion['parts'][number]>({ ...part, operator: text })),
  method: maybe(text),
  where: maybe(sql),
  deferrable,
  ...indexed,
});

const tableShape = fields<Draft<table.Table>>({
  ...named,
  columns: list(column),
  primaryKey: maybe(fields<table.PrimaryKey>(key)),
  uniques: list(fields<table.Unique>({ ...key, nullsNotDistinct: flag })),
  checks: list(check),
  foreignKeys: list(foreignKey),
  exclusions: list(exclusion),
  indexes: list(index),
  partitionBy: maybe(
    fields<NonNullable<table.Table['partitionBy']>>({
      strategy: v.picklist(['range', 'list', 'hash']),
      parts: v.array(indexPart),
    }),
  ),
  partitionOf: maybe(fields<NonNullable<table.Table['partitionOf']>>({ ...qualified, bound: sql })),
  inherits: list(qualifiedName),
  rowSecurity: maybe(v.picklist(['enabled', 'forced'])),
  storage: maybe(
    fields<table.TableStorage>({
      unlogged: flag,
      method: maybe(text),
      tablespace: maybe(text),
      parameters,
      replicaIdentity: maybe(v.picklist(['full', 'nothing'])),
    }),
  ),
  engineOptions,
  ...coded,
  codeIgnored: flag,
  ...drawn,
});

const schema = fields<SchemaDraft>({
  ...named,
  enums: list(
    fields<Draft<model.Enum>>({
      ...named,
      values: list(fields<model.EnumValue>({ name: text, ...coded, comment })),
      ...coded,
    }),
  ),
  domainTypes: list(
    fields<Draft<model.DomainType>>({
      ...named,
      type: columnType,
      notNull: flag,
      default: maybe(defaultValue),
      collation: maybe(catalogName),
      checks: list(check),
    }),
  ),
  compositeTypes: list(
    fields<Draft<model.CompositeType>>({
      ...named,
      attributes: list(
        fields<model.Attribute>({ name: text, type: columnType, collation: maybe(catalogName), comment }),
      ),
    }),
  ),
  sequences: list(
    fields<model.Sequence>({
      ...named,
      bits: maybe(v.picklist([16, 32])),
      ...counting,
      ownedBy: maybe(fields<NonNullable<model.Sequence['ownedBy']>>({ table: text, column: text })),
    }),
  ),
  tables: list(tableShape),
  views: list(
    fields<Draft<model.View>>({
      ...named,
      materialized: flag,
      query: sql,
      columns: list(fields<model.ViewColumn>({ name: text, type: maybe(columnType), ...coded, comment })),
      parameters,
      engineOptions,
      indexes: list(index),
      dependsOn: list(qualifiedName),
      ...coded,
    }),
  ),
  objects: list(
    fields<Draft<model.SqlObject>>({
      kind: v.picklist(SQL_OBJECT_KINDS),
      ...named,
      table: maybe(text),
      arguments: maybe(sql),
      definition: sql,
      dependsOn: list(qualifiedName),
    }),
  ),
});

export type RelspecFile = DatabaseDraft & {
  readonly $schema?: string;
  readonly $comment?: string;
  readonly relspec: typeof FORMAT_VERSION;
};

export const RELSPEC_FILE = fields<RelspecFile>({
  $schema: maybe(text),
  relspec: v.literal(FORMAT_VERSION),
  $comment: maybe(text),
  name,
  dialect: maybe(v.picklist(DIALECTS)),
  engineOptions,
  comment,
  extensions: list(fields<model.Extension>({ ...named, schema: maybe(text) })),
  schemas: list(schema),
  domains: list(fields<model.Domain>({ name: text, comment, tables: v.array(qualifiedName), ...drawn })),
  notes: list(fields<model.Note>({ name: text, text, ...drawn })),
});

/** The parts that the published JSON Schema names. */
export const DEFINITIONS = {
  schema,
  table: tableShape,
  column,
  columnType,
  default: defaultValue,
  foreignKey,
  check,
  index,
  indexPart,
  sql,
  qualifiedName,
  catalogName,
};
