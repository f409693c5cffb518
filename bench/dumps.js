// Peak memory for dumps that are mostly rows. Exits with 1 where the goal is missed.
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cost, RELSPEC, row, timeNode, verdict } from './measure.js';

const BYTES = 200_000_000;
const TABLES = 100;
const ROWS_AT_ONCE = 2000;
const GOAL_MEBIBYTES = 300;

const rows = (line) => Array.from({ length: ROWS_AT_ONCE }, (_, i) => line(i));
const values = (i, quote = "''") => `(${i},'Zoë${quote}s row; no. ${i}',${i}.50,'2020-01-01 10:00:00')`;
const create = (name, time = 'datetime') =>
  `CREATE TABLE ${name} (id int NOT NULL PRIMARY KEY, note varchar(80), total decimal(12,2), made ${time})`;

/** Each as its engine's own tool writes it. */
const DUMPS = {
  mysqldump: {
    table: (name) => `${create(`\`${name}\``)} ENGINE=InnoDB;\n`,
    rows: (name) => `INSERT INTO \`${name}\` VALUES ${rows((i) => values(i, "\\'")).join()};\n`,
  },
  'pg_dump with COPY': {
    table: (name) =>
      `${create(`public.${name}`, 'timestamptz')};\nCOPY public.${name} (id, note, total, made) FROM stdin;\n`,
    rows: () => rows((i) => `${i}\tZoë's row\t${i}.50\t\\N\n`).join(''),
    end: '\\.\n',
  },
  'pg_dump with INSERT': {
    table: (name) => `${create(`public.${name}`, 'timestamptz')};\n`,
    rows: (name) => rows((i) => `INSERT INTO public.${name} VALUES ${values(i)};\n`).join(''),
  },
  "SQLite's .dump": {
    table: (name) => `PRAGMA foreign_keys=OFF;\n${create(name)};\n`,
    rows: (name) => rows((i) => `INSERT INTO ${name} VALUES${values(i)};\n`).join(''),
  },
  'Management Studio, in UTF-16': {
    table: (name) => `${create(`[dbo].[${name}]`)} ON [PRIMARY]\r\nGO\r\n`,
    rows: (name) =>
      rows((i) => `INSERT [dbo].[${name}] ([id], [note], [total], [made]) VALUES ${values(i)}\r\nGO\r\n`).join(''),
    encoding: 'utf16le',
  },
};

function writeDump(path, { table, rows, end = '', encoding }) {
  const descriptor = openSync(path, 'w');
  let written = 0;
  for (let i = 1; i <= TABLES; i++) {
    const some = Buffer.from(rows(`entity_${i}`), encoding);
    written += writeSync(descriptor, Buffer.from(table(`entity_${i}`), encoding));
    while (written < (BYTES * i) / TABLES) written += writeSync(descriptor, some);
    writeSync(descriptor, end);
  }
  closeSync(descriptor);
}

const tablesIn = (text) => text.split(/^Table /m).length - 1;

const folder = mkdtempSync(join(tmpdir(), 'relspec-bench-'));
try {
  console.log();
  row('Dump', 'Size', 'relspec to DBML', 'Goal');
  row(...Array(4).fill('---'));
  for (const [name, dump] of Object.entries(DUMPS)) {
    const path = join(folder, 'dump.sql');
    writeDump(path, dump);
    const result = timeNode([RELSPEC, path, '--to', 'dbml'], tablesIn, TABLES);
    const size = `${(statSync(path).size / 1e6).toFixed(0)} MB`;
    row(name, size, cost(result), `under ${GOAL_MEBIBYTES} MiB: ${verdict(result.mebibytes < GOAL_MEBIBYTES)}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
