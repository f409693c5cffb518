// The values that Drizzle's client makes: $defaultFn and $onUpdate.
import { type DrizzleDialect, presentFor } from '../../formats/drizzle/dialects.js';
import { GENERATORS } from '../../formats/typescript/generators.js';
import { arrow, call, type Expression, literal, method } from '../../formats/typescript/syntax.js';
import { reportClientPackages } from '../../lower/passes/client-packages.js';
import type { Pass } from '../../lower/target.js';
import { mapColumns } from '../../lower/traverse.js';
import { domainResolver } from '../../model/lookup.js';
import type { Column } from '../../model/table.js';
import { type ColumnType, isTextual } from '../../model/types.js';
import { familyOf, printType } from '../../sql/postgres/types.js';
import { rawSql } from './sql.js';

/** SQLite keeps a moment in a text, too. */
const holdsMoment = ({ kind }: ColumnType, dialect: DrizzleDialect): boolean =>
  kind === 'timestamp' ||
  kind === (dialect === 'sqlite' ? 'text' : 'date') ||
  (kind === 'time' && dialect !== 'sqlite');
const holdsId = (type: ColumnType): boolean => isTextual(type) || type.kind === 'uuid' || familyOf(type) === 'citext';

/** Takes out what is no value of its column's type, and names each package that the code will import. */
export const fitClientValues =
  (dialect: DrizzleDialect): Pass =>
  (database, losses) => {
    const resolve = domainResolver(database);
    const fitted = mapColumns(database, (given, at) => {
      if (!given.autoUpdate && given.default?.kind !== 'client') return given;
      let column = given;
      const type = resolve(column.type);
      const refuse = (code: string, lacks: string, what: string): undefined =>
        losses.drop(code, at, `%s ${lacks}: ${what} is not a value of the type ${printType(type)}.`);
      if (column.autoUpdate && !holdsMoment(type, dialect)) {
        column = { ...column, autoUpdate: refuse('auto-update', 'is not set on updates', 'the current time') };
      }
      if (column.default?.kind !== 'client') return column;
      const { generator } = column.default;
      if (!(generator === 'now' ? holdsMoment(type, dialect) : holdsId(type))) {
        return { ...column, default: refuse('default-type', 'has no default', `what ${generator}() gives`) };
      }
      return column;
    });
    return reportClientPackages(fitted, losses, database);
  };

/** Only the builder for timestamps takes a Date. */
function currentTime({ type }: Column, dialect: DrizzleDialect): Expression {
  return type.kind === 'timestamp' ? { kind: 'literal', code: 'new Date()' } : rawSql(presentFor(type, dialect));
}

/** Drizzle also runs $onUpdate for an insert, where the column has no default. */
export function withClientValues(start: Expression, column: Column, dialect: DrizzleDialect): Expression {
  const { default: value, autoUpdate } = column;
  let chain = start;
  if (value?.kind === 'client') {
    const generator = value.generator === 'now' ? undefined : GENERATORS[value.generator];
    const length = value.generator === 'nanoid' && value.length !== undefined ? literal(value.length) : undefined;
    const made = generator ? call(generator.alias ?? generator.name, length) : currentTime(column, dialect);
    chain = method(chain, '$defaultFn', arrow('', made));
  }
  // MySQL sets such a column itself.
  const isClients = autoUpdate === 'client' || (autoUpdate && dialect !== 'mysql');
  return isClients ? method(chain, '$onUpdate', arrow('', currentTime(column, dialect))) : chain;
}
