// Finds the text for a default that both relspec and DrawDB's SQL export take for that default.
import { disguisesFor, isTakenForSql, readDefault } from '../../formats/drawdb/defaults.js';
import { LooseColumns } from '../../formats/loose/columns.js';
import { printLooseDefault } from '../../formats/loose/names.js';
import type { Column } from '../../model/table.js';
import type { Default, Dialect } from '../../model/types.js';
import { escapeString, quoteString } from '../../sql/postgres/quote.js';
import type { FieldTypes } from './types.js';

export interface WrittenDefault {
  readonly text: string;
  /** What a reader makes of the text: the same value, in its plainest form. */
  readonly readBack: Default | undefined;
  /** Whether DrawDB's SQL export has that value too. */
  readonly isExported: boolean;
}

const NOWHERE = { table: { schema: '', name: '' }, column: '' };
const RANDOM_UUIDS: Partial<Record<Dialect, string>> = { mysql: 'uuid()', mssql: 'newid()' };

function sqlOf(value: Default, dialect: Dialect): string {
  if (value.kind === 'now' && (value.spelling || dialect !== 'pgsql')) return 'CURRENT_TIMESTAMP';
  if (value.kind === 'randomUuid') return RANDOM_UUIDS[dialect] ?? printLooseDefault(value);
  if (value.kind !== 'string') return printLooseDefault(value);
  if (dialect !== 'pgsql') return `'${value.value.replaceAll("'", "''")}'`;
  return value.value.includes(')') ? escapeString(value.value, /[()]/g) : quoteString(value.value);
}

/** The number 1 and the string '1' are the same default. */
function identityOf(value: Default | undefined): string {
  if (value?.kind === 'expression') return `SQL ${value.expression.text}`;
  return value && 'value' in value ? `value ${value.value}` : String(value?.kind);
}

export class Defaults {
  private readonly loose: LooseColumns;

  constructor(private readonly types: FieldTypes) {
    this.loose = new LooseColumns(types.engine.dialect, new Set(), () => {});
  }

  /** Undefined where no text reads back as the default. */
  of({ type }: Column, value: Default): WrittenDefault | undefined {
    const { loose, types } = this;
    const { dialect, menu } = types.engine;
    const sql = sqlOf(value, dialect);
    const meant = identityOf(value.kind === 'expression' ? loose.sqlDefault(sql, type, NOWHERE).default : value);
    const isQuoted = (text: string): boolean =>
      !isTakenForSql(text) && menu.get(types.of({ type }).type)?.quotesDefault !== false;
    const disguised = dialect === 'pgsql' ? disguisesFor(type).map(([before, after]) => before + sql + after) : [];
    const bare = 'value' in value ? [String(value.value)] : [];
    const choices = [
      ...bare.map((text) => ({ text, isExported: isQuoted(text) || text === sql })),
      ...[sql, ...disguised].map((text) => ({ text, isExported: !isQuoted(text) })),
    ];
    let fallback: WrittenDefault | undefined;
    for (const choice of choices) {
      const readBack = readDefault(choice.text, type, loose, NOWHERE).default;
      if (identityOf(readBack) !== meant) continue;
      if (choice.isExported) return { ...choice, readBack };
      fallback ??= { ...choice, readBack };
    }
    return fallback;
  }
}
