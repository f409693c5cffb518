// A live read to JSON, beside pg_dump in the same run. Exits with 1 where the goal is missed.
import { spawnSync } from 'node:child_process';
import { convert } from '../dist/index.js';
import { dbmlOf } from './schema.js';

const TABLES = 1000;
const ROUNDS = 7;
const GOAL = 2;

const server = process.env.RELSPEC_TEST_POSTGRES;
if (!server) {
  console.error(
    'The live read is not measured: set RELSPEC_TEST_POSTGRES to the URL of a user who may create a database.',
  );
  process.exit(1);
}

function run([program, ...args], input) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { input, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`${program} failed.\n${error?.message ?? stderr}`);
  return { stdout, seconds: (performance.now() - start) / 1000 };
}

const psql = (url, script) => run(['psql', '--no-psqlrc', '--quiet', '--set=ON_ERROR_STOP=1', url], script);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function timeOf(command, countTables) {
  const { stdout, seconds } = run(command);
  if (countTables(stdout) !== TABLES) throw new Error(`${command[0]} did not write ${TABLES} tables.`);
  return seconds;
}

const name = `relspec_bench_${process.pid}`;
const url = Object.assign(new URL(server), { pathname: name }).href;
psql(server, `CREATE DATABASE ${name}`);
try {
  const { files } = await convert(dbmlOf(TABLES), { from: 'dbml', to: 'pgsql' });
  psql(url, files[0].text);
  // The two take turns, so that a busy moment of the machine hits them alike.
  const rounds = Array.from({ length: ROUNDS }, () => [
    timeOf(
      [process.execPath, 'bin/relspec.js', '--from-conn', url, '--to', 'json'],
      (text) => JSON.parse(text).schemas[0].tables.length,
    ),
    timeOf(['pg_dump', '--schema-only', url], (text) => text.split('CREATE TABLE').length - 1),
  ]);
  const [ours, theirs] = [0, 1].map((i) => median(rounds.map((round) => round[i])));
  const isMet = ours <= GOAL * theirs;
  console.log(
    `${TABLES} tables take relspec ${ours.toFixed(2)} s and pg_dump ${theirs.toFixed(2)} s: ${(ours / theirs).toFixed(2)} times as long.`,
  );
  console.log(`The goal is at most ${GOAL}: ${isMet ? 'met' : 'MISSED'}.`);
  if (!isMet) process.exitCode = 1;
} finally {
  psql(server, `DROP DATABASE ${name}`);
}
