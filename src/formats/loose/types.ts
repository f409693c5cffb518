// Column types as people type them into a diagram, with no engine to correct them.

import type { Report, SourceLocation } from '../../model/diagnostics.js';
import { keyByName, words } from '../../model/lists.js';
import type { ColumnType, Dialect, SqlDialect } from '../../model/types.js';
import { Cursor } from '../../sql/cursor.js';
import { attempt } from '../../sql/lexer.js';
import { printType } from '../../sql/postgres/types.js';
import { isSerial, resolveType, withDimensions } from '../../sql/type-names.js';
import { parseTypeAt, type TypeSyntax } from '../../sql/type-syntax.js';
import { engineTypeName } from '../engine-type-names.js';

export interface LooseType {
  /** For a name that nobody knows, a `native` type of the `generic` dialect. */
  readonly type: ColumnType;
  readonly counter?: 'serial' | 'identity';
  /** The values of MySQL's `enum(...)` or `set(...)`. `type` is then text, or an array of it, for the reader to replace. */
  readonly values?: readonly string[];
  /** What was written besides the type, and has no effect on it. */
  readonly ignored?: string;
}

const DIALECT_NAMES = keyByName({
  pgsql: 'pgsql postgres postgresql pg psql supabase',
  mysql: 'mysql mariadb',
  sqlite: 'sqlite libsql',
  mssql: 'mssql sqlserver mssqlserver microsoftsqlserver azuresql tsql',
});

/** The engine that a label such as `PostgreSQL 16` or `SQL Server` stands for. */
export function dialectNamed(
  label: string | undefined,
  source: SourceLocation | undefined,
  report: Report,
): Dialect | undefined {
  const dialect = label ? DIALECT_NAMES.get(label.toLowerCase().replace(/\d.*|[^a-z]/g, '')) : undefined;
  if (label && !dialect) {
    const message = `relspec does not know the engine ${label}: types are read by their common meaning.`;
    report({ code: 'unknown-engine', effect: 'assumed', message, source });
  }
  return dialect;
}

/** Nobody has checked these expressions, so not even those that are meant for PostgreSQL count as its own. */
export function looseDialect(dialect: Dialect | undefined): SqlDialect {
  return dialect === undefined || dialect === 'pgsql' ? 'generic' : dialect;
}

/** Splits `tag[][]` into `tag` and 2. */
export function splitDimensions(text: string): [base: string, dimensions: number] {
  let [base, dimensions] = [text, 0];
  for (; base.length > 2 && base.endsWith('[]'); dimensions++) base = base.slice(0, -2);
  return [base, dimensions];
}

/** A width, as in `int(11)`, has never limited the values. Any other size that has no effect is worth a word. */
function ignoredSize(syntax: TypeSyntax, type: ColumnType, dialect: SqlDialect): string | undefined {
  const unsized = resolveType({ ...syntax, arguments: [] }, dialect);
  const hasNoSize =
    ['text', 'uuid', 'json', 'date', 'binary'].includes(type.kind) && JSON.stringify(unsized) === JSON.stringify(type);
  return hasNoSize && Number(syntax.arguments[0]) > 0 ? `(${syntax.arguments.join(', ')})` : undefined;
}

function readKnown(text: string, dialect: Dialect | undefined): LooseType | undefined {
  const cursor = new Cursor(text, 'generic');
  const syntax = parseTypeAt(cursor);
  // Prisma marks an optional field this way, and a column is optional unless it says otherwise.
  cursor.accept('?');
  const counts = cursor.acceptPhrase(['auto_increment', 'autoincrement', 'identity', 'identity ( 1 , 1 )']);
  const next = cursor.peek();
  if (next && next.kind !== 'word') return undefined;
  const rest = next && text.slice(next.start);

  if (['enum', 'set'].includes(syntax.name) && syntax.arguments.length > 0) {
    const type = withDimensions({ kind: 'text' }, syntax.dimensions + Number(syntax.name === 'set'));
    return { type, values: [...new Set(syntax.arguments)], ignored: rest };
  }
  const type = resolveType(syntax, dialect ?? 'generic');
  // Without a keyword after it, the first word is only the start of some other name, such as "date range".
  if (
    !type ||
    (rest &&
      !cursor.acceptPhrase(
        words('character charset collate on not null default generated as binary comment primary unique identity'),
      ))
  ) {
    return undefined;
  }
  const isUsual = [printType(type), engineTypeName(type, dialect)].every((name) => !name || name === syntax.text);
  const isSpelled = dialect !== undefined && dialect !== 'pgsql' && syntax.dimensions === 0 && !isUsual;
  return {
    type: isSpelled ? { ...type, spelling: { dialect, text: syntax.text } } : type,
    counter: isSerial(syntax) ? 'serial' : counts && 'identity',
    ignored: rest ?? ignoredSize(syntax, type, dialect ?? 'generic'),
  };
}

export function readLooseType(text: string, dialect: Dialect | undefined): LooseType {
  const [name, dimensions] = splitDimensions(text);
  return (
    attempt(() => readKnown(text, dialect)) ?? {
      type: withDimensions({ kind: 'native', dialect: 'generic', name }, dimensions),
    }
  );
}
