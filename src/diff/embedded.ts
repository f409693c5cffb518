// Where two texts of SQL cannot be told apart by their trees, PostgreSQL itself can: it words both in its own way.

import type { PGlite, Extension as Plugin } from '@electric-sql/pglite';
import { mapItems, mapSchemas, mapTypes } from '../lower/traverse.js';
import { planCreation } from '../migrate/create.js';
import { printStep } from '../migrate/print.js';
import type { Step } from '../migrate/steps.js';
import { type Database, SCHEMA_LISTS } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import type { Connection } from '../model/formats.js';
import { countOf } from '../model/lists.js';
import type { Named } from '../model/table.js';
import type { Reword } from './sides.js';
import { runWithStandIns } from './stand-ins.js';

const EMPTY = `
  DO $$ DECLARE name text; BEGIN
    FOR name IN SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_' AND nspname <> 'information_schema' LOOP
      EXECUTE format('DROP SCHEMA IF EXISTS %I CASCADE', name);
    END LOOP;
  END $$;
  CREATE SCHEMA public;
  SET check_function_bodies = false`;

/** PostgreSQL words `varchar IN (...)` with this, and words that in turn in another way. A live side has had one turn. */
const CAST_OF_ARRAY = /\]\)?::text\[\]/;

async function pluginsFor(databases: readonly Database[]): Promise<Record<string, Plugin>> {
  const names = new Set(databases.flatMap(({ extensions }) => extensions.map(({ name }) => name.replaceAll('-', '_'))));
  const plugins: Record<string, Plugin> = {};
  for (const name of [...names].filter((name) => /^[a-z][a-z_]*$/.test(name))) {
    // An extension that it lacks shows later, as statements that fail.
    const module: Record<string, Plugin> = await import(`@electric-sql/pglite/contrib/${name}`).catch(() => ({}));
    if (module[name]) plugins[name] = module[name];
  }
  return plugins;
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
  // The stand-in for a type takes no arguments, and they change the wording of no SQL.
  const plain = mapTypes(database, (type) => (type.kind === 'native' ? { ...type, arguments: undefined } : type));
  return planCreation(plain)
    .flat()
    .filter(holdsSql)
    .map((step) => printStep(step, step.kind === 'createSchema'));
}

async function rewordIn(
  postgres: PGlite,
  databases: readonly Database[],
  readBack: (connection: Connection) => Promise<Database>,
  report: Report,
): Promise<Database[]> {
  const [results, objections]: [Database[], string[]] = [[], []];
  // A script knows little of what others own, so the side that knows most of it goes first.
  const standIns = databases
    .map((database) => statementsFor(standInsOf(database)))
    .sort((a, b) => b.join().length - a.join().length);
  async function load(statements: readonly string[]): Promise<string[]> {
    await postgres.exec(EMPTY);
    for (const statement of standIns.flat()) await runWithStandIns(postgres, statement);
    const refused: string[] = [];
    for (const statement of statements) {
      const objection = await runWithStandIns(postgres, statement);
      // What is external on the other side is there already, and is not compared.
      if (objection && !objection.endsWith(' already exists')) refused.push(objection);
    }
    return refused;
  }
  for (const database of databases) {
    objections.push(...(await load(statementsFor(database))));
    const once = await readBack(postgres);
    const again = statementsFor(once);
    const isSettled = !again.some((statement) => CAST_OF_ARRAY.test(statement));
    if (!isSettled) await load(again);
    results.push(isSettled ? once : await readBack(postgres));
  }
  if (objections.length > 0) {
    const message = `Embedded PostgreSQL refused ${countOf(objections.length, 'statement')}, first with: ${objections[0]}. In those, SQL that is only spelled differently counts as changed.`;
    report({ code: 'not-reworded', effect: 'assumed', message });
  }
  return results;
}

/** The server takes seconds to start, so it is started when it is first needed. */
export function rewordWith(
  readBack: (connection: Connection) => Promise<Database>,
): Reword & { close(): Promise<void> } {
  let postgres: PGlite | undefined;
  const reword: Reword = async (databases, report) => {
    postgres ??= await (await import('@electric-sql/pglite')).PGlite.create({
      extensions: await pluginsFor(databases),
    });
    return rewordIn(postgres, databases, readBack, report);
  };
  return Object.assign(reword, { close: async () => postgres?.close() });
}
