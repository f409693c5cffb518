// A table or view while its columns and keys are being worked out.
import { typeNameIn } from '../../../formats/typeorm/column-types.js';
import type { Driver } from '../../../formats/typeorm/drivers.js';
import type { Report, SourceLocation } from '../../../model/diagnostics.js';
import { DEFAULT_SCHEMA, displayName, type QualifiedName } from '../../../model/names.js';
import type { Coded, Described, ForeignKey, Index, Unique } from '../../../model/table.js';
import type { Default, Sql } from '../../../model/types.js';
import { attempt, tokenize } from '../../../sql/lexer.js';
import { cutToBytes, MAX_NAME_BYTES } from '../../../sql/postgres/implied-names.js';
import type { ColumnMode, ColumnOptions, Doubt, RelationDeclaration, Shape } from '../declarations.js';
import type { Settings } from '../naming.js';

/** The entity itself, or a class that is embedded in it. */
export interface Scope {
  /** The properties that lead to it. */
  readonly path: readonly string[];
  readonly prefixes: readonly string[];
  /** The classes that declare its members, in the order of their definition. */
  readonly shapes: readonly Shape[];
  readonly fields: Field[];
}

export interface Field {
  readonly property: string;
  /** What an index calls it: `address.city`. */
  readonly path: string;
  readonly name: string;
  /** That name, as the engine keeps it. */
  readonly storedName: string;
  /** Its name without the prefixes of embedded classes. */
  readonly ownName: string;
  readonly source: SourceLocation;
  options: ColumnOptions;
  /** Left out where the class has no property for it. */
  readonly mode?: ColumnMode;
  readonly generation?: string;
  readonly clientDefault?: Default;
  /** The client sets it to the current time whenever it saves the row. */
  readonly isTouched?: boolean;
  readonly codeName?: string;
  readonly documentation?: string;
  /** A relation has given it the type of its target. */
  isJoined?: boolean;
}

export interface Relation extends RelationDeclaration {
  readonly scope: Scope;
  readonly path: string;
  readonly declaredBy: Shape;
  /** Its join columns, once they are known. */
  fields?: readonly Field[];
  /** The same, by the property that each points to. */
  fieldsByTarget?: ReadonlyMap<string, Field>;
}

export const namesOf = (fields: readonly Field[]): string[] => fields.map(({ name }) => name);
export const storedNamesOf = (fields: readonly Field[]): string[] => fields.map(({ storedName }) => storedName);

export interface Context extends Settings {
  readonly driver: Driver;
  readonly report: Report;
}

/** The schema that an entity or a join table names, in the way that the driver heeds. */
export function schemaOf(given: { readonly schema?: string; readonly database?: string }, context: Context) {
  const { schemaOption } = context.driver;
  return schemaOption === 'database' && given.database === context.database
    ? undefined
    : schemaOption && given[schemaOption];
}

export class Entity {
  /** The entity's own scope, and then those of the embedded classes, depth first. */
  readonly scopes: [Scope, ...Scope[]];
  readonly relations: Relation[] = [];
  readonly uniques: Unique[] = [];
  readonly indexes: Index[] = [];
  readonly foreignKeys: ForeignKey[] = [];
  /** The table's name as naming strategies get it, with the data source's prefix. */
  readonly tableName: string;
  readonly place: QualifiedName;
  readonly schema?: string;
  readonly source: SourceLocation;
  readonly external?: boolean;

  constructor(
    readonly context: Context,
    /** The table's name without the data source's prefix. */
    readonly baseName: string,
    details: Pick<Entity, 'schema' | 'source' | 'external'>,
    /** A join table has none. */
    readonly shape?: Shape,
    shapes: readonly Shape[] = [],
  ) {
    const { naming, entityPrefix, driver } = context;
    this.schema = details.schema || (driver.schemaOption === 'schema' ? context.schema : undefined);
    this.source = details.source;
    this.external = details.external;
    this.scopes = [{ path: [], prefixes: [], shapes, fields: [] }];
    this.tableName = entityPrefix ? naming.prefixTableName(entityPrefix, baseName) : baseName;
    // TypeORM joins the schema and the name with a dot, and splits the two again at any dot.
    const [first = '', second] = [...(this.schema ? [this.schema] : []), this.tableName].join('.').split('.');
    const isUsual = second === undefined || (driver.dialect === 'mssql' && first === 'dbo');
    this.place = { schema: isUsual ? DEFAULT_SCHEMA : this.stored(first), name: this.stored(second ?? first) };
  }

  /** TypeORM sends a name whole, and hashes it whole. PostgreSQL keeps only its start. */
  stored(name: string): string {
    return this.context.driver.dialect === 'pgsql' ? cutToBytes(name, MAX_NAME_BYTES) : name;
  }

  /** SQL from the code. A query may end in a semicolon. */
  sql(written: string): Sql {
    const { dialect } = this.context.driver;
    const tokens = written.includes(';') ? attempt(() => tokenize(written, dialect)) : undefined;
    const last = tokens?.findLast(({ kind }) => kind !== 'comment');
    const text = last?.kind === 'symbol' && last.value === ';' ? written.slice(0, last.start) : written;
    return { dialect, text: text.trim() };
  }

  /** A comment that the driver does not store is still documentation. */
  described(comment: string | undefined, documentation: string | undefined): Described & Coded {
    if (!this.context.driver.hasComments) return { codeComment: documentation ?? comment };
    return {
      comment: comment?.replaceAll('\0', ''),
      codeComment: documentation === comment ? undefined : documentation,
    };
  }

  get fields(): readonly Field[] {
    return this.scopes.length === 1 ? this.scopes[0].fields : this.scopes.flatMap(({ fields }) => fields);
  }

  get primaryFields(): Field[] {
    return this.fields.filter(({ options }) => options.primary);
  }

  /** A column that is no property of the class. It goes after the entity's own, and before the embedded ones. */
  addField(property: string, options: ColumnOptions, source: SourceLocation, scope = this.scopes[0]): Field {
    const type = options.type && typeNameIn(this.context.driver, options.type);
    const field = { ...this.namesFor(property, options, scope), options: { ...options, type }, source };
    this.scopes[0].fields.push(field);
    return field;
  }

  namesFor(property: string, { name }: ColumnOptions, { path, prefixes }: Scope) {
    const { naming } = this.context;
    const ownName = naming.columnName(property, name, []);
    const whole = prefixes.length > 0 ? naming.columnName(property, name, prefixes) : ownName;
    return { property, path: [...path, property].join('.'), name: whole, storedName: this.stored(whole), ownName };
  }

  /** `member` is the column or constraint that the doubt is about. */
  tell({ text, ...doubt }: Doubt, source: SourceLocation, member?: string): void {
    const label = member === undefined ? displayName(this.place) : `${displayName(this.place)}.${member}`;
    this.context.report({
      ...doubt,
      message: `${label} ${text}.`,
      object: { ...this.place, member: member && this.stored(member) },
      source: doubt.source ?? source,
    });
  }

  tellAll({ doubts = [], source }: { doubts?: readonly Doubt[]; source: SourceLocation }, member?: string): void {
    for (const doubt of doubts) this.tell(doubt, source, member);
  }

  /** TypeORM would refuse the entity too. */
  refuse(code: string, text: string, source: SourceLocation, hint?: string): void {
    this.tell({ effect: 'error', code, text, hint }, source);
  }
}
