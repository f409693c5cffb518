import type { ReadableFormat } from '../formats/index.js';
import type { Database } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import type { Selection } from '../model/formats.js';
import { remembered } from '../model/lists.js';
import { allOf, domainResolver, findColumn, finderOf, sameSet } from '../model/lookup.js';
import type { QualifiedName } from '../model/names.js';
import { matcherOf } from '../model/patterns.js';
import type { Table } from '../model/table.js';
import { plainText } from '../model/text.js';
import type { ColumnType } from '../model/types.js';
import { ENGINES, habitsOf } from './engines.js';
import { Families } from './families.js';
import { conditionsOf } from './indexes.js';
import type { InspectOptions } from './options.js';
import type { Scope } from './rule.js';

export interface Subject {
  readonly database: Database;
  readonly format: ReadableFormat;
}

/** Prisma makes this table for a many-to-many relation, and lets nobody change it. */
function isPrismaJoinTable({ name, columns, foreignKeys }: Table): boolean {
  const names = columns.map((column) => column.name);
  return name.startsWith('_') && sameSet(names, ['A', 'B']) && foreignKeys.length === 2;
}

/** The rest stays in the model, so that a key which leads out of the chosen part is still checked. */
function chooserOf(database: Database, selection: Selection, report: Report): Scope['isChosen'] {
  const { schemas = [], tables = [], exclude = [] } = selection;
  const names = [...allOf(database, 'tables'), ...allOf(database, 'views')];
  const unmatched = [
    ...schemas.filter((pattern) => !names.some(matcherOf([pattern], 'schema'))),
    ...tables.filter((pattern) => !names.some(matcherOf([pattern], 'object'))),
  ];
  for (const pattern of unmatched) {
    report({ code: 'no-match', effect: 'assumed', message: `The pattern ${pattern} matches nothing.` });
  }
  const inSchema = matcherOf(schemas.length > 0 ? schemas : ['*'], 'schema');
  const isNamed = matcherOf(tables.length > 0 ? tables : ['*'], 'object');
  const isExcluded = matcherOf(exclude, 'object');
  return (name: QualifiedName) => inSchema(name) && isNamed(name) && !isExcluded(name);
}

function requirementOf(database: Database): Scope['isRequired'] {
  const findDomain = finderOf(database, 'domainTypes');
  const refusesNull = (type: ColumnType): boolean => {
    const domain = type.kind === 'domain' ? findDomain(type) : undefined;
    return domain !== undefined && (domain.notNull === true || refusesNull(domain.type));
  };
  return (table, name) => {
    const column = findColumn(table, name);
    if (column && (column.notNull || refusesNull(column.type))) return true;
    return table.checks
      .flatMap((check) => (check.notEnforced ? [] : conditionsOf(check.expression, table)))
      .some((condition) => condition.column === name && condition.test === 'is not null');
  };
}

export function scopeOf({ database, format }: Subject, options: InspectOptions, report: Report): Scope {
  const isChosen = chooserOf(database, options, report);
  const habits = habitsOf(format);
  const isMadeByOrm = (table: Table): boolean =>
    isPrismaJoinTable(table) || (habits.addsJoinTables === true && table.codeName === undefined);
  const lines = new Map<string, readonly string[]>();
  return {
    database,
    engine: ENGINES[database.dialect ?? 'pgsql'],
    habits,
    tables: allOf(database, 'tables').filter(
      (table) => isChosen(table) && !table.item.external && !isMadeByOrm(table.item),
    ),
    families: new Families(database),
    isChosen,
    isExcepted: () => false,
    resolve: domainResolver(database),
    isRequired: requirementOf(database),
    linesOf: (file) => remembered(lines, file, () => plainText(options.textOf?.(file) ?? '').split('\n')),
  };
}
