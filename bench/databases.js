// Loads a script into a new database, gives its URL to a job, and takes the database away again.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const NAME = `relspec_bench_${process.pid}`;

function serverIn(variable) {
  const server = process.env[variable];
  if (!server) throw new Error(`Set ${variable} to the URL of a user who may create a database.`);
  return { server, url: Object.assign(new URL(server), { pathname: NAME }).href };
}

const psql = (url, input) => execFileSync('psql', ['--no-psqlrc', '--quiet', '--set=ON_ERROR_STOP=1', url], { input });

export function withPostgres(script, job) {
  const { server, url } = serverIn('RELSPEC_TEST_POSTGRES');
  psql(server, `CREATE DATABASE ${NAME}`);
  try {
    psql(url, script);
    return job(url);
  } finally {
    psql(server, `DROP DATABASE ${NAME}`);
  }
}

export async function withMysql(script, job) {
  const { server, url } = serverIn('RELSPEC_TEST_MYSQL');
  const { createConnection } = await import('mysql2/promise');
  const connection = await createConnection({ uri: server, multipleStatements: true });
  try {
    await connection.query(`CREATE DATABASE ${NAME}; USE ${NAME}; ${script}`);
    return job(url);
  } finally {
    await connection.query(`DROP DATABASE IF EXISTS ${NAME}`).finally(() => connection.end());
  }
}

export async function withSqlite(script, job) {
  const { Database } = (await import('node-sqlite3-wasm')).default;
  const folder = mkdtempSync(join(tmpdir(), 'relspec-bench-'));
  try {
    const path = join(folder, 'schema.db');
    const database = new Database(path);
    database.exec(`BEGIN; ${script} COMMIT;`);
    database.close();
    return job(`sqlite:${path}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
