// Where two texts of SQL cannot be told apart by their trees, PostgreSQL itself can: it words both in its own way.
import type { PGlite, Extension as Plugin } from '@electric-sql/pglite';
import { mapItems, mapSchemas } from '../lower/traverse.js';
import { planCreation } from '../migrate/create.js';
import { printStep } from '../migrate/print.js';
import type { Step } from '../migrate/steps.js';
import { type Database, SCHEMA_LISTS } from '../model/database.js';
import type { Report } from '../model/diagnostics.js';
import type { Connection } from '../model/formats.js';
import { countOf } from '../model/lists.js';
import type { Named } from '../model/table.js';
import { quoteName } from '../sql/postgres/quote.js';
import type { Reword } from './sides.js';

const EMPTY = `
  DO $$ DECLARE name text; BEGIN
    FOR name IN SELECT nspname FROM pg_namespace WHERE nspname !~ '^pg_' AND nspname <> 'information_schema' LOOP
      EXECUTE format('DROP SCHEMA IF EXISTS %I CASCADE', name);
    END LOOP;
  END $$;
  CREATE SCHEMA public;
  SET check_function_bodies = false`;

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
  return planCreation(database)
    .flat()
    .filter(holdsSql)
    .map((step) => printStep(step, step.kind === 'createSchema'));
}

/** Returns PostgreSQL's objection, if it has one. A role is created when it is missed. */
async function run(postgres: PGlite, statement: string): Promise<string | undefined> {
  const objection = await postgres.exec(statement).then(
    () => undefined,
    (error: Error) => error.message,
  );
  const role = objection && /^role "(.*)" does not exist$/s.exec(objection)?.[1];
  if (!role) return objection;
  return (await run(postgres, `CREATE ROLE ${quoteName(role)}`)) ?? run(postgres, statement);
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
  for (const database of databases) {
    await postgres.exec(EMPTY);
    for (const statement of standIns.flat()) await run(postgres, statement);
    for (const statement of statementsFor(database)) {
      const objection = await run(postgres, statement);
      if (objection) objections.push(objection);
    }
    results.push(await readBack(postgres));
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
