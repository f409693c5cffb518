import { type DrizzleVersion, drizzleName, drizzleSequenceName } from '../../formats/drizzle/implied-names.js';
import { namesInUse, withMemberNames } from '../../lower/member-names.js';
import { mapColumns } from '../../lower/traverse.js';
import type { Database } from '../../model/database.js';
import { claim } from '../../model/lists.js';
import { byteLength, impliedName, impliedSequenceName, MAX_NAME_BYTES } from '../../sql/postgres/implied-names.js';

/** Drizzle's own name if PostgreSQL would keep it whole and nothing else has it, and otherwise PostgreSQL's. */
function preferred(own: string | undefined, postgres: (attempt: number) => string, attempt: number): string {
  const isUsable = own !== undefined && byteLength(own) <= MAX_NAME_BYTES && !own.includes(';');
  if (isUsable && attempt === 1) return own;
  return postgres(isUsable ? attempt - 1 : attempt).replace(/[";]/g, '_');
}

/** Names each constraint, index and identity sequence. The code then leaves out the names that Drizzle would give. */
export function withDrizzleNames(model: Database, version: DrizzleVersion): Database {
  const database = withMemberNames(model, (kind, member, owner, attempt) => {
    const postgres = (number: number): string => impliedName(kind, member, owner, number);
    const isLeftToPostgres =
      kind === 'primaryKey' && 'columns' in member && member.columns.length === 1 && !member.comment;
    return isLeftToPostgres
      ? postgres(attempt)
      : preferred(drizzleName(kind, member, owner.name, version), postgres, attempt);
  });
  const taken = new Map(database.schemas.map((schema) => [schema.name, new Set(namesInUse(schema))]));
  return mapColumns(database, (column, _, table, { schema }) => {
    if (!column.identity || column.identity.sequenceName) return column;
    const postgres = (number: number): string => impliedSequenceName(table.name, column.name, number);
    const own = drizzleSequenceName(table.name, column.name);
    const sequenceName = claim(taken.get(schema) ?? new Set(), (attempt) => preferred(own, postgres, attempt));
    return { ...column, identity: { ...column.identity, sequenceName } };
  });
}
