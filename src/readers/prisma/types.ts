// The type of the column that a field makes.

import { type NativeUse, scalarType, unknownType } from '../../formats/prisma/types.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import type { ColumnType } from '../../model/types.js';
import { quoteString } from '../../sql/mysql/quote.js';
import { extensionOfType, isOwnTypeName } from '../../sql/postgres/native-types.js';
import { resolveType, withDimensions } from '../../sql/type-names.js';
import { parseType, type TypeSyntax } from '../../sql/type-syntax.js';
import type { Scope } from './scope.js';
import { type Field, mainArgument, textOf } from './syntax.js';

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
  // A column of SQLite needs no type.
  if (dialect === 'sqlite' && text === '') return { kind: 'native', dialect, name: 'any', spelling: { dialect, text } };
  if (!syntax) return unknownType(text);
  if (dialect === 'pgsql') return postgresType(syntax, scope);
  // SQL Server's timestamp is its older word for a row's version.
  const name = dialect === 'mssql' && syntax.name === 'timestamp' ? 'rowversion' : syntax.name;
  const known = resolveType({ ...syntax, name }, dialect);
  if (known && known.kind !== 'native') return { ...known, spelling: { dialect, text } };
  const isList = dialect === 'mysql' && (name === 'set' || name === 'enum');
  const given = isList ? syntax.arguments.map(quoteString) : syntax.arguments;
  return { kind: 'native', dialect, name, arguments: given.length > 0 ? given : undefined };
}

function nativeOf({ attributes }: Field): NativeUse | undefined {
  // A native type follows the data source's name, which is mostly `db`.
  const native = attributes.find(({ name }) => name.includes('.'));
  const sizes = native?.arguments.flatMap(({ value }) => textOf(value) ?? []) ?? [];
  return native && { name: native.name.slice(native.name.indexOf('.') + 1), sizes };
}

export function columnType(field: Field, scope: Scope): ColumnType {
  const [block, sql] = [scope.typeOf(field), textOf(mainArgument(field.type))];
  const element: ColumnType = block
    ? { kind: 'enum', ...scope.nameOf(block) }
    : sql === undefined
      ? scalarType(field.type.name, nativeOf(field), scope.provider)
      : unsupportedType(sql, scope);
  return field.arity === 'list' ? { kind: 'array', element } : element;
}
