// The type of the column that a field makes.
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { ColumnType, Dialect } from '../../model/types.js';
import { extensionOfType, isOwnTypeName } from '../../sql/postgres/native-types.js';
import { withArguments } from '../../sql/postgres/types.js';
import { resolveType, withDimensions } from '../../sql/type-names.js';
import { parseType, type TypeSyntax } from '../../sql/type-syntax.js';
import { qualifiedName, type Scope } from './scope.js';
import { type Field, mainArgument, textOf } from './syntax.js';

/** SQLite has no sizes of its own, so a column is as wide as the values that Prisma's client puts into it. */
const IN_SQLITE = new Map<string, ColumnType>([
  ['Int', { kind: 'integer', bits: 32 }],
  ['DateTime', { kind: 'timestamp', precision: 3 }],
]);

const unknown = (name: string): ColumnType => ({ kind: 'native', dialect: 'generic', name: name || 'Unsupported' });

function resolved(text: string, dialect: Dialect): ColumnType | undefined {
  const syntax = parseType(text, dialect);
  return syntax && resolveType(syntax, dialect);
}

/** A name that PostgreSQL does not have itself is an extension's type, or one that the user has made. */
function postgresType(syntax: TypeSyntax, scope: Scope): ColumnType {
  const { schema, name, dimensions } = syntax;
  const isOwn = (schema ?? 'pg_catalog') === 'pg_catalog' && isOwnTypeName(name.replace(/^_| .*/g, ''));
  const own = isOwn ? resolveType(syntax, 'pgsql') : undefined;
  if (own) return own;
  const full = { schema: schema ?? DEFAULT_SCHEMA, name };
  if (scope.hasEnum(full)) return withDimensions({ kind: 'enum', ...full }, dimensions);
  const home = schema === DEFAULT_SCHEMA && extensionOfType(name) ? undefined : schema;
  return withDimensions(
    { kind: 'native', dialect: 'pgsql', schema: home, name, arguments: syntax.arguments },
    dimensions,
  );
}

function unsupportedType(text: string, scope: Scope): ColumnType {
  const { dialect } = scope.provider;
  const syntax = parseType(text, dialect);
  if (!syntax) return unknown(text);
  if (dialect === 'pgsql') return postgresType(syntax, scope);
  return { ...(resolveType(syntax, dialect) ?? unknown(text)), spelling: { dialect, text } };
}

function scalarType({ type: { name: scalar }, attributes }: Field, { provider }: Scope): ColumnType {
  const { dialect, scalars, natives } = provider;
  // A native type follows the data source's name, which is mostly `db`.
  const native = attributes.find(({ name }) => name.includes('.'));
  const name = native?.name.slice(native.name.indexOf('.') + 1);
  const sizes = native?.arguments.map(({ value }) => textOf(value)?.toLowerCase()) ?? [];
  const text = name
    ? withArguments(natives?.get(name) ?? name.toLowerCase(), ...sizes)
    : (scalars.get(scalar) ?? scalar);
  const type = (dialect === 'sqlite' && IN_SQLITE.get(scalar)) || resolved(text, dialect) || unknown(text);
  if (dialect === 'pgsql') return type;
  // The field says what a type such as MySQL's tinyint or SQL Server's bit is used for.
  const isOther = (scalar === 'Boolean') !== (type.kind === 'boolean');
  const meant = isOther || scalar === 'Json' ? resolved(scalar === 'Json' ? 'jsonb' : scalar, 'pgsql') : undefined;
  return { ...(meant ?? type), spelling: { dialect, text } };
}

export function columnType(field: Field, scope: Scope): ColumnType {
  const [block, sql] = [scope.typeOf(field), textOf(mainArgument(field.type))];
  const element: ColumnType = block
    ? { kind: 'enum', ...qualifiedName(block) }
    : sql === undefined
      ? scalarType(field, scope)
      : unsupportedType(sql, scope);
  return field.arity === 'list' ? { kind: 'array', element } : element;
}
