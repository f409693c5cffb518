// What every engine does with the SQL of another.

import type { Database } from '../model/database.js';
import { findColumn, finderOf } from '../model/lookup.js';
import type { Table } from '../model/table.js';
import type { Dialect, Sql } from '../model/types.js';
import { ENGINE_NAMES, ignoresCase } from '../sql/engine-options.js';
import { resolveColumn } from '../sql/expression/mentions.js';
import { parseExpression } from '../sql/expression/parse.js';
import { call, mapTree, type Node } from '../sql/expression/tree.js';
import { parsedOrRefused, refuse, Untranslatable } from '../sql/expression/typing.js';
import { tokensIn } from '../sql/lexer.js';
import { watchLetters } from './letter-case.js';
import type { At, Losses } from './sites.js';
import { type ExpressionPlace, mapItems } from './traverse.js';

const MAX_INLINED = 50;

/** Routines, triggers and other statements have no tree to print. */
export function dropForeignStatements(database: Database, dialect: Dialect, losses: Losses): Database {
  const keep = <Item>(item: Item, at: At, ...texts: (Sql | undefined)[]): Item | undefined => {
    const foreign = texts.find((sql) => sql && sql.dialect !== dialect);
    if (!foreign) return item;
    const isVirtual = /^\s*create\s+virtual\s+table/i.test(foreign.text);
    if (isVirtual)
      return losses.drop('virtual-table', at, `%s is left out: ${ENGINE_NAMES[dialect]} has no virtual tables.`);
    const origin = foreign.dialect === 'generic' ? 'for no engine in particular' : `${ENGINE_NAMES[foreign.dialect]}'s`;
    return losses.drop(
      'foreign-sql',
      at,
      `%s is left out: its SQL is ${origin}.`,
      `Write it again for ${ENGINE_NAMES[dialect]}.`,
    );
  };
  const result = mapItems(database, 'objects', (object, at) => keep(object, at, object.definition, object.arguments));
  // The other engines lose partitions as a feature.
  if (dialect !== 'pgsql') return result;
  return mapItems(result, 'tables', (table, at) => {
    const keys = table.partitionBy?.parts.map((part) => part.expression) ?? [];
    return keep(table, at, table.partitionOf?.bound, ...keys);
  });
}

/** The result of `translate`, or undefined after a report of why there is none. */
export function translatedOrDropped<Result>(
  code: string,
  at: At,
  dialect: Dialect,
  losses: Losses,
  translate: (onLetters: (isExact: boolean) => void) => Result,
): Result | undefined {
  try {
    const { onLetters, report } = watchLetters(dialect);
    const result = translate(onLetters);
    report(at, losses);
    return result;
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    return losses.drop(
      code,
      at,
      `%s is left out: ${error.message}.`,
      `Write it as ${ENGINE_NAMES[dialect]} would take it.`,
    );
  }
}

/** Returns a function that tells in which of a table's columns the source's engine minds letter case. */
export function exactnessIn(
  source: Database,
): (place: Pick<ExpressionPlace, 'schema' | 'owner'>) => (name: string) => boolean {
  const findTable = finderOf(source, 'tables');
  return ({ schema, owner }) =>
    (name) => {
      const table = findTable({ schema, name: owner.name });
      const column = table && findColumn(table, name);
      return !table || !column || !ignoresCase(source, table, column);
    };
}

/** The tree of an expression. In a generated column, any other is replaced by its own expression, as most engines need. */
export function treeFor(
  sql: Sql,
  { role, columns }: { role: ExpressionPlace['role']; columns: Table['columns'] },
): Node {
  let inlined = 0;
  const treeOf = (own: Sql): Node =>
    mapTree(
      parsedOrRefused(() => parseExpression(own)),
      (node) => {
        const name = node.kind === 'column' && role === 'generated' ? resolveColumn(node, own, { columns }) : undefined;
        const other = findColumn({ columns }, name)?.generated?.expression;
        if (!other) return node;
        return other.dialect === sql.dialect && ++inlined < MAX_INLINED
          ? treeOf(other)
          : refuse(`it uses ${name}, which is generated too`);
      },
    );
  // SQLite's way to make an index ignore letter case.
  const [before, last] = role === 'part' && sql.dialect === 'sqlite' ? tokensIn(sql.text, 'sqlite').slice(-2) : [];
  const isNocase = before && `${before.value} ${last?.value}`.toLowerCase() === 'collate nocase';
  return isNocase ? call('lower', treeOf({ ...sql, text: sql.text.slice(0, before.start) })) : treeOf(sql);
}
