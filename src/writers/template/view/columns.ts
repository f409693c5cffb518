import { documentationOf, fieldNames } from '../../../derive/code-names.js';
import type { Identifiers } from '../../../derive/identifiers.js';
import { familiarTypeName } from '../../../formats/engine-type-names.js';
import { printLooseDefault } from '../../../formats/loose/names.js';
import type { Database, DomainType, ViewColumn } from '../../../model/database.js';
import { words } from '../../../model/lists.js';
import { type Finder, finderOf, isUnique } from '../../../model/lookup.js';
import { displayName } from '../../../model/names.js';
import type { Column, Table } from '../../../model/table.js';
import { type ColumnType, isTextual, isUnsigned, isUserType } from '../../../model/types.js';
import { printNative } from '../../../sql/engines/spelling.js';
import { printType } from '../../../sql/postgres/types.js';
import type { ColumnView, EnumView, TypeView } from './shapes.js';

const NATIVE_TEXTS = words(`
  cidr citext daterange inet int4range int8range jsonpath lquery ltree macaddr macaddr8 money name numrange pg_lsn
  regclass set tsquery tsrange tstzrange tsvector`);

export function typeView(type: ColumnType | undefined, dimensions = 0): TypeView {
  if (type?.kind === 'array') return typeView(type.element, dimensions + 1);
  const numberAt = (key: string): number | null => Reflect.get(type ?? {}, key) ?? null;
  const kind = type === undefined || type.kind === 'domain' ? 'unknown' : type.kind;
  return {
    kind,
    dimensions,
    length: numberAt('length'),
    precision: numberAt('precision'),
    scale: numberAt('scale'),
    bits: numberAt('bits'),
    unsigned: type !== undefined && isUnsigned(type),
    zoned: type !== undefined && 'zoned' in type && type.zoned === true,
    textual:
      type?.kind === 'native'
        ? NATIVE_TEXTS.includes(type.name.toLowerCase())
        : type !== undefined && (isTextual(type) || ['uuid', 'xml', 'enum'].includes(kind)),
  };
}

type AnyColumn = ViewColumn & Partial<Column>;

export class ColumnViews {
  private readonly findDomain: Finder<DomainType>;

  constructor(
    private readonly database: Database,
    private readonly findEnum: Finder<EnumView>,
  ) {
    this.findDomain = finderOf(database, 'domainTypes');
  }

  /** Without a table, the columns are a view's. */
  of(columns: readonly AnyColumn[], fields: Identifiers, table?: Table): ColumnView[] {
    const names = fieldNames(columns, fields);
    return columns.map((column) => this.viewOf(column, names.get(column.name) ?? column.name, table));
  }

  private viewOf(column: AnyColumn, fieldName: string, table: Table | undefined): ColumnView {
    const { name, type, identity, generated } = column;
    const { base, dimensions, domains } = this.unwrapped(type);
    const value = column.default ?? domains.find((domain) => domain.default)?.default;
    const primaryKey = table?.primaryKey?.columns.includes(name) ?? false;
    return {
      name,
      fieldName,
      comment: documentationOf(column) ?? null,
      type: type ? this.sqlOf(type) : '',
      ...typeView(base, dimensions),
      enum: (base?.kind === 'enum' && this.findEnum(base)) || null,
      nullable: !(column.notNull || primaryKey || (table && domains.some((domain) => domain.notNull))),
      default: value && value.kind !== 'serial' ? printLooseDefault(value) : null,
      hasDefault: identity !== undefined || (value !== undefined && value.kind !== 'client'),
      autoIncrement: identity !== undefined || value?.kind === 'serial' || value?.kind === 'nextValue',
      generated: generated?.expression.text ?? null,
      readOnly: !table || generated !== undefined || identity?.always === true,
      primaryKey,
      unique: table !== undefined && isUnique(table, [name]),
      foreignKey: table?.foreignKeys.some((key) => key.columns.includes(name)) ?? false,
    };
  }

  private sqlOf(type: ColumnType): string {
    if (type.kind === 'array') return `${this.sqlOf(type.element)}[]`;
    if (isUserType(type)) return displayName(type);
    if (type.kind === 'native' && type.dialect !== 'pgsql' && !type.spelling) return printNative(type);
    return type.spelling?.text ?? familiarTypeName(type, this.database.dialect) ?? printType(type);
  }

  /** `domains` are those of the whole value. That of an array's element says nothing of the column. */
  private unwrapped(type: ColumnType | undefined): { base?: ColumnType; dimensions: number; domains: DomainType[] } {
    if (type?.kind === 'array') {
      const { base, dimensions } = this.unwrapped(type.element);
      return { base, dimensions: dimensions + 1, domains: [] };
    }
    const domain = type?.kind === 'domain' ? this.findDomain(type) : undefined;
    if (!domain) return { base: type, dimensions: 0, domains: [] };
    const inner = this.unwrapped(domain.type);
    return { ...inner, domains: [domain, ...inner.domains] };
  }
}
