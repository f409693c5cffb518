// Holds what relspec reads from entities against what TypeORM builds from them.
import { read, write } from '../../src/index.ts';
import { column, load, structureOf } from './postgres.js';
import { exportsOf, synchronized } from './typeorm.js';

const DETAILS = `
  WITH own AS (
    SELECT c.oid, relkind FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
    WHERE nspname !~ '^pg_' AND nspname <> 'information_schema')
  SELECT concat_ws(' ', 'name', conrelid::regclass, conname, pg_get_constraintdef(k.oid))
    FROM pg_constraint k JOIN own ON own.oid = conrelid WHERE contype <> 'n'
  UNION ALL SELECT pg_get_indexdef(oid) FROM own WHERE relkind = 'i'
  UNION ALL SELECT concat_ws(' ', 'view', oid::regclass, relkind, pg_get_viewdef(oid)) FROM own WHERE relkind IN ('v', 'm')
  UNION ALL SELECT concat_ws(' ', 'comment', oid::regclass, objsubid, description) FROM pg_description JOIN own ON oid = objoid
  UNION ALL SELECT concat_ws(' ', 'collation', oid::regclass, attname, attcollation::regcollation)
    FROM pg_attribute JOIN own ON oid = attrelid WHERE relkind = 'r' AND attcollation NOT IN (0, 100)
  UNION ALL SELECT 'extension ' || extname FROM pg_extension
  ORDER BY 1`;

async function factsOf(database) {
  await database.exec('DROP TABLE IF EXISTS typeorm_metadata, harbour.typeorm_metadata');
  const lines = [...(await structureOf(database)), ...(await column(database, DETAILS))];
  return lines.map((line) => line.replace(/ '(-?[\d.]+)'::smallint$/, ' $1'));
}

/** `before` is SQL to run first, and `dataSource` has the data source's options. */
export async function builtByTypeorm(files, before = '', dataSource = {}) {
  const exported = exportsOf(files, { wholeProgram: true, useDefineForClassFields: false, strictNullChecks: false });
  const { database } = await synchronized(exported, before, dataSource);
  return factsOf(database);
}

/** The diagnostics are the reader's. */
export async function builtByRelspec(files) {
  const { database, diagnostics } = await read(files, { from: 'typeorm' });
  const [script] = (await write(database, { to: 'pgsql' })).files;
  return { facts: await factsOf(await load(script.text)), diagnostics };
}
