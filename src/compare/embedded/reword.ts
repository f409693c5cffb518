// Where two texts of SQL cannot be told apart by their trees, PostgreSQL itself can: it words both in its own way.

import { mapItems, mapSchemas, mapTypes } from '../../lower/traverse.js';
import { type Database, SCHEMA_LISTS } from '../../model/database.js';
import type { Report } from '../../model/diagnostics.js';
import { countOf } from '../../model/lists.js';
import type { Named } from '../../model/table.js';
import { planCreation } from '../../plan/create.js';
import { printStep } from '../../plan/print.js';
import type { Step } from '../../plan/steps.js';
import { tokensIn } from '../../sql/lexer.js';
import type { Reword } from '../sides.js';
import type { EmbeddedServer } from './server.js';
import { StandIns } from './stand-ins.js';

/** PostgreSQL words `varchar IN (...)` with this, and words that in turn in another way. A live side has had one turn. */
const CAST_OF_ARRAY = /\]\)?::text\[\]/;

/**
 * Likewise, BETWEEN, IN and a comparison of rows become `(a OR b) OR c`, or the same with AND. The next turn takes
 * those brackets away.
 */
function hasNestedChain(statement: string): boolean {
  if (!/\)\) (?:AND|OR) /.test(statement)) return false;
  const operators: (string | undefined)[] = [undefined];
  let justClosed: string | undefined;
  for (const { kind, value } of tokensIn(statement, 'pgsql')) {
    if (kind === 'word' && (value === 'AND' || value === 'OR')) {
      if (value === justClosed) return true;
      operators[operators.length - 1] = value;
    }
    if (kind === 'symbol' && value === '(') operators.push(undefined);
    justClosed = kind === 'symbol' && value === ')' ? operators.pop() : undefined;
  }
  return false;
}

/** What others own, as a model to be created, so that the rest has something to refer to. */
function standInsOf(database: Database): Database {
  const standIn = <Item extends Named>(item: Item): Item | undefined =>
    item.external ? { ...item, external: undefined } : undefined;
  const schemas = mapSchemas(database, (schema) => ({ ...schema, external: undefined }));
  const items = SCHEMA_LISTS.reduce((state, list) => mapItems(state, list, standIn), schemas);
  return { ...items, extensions: database.extensions.map((extension) => ({ ...extension, external: undefined })) };
}

function statementsFor(database: Database): string[] {
  const holdsSql = (step: Step): boolean =>
    step.kind !== 'comment' && !(step.kind === 'createObject' && step.object.kind === 'grant');
  // The arguments of a type change the wording of no SQL.
  const plain = mapTypes(database, (type) => (type.kind === 'native' ? { ...type, arguments: undefined } : type));
  return planCreation(plain)
    .flat()
    .filter(holdsSql)
    .map((step) => printStep(step, step.kind === 'createSchema'));
}

async function rewordIn(server: EmbeddedServer, databases: readonly Database[], report: Report): Promise<Database[]> {
  const [results, objections]: [Database[], string[]] = [[], []];
  // A script knows little of what others own, so the side that knows most of it goes first.
  const standIns = databases
    .map((database) => statementsFor(standInsOf(database)))
    .sort((a, b) => b.join().length - a.join().length);
  async function load(statements: readonly string[]): Promise<string[]> {
    await server.reset(databases);
    const runner = new StandIns((sql) => server.run(sql));
    for (const statement of standIns.flat()) await runner.run(statement);
    const refused: string[] = [];
    for (const statement of statements) {
      const objection = (await runner.run(statement))?.message;
      // What is external on the other side is there already, and is not compared.
      if (objection && !objection.endsWith(' already exists')) refused.push(objection);
    }
    return refused;
  }
  for (const database of databases) {
    objections.push(...(await load(statementsFor(database))));
    const once = await server.readBack();
    const again = statementsFor(once);
    const isSettled = !again.some((statement) => CAST_OF_ARRAY.test(statement) || hasNestedChain(statement));
    if (!isSettled) await load(again);
    results.push(isSettled ? once : await server.readBack());
  }
  if (objections.length > 0) {
    const message = `Embedded PostgreSQL refused ${countOf(objections.length, 'statement')}, first with: ${objections[0]}. In those, SQL that is only spelled differently counts as changed.`;
    report({ code: 'not-reworded', effect: 'assumed', message });
  }
  return results;
}

export function rewordWith(server: EmbeddedServer): Reword {
  return (databases, report) => rewordIn(server, databases, report);
}
