// A team's own conventions. Each is off until a rules file names it.
import { readLooseType } from '../../formats/loose/types.js';
import type { Column, Table } from '../../model/table.js';
import type { ColumnType } from '../../model/types.js';
import { characterCount } from '../engines.js';
import { indexesOf, nameOfIndex } from '../indexes.js';
import type { Parameters, Place, Rule, Scope } from '../rule.js';
import { typeName, visible } from '../wording.js';
import { STYLES } from './consistency.js';
import { faultAt, linksOf } from './foreign-keys.js';
import { columnPlaces, nameAt, pathAt, tablePlaces } from './names.js';
import { ownColumns } from './types.js';

type ColumnPlace = Place & { readonly member: Column };

const CASES = { ...STYLES, lowercase: /^\P{Lu}*$/u, uppercase: /^\P{Ll}*$/u };

function columnsWhere(scope: Scope, isWanted: (table: Table, column: Column) => boolean | undefined): ColumnPlace[] {
  return scope.tables.flatMap((owner) =>
    ownColumns(owner, scope).flatMap((member) => (isWanted(owner.item, member) ? { owner, member } : [])),
  );
}

const isForeign = (table: Table, { name }: Column): boolean =>
  table.foreignKeys.some(({ columns }) => columns.includes(name));

const isPrimary = ({ primaryKey }: Table, { name }: Column): boolean => primaryKey?.columns.includes(name) ?? false;

/** A column of a primary key that refers to another table takes its name and values from there. */
const isOwnKey = (table: Table, column: Column): boolean => isPrimary(table, column) && !isForeign(table, column);

function naming(name: string, what: string, placesOf: (scope: Scope) => Place[], pattern?: RegExp): Rule {
  return {
    name,
    summary: `The name of ${what} does not fit a pattern or a case`,
    hint: 'Rename it to keep to the convention.',
    parameters: { pattern: undefined, case: undefined },
    *check(scope, given) {
      const isStated = given.pattern !== undefined || given.case !== undefined;
      const wanted: Parameters = isStated ? given : pattern ? { pattern } : { case: 'snake_case' };
      for (const place of placesOf(scope)) {
        if (wanted.pattern && !wanted.pattern.test(nameAt(place))) {
          yield { ...place, message: `The name of ${pathAt(place)} does not match ${visible(wanted.pattern.source)}` };
        } else if (wanted.case && !CASES[wanted.case].test(nameAt(place))) {
          yield { ...place, message: `The name of ${pathAt(place)} is not in ${wanted.case}.` };
        }
      }
    },
  };
}

function length(name: string, what: string, placesOf: (scope: Scope) => Place[]): Rule {
  return {
    name,
    summary: `The name of ${what} is longer than a limit`,
    hint: 'Shorten it to keep to the convention.',
    parameters: { max_length: 64 },
    *check(scope, { max_length = Infinity }) {
      for (const place of placesOf(scope)) {
        const count = characterCount(nameAt(place));
        if (count <= max_length) continue;
        yield {
          ...place,
          message: `The name of ${pathAt(place)} has ${count} characters, and the limit is ${max_length}.`,
        };
      }
    },
  };
}

const countsUp = ({ identity, default: value }: Column): boolean =>
  identity !== undefined || value?.kind === 'serial' || value?.kind === 'nextValue';

/** Any spelling of a type names it: `int` is `integer`. Without a size, it stands for every size. */
function typeMatcherOf(names: readonly string[], { database, resolve }: Scope): (column: Column) => boolean {
  const plain = (type: ColumnType): string =>
    typeName({ ...type, spelling: undefined })
      .replaceAll('"', '')
      .toLowerCase();
  const unsized = (text: string): string => text.replace(/\(.*\)/, '');
  const wanted = names.map((name) => {
    const { type, counter } = readLooseType(name, database.dialect);
    return { text: name.includes('(') ? plain(type) : unsized(plain(type)), counter };
  });
  return (column) => {
    const { type } = column;
    const texts = [type, resolve(type)].map(plain).flatMap((text) => [text, unsized(text)]);
    if ('name' in type) texts.push(type.name.toLowerCase());
    return wanted.some(({ text, counter }) => texts.includes(text) && (!counter || countsUp(column)));
  };
}

function typing(name: string, what: string, placesOf: (scope: Scope) => ColumnPlace[], allowed?: string[]): Rule {
  return {
    name,
    summary: `The type of ${what} is not among those allowed`,
    hint: 'Change the type to keep to the convention.',
    parameters: { allowed_types: undefined, forbidden_types: undefined },
    *check(scope, { forbidden_types, allowed_types = forbidden_types ? undefined : allowed }) {
      const isAllowed = allowed_types ? typeMatcherOf(allowed_types, scope) : () => true;
      const isForbidden = typeMatcherOf(forbidden_types ?? [], scope);
      for (const place of placesOf(scope)) {
        const { member } = place;
        if (isAllowed(member) && !isForbidden(member)) continue;
        const verdict = isForbidden(member) ? 'which is forbidden' : `and not one of: ${allowed_types?.join(', ')}`;
        yield {
          ...place,
          message: `${pathAt(place)} is ${typeName(member.type, scope.database.dialect)}, ${visible(verdict)}.`,
        };
      }
    },
  };
}

const primaryKeyAutoIncrement: Rule = {
  name: 'primary_key_auto_increment',
  summary: 'A primary key of one column does not count up by itself, or does',
  hint: 'Change the column to keep to the convention.',
  parameters: { require_auto_increment: true },
  check: (scope, { require_auto_increment: isWanted }) =>
    columnsWhere(scope, (table, column) => table.primaryKey?.columns.length === 1 && isOwnKey(table, column))
      .filter(({ member }) => countsUp(member) !== isWanted)
      .map((place) => ({
        ...place,
        message: `The primary key ${pathAt(place)} ${isWanted ? 'does not count' : 'counts'} up by itself.`,
      })),
};

/** A relation that only code knows of has no constraint to name. */
const constraintPlaces = (scope: Scope): Place[] =>
  linksOf(scope).flatMap((link) => (link.key.logical ? [] : faultAt(link, '')));

const indexPlaces = ({ tables }: Scope): Place[] =>
  tables.flatMap((owner) =>
    indexesOf({ ...owner.item, primaryKey: undefined, uniques: [] }).map((index) => ({
      owner,
      member: { name: nameOfIndex(index, owner.item), source: index.source },
      pattern: index.parts.map(({ column }) => column).join(),
    })),
  );

export const CONVENTIONS: readonly Rule[] = [
  naming('primary_key_naming', "a primary key's column", (scope) => columnsWhere(scope, isOwnKey), /^id_/),
  typing('primary_key_datatype', "a primary key's column", (scope) => columnsWhere(scope, isPrimary), [
    'integer',
    'bigint',
  ]),
  primaryKeyAutoIncrement,
  naming('foreign_key_column_naming', "a foreign key's column", (scope) => columnsWhere(scope, isForeign), /^rid_/),
  naming('foreign_key_constraint_naming', 'a foreign key', constraintPlaces, /^fk_/),
  naming('index_naming', 'an index', indexPlaces, /^u?idx_/),
  { ...naming('table_naming', 'a table', tablePlaces), aliases: ['table_naming_case', 'table_regexpr'] },
  { ...naming('column_naming', 'a column', columnPlaces), aliases: ['column_naming_case', 'column_regexpr'] },
  length('table_name_length', 'a table', tablePlaces),
  length('column_name_length', 'a column', columnPlaces),
  typing('column_datatype', 'a column', (scope) => columnsWhere(scope, () => true)),
];
