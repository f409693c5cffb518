// Columns and alias types: what has a type and a default.

import type { DomainType } from '../../../model/database.js';
import { fail } from '../../../model/diagnostics.js';
import { claim, numbered, remembered } from '../../../model/lists.js';
import { displayName, nameKey } from '../../../model/names.js';
import type { Column } from '../../../model/table.js';
import type { ColumnType, Default, Sql } from '../../../model/types.js';
import { spelled } from '../../../sql/engines/spelling.js';
import { typeText } from '../../../sql/engines/type-table.js';
import { unbracketed } from '../../../sql/fragments.js';
import { impliedEnumName } from '../../../sql/mysql/implied-names.js';
import { named } from '../replay/catalog.js';
import { replaced, tokensOf } from '../replay/text.js';
import type { ColumnSyntax, TableEntry, TypeEntry } from '../syntax.js';
import { computedType } from './computed.js';
import { defaultOf } from './defaults.js';
import type { Drafter } from './drafter.js';

/** SQLite takes a name in double quotes for a string, where no column has it. */
export function expressionOf(drafter: Drafter, written: string, table: TableEntry): Sql {
  const { dialect } = drafter.session.grammar;
  const { text } = unbracketed({ dialect, text: written });
  if (dialect !== 'sqlite' || !text.includes('"')) return drafter.sql(text);
  const strings = tokensOf(text, dialect).filter(
    ({ start, end, value }) => text[start] === '"' && !'.('.includes(text[end] ?? ' ') && !named(table.columns, value),
  );
  return drafter.sql(replaced(text, strings, ({ value }) => `'${value.replaceAll("'", "''")}'`));
}

function builtInType(drafter: Drafter, { type }: Pick<ColumnSyntax, 'type'>): ColumnType | undefined {
  const key = `${type.schema}\0${type.name}\0${type.arguments.join('\0')}\0${type.unsigned}${type.zerofill}`;
  return remembered(drafter.types, key, () => drafter.session.grammar.meaningOf(type));
}

function failAsUnknown({ type, source }: Pick<ColumnSyntax, 'type' | 'source'>): never {
  return fail('missing-type', `There is no type ${typeText(displayName(type), type.arguments)}.`, { source });
}

function inlineEnum(drafter: Drafter, table: TableEntry, { name: column, type, source }: ColumnSyntax): ColumnType {
  const [schema, wanted] = [drafter.schemaName(table.schema), impliedEnumName(table.name, column)];
  const key = claim(drafter.enumNames, (attempt) => nameKey({ schema, name: numbered(wanted, attempt) }));
  const name = key.slice(schema.length + 1);
  drafter.enums.push({ schema, name, source, values: type.arguments.map((value) => ({ name: value })) });
  return { kind: 'enum', schema, name };
}

const aliasOf = ({ session }: Drafter, { type }: ColumnSyntax): TypeEntry | undefined => {
  const entry = session.grammar.dialect === 'mssql' ? session.catalog.find('type', type) : undefined;
  return entry?.kind === 'type' ? entry : undefined;
};

/** The type that a column's values have, behind any alias. */
function plainType(drafter: Drafter, column: ColumnSyntax | undefined): ColumnType | undefined {
  return column && builtInType(drafter, aliasOf(drafter, column) ?? column);
}

function typeOf(drafter: Drafter, table: TableEntry, column: ColumnSyntax): ColumnType {
  const { type, generated, source } = column;
  const { grammar, report } = drafter.session;
  if (grammar.dialect === 'mysql' && type.name === 'enum') return inlineEnum(drafter, table, column);
  const builtIn = builtInType(drafter, column);
  // tinyint(1) is a boolean by custom, unless it is plainly used for numbers.
  const isNumber =
    builtIn?.kind === 'boolean' &&
    type.name === 'tinyint' &&
    (column.identity || /^'?(?:-|[2-9]|1\d)/.test(column.default ?? ''));
  if (isNumber)
    return spelled(
      { kind: 'integer', bits: 8, unsigned: type.unsigned },
      'mysql',
      builtIn.spelling?.text ?? 'tinyint(1)',
    );
  if (builtIn) return builtIn;
  const alias = aliasOf(drafter, column);
  if (alias) return { kind: 'domain', ...drafter.nameOf(alias) };
  if (type.name || !generated) return failAsUnknown(column);
  const found = computedType(drafter.sql(generated.expression), grammar, (name) =>
    plainType(drafter, named(table.columns, name)),
  );
  if (found) return found;
  const object = { ...drafter.nameOf(table), member: column.name };
  const message = `${displayName(object)}.${column.name} is computed, and only a server could tell its type. It is taken to be text.`;
  report({ code: 'assumed-type', effect: 'assumed', message, object, source });
  return { kind: 'text' };
}

function knownDefault(drafter: Drafter, text: string | undefined, type: ColumnType): Default | undefined {
  if (text === undefined) return undefined;
  const known = remembered(drafter.defaults, type, () => new Map<string, Default | undefined>());
  return remembered(known, text, () => defaultOf(drafter, text, type));
}

export function columnOf(drafter: Drafter, table: TableEntry, column: ColumnSyntax): Column {
  const { name, source, comment, identity, generated, options } = column;
  const [type, alias] = [typeOf(drafter, table, column), aliasOf(drafter, column)];
  const valueType = (alias && builtInType(drafter, alias)) ?? type;
  const start = table.start === '1' || table.start === '0' ? undefined : table.start;
  return {
    name,
    type,
    notNull:
      column.notNull ??
      (alias?.notNull ||
        /^(?:sysname|timestamp|rowversion)$/i.test(
          drafter.session.grammar.dialect === 'mssql' ? column.type.name : '',
        )),
    default: identity || generated ? undefined : knownDefault(drafter, column.default, valueType),
    identity: identity && { start, ...identity },
    generated: generated && {
      expression: expressionOf(drafter, generated.expression, table),
      virtual: generated.virtual,
    },
    autoUpdate: column.autoUpdate ? 'database' : undefined,
    comment,
    engineOptions: options.length > 0 ? options : undefined,
    source,
  };
}

/** An alias's NOT NULL only says what holds for a column that says nothing, so it is the domain's where none says NULL. */
export function domainOf(drafter: Drafter, alias: TypeEntry): DomainType {
  const { name, comment, source, check } = alias;
  const type = builtInType(drafter, alias) ?? failAsUnknown(alias);
  const allowsNull = (column: ColumnSyntax): boolean => column.notNull === false && aliasOf(drafter, column) === alias;
  return {
    name,
    type,
    notNull: alias.notNull && !drafter.session.catalog.all('table').some(({ columns }) => columns.some(allowsNull)),
    default: knownDefault(drafter, alias.default, type),
    checks: check ? [{ name: check.name, expression: drafter.sql(check.condition), source }] : [],
    comment,
    source,
  };
}
