// Every reader, every writer and diff, on 10,000 tables beside 1,000. Exits with 1 where the goal is missed.
// Arguments name the rows and the shapes to run: node bench/scale.js prisma diff-sql live-pgsql ring
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withMysql, withPostgres, withSqlite } from './databases.js';
import { RELSPEC, row, tablesInJson, timeNode, verdict } from './measure.js';
import { ENGINES, historyOf, narrowModelOf, SHAPES } from './schema.js';

const SIZES = [1000, 10_000];
const GOAL = 12;
const USUAL_SHAPES = ['tree', 'chain'];
const LIVE = { pgsql: withPostgres, mysql: withMysql, sqlite: withSqlite };
const WRITER_FLAGS = { template: ['--template', 'markdown'] };
/** A reader without a writer reads what this one wrote. */
const WRITTEN_BY = { sqldir: 'pgsql' };

const distinct = (pattern) => (text) => new Set([...text.matchAll(pattern)].map(([, number]) => number)).size;
const tablesWritten = distinct(/mark_?(\d+)/gi);
const tablesChanged = distinct(/entity_(\d*[123])(?!\d)/g);

/** The files of one shape and size, and the runs on them. */
class Sample {
  constructor(root, shape, tables) {
    this.folder = join(root, `${shape}-${tables}`);
    this.tables = tables;
    mkdirSync(this.folder);
    writeFileSync(join(this.folder, 'old.json'), narrowModelOf(tables, shape));
    writeFileSync(join(this.folder, 'new.json'), narrowModelOf(tables, shape, { isChanged: true }));
  }

  #run(args, countTables, tables = this.tables) {
    return timeNode([RELSPEC, ...args], countTables, tables, { cwd: this.folder });
  }

  write(format) {
    const keepAndCount = (text) => {
      writeFileSync(join(this.folder, format), text);
      return tablesWritten(text);
    };
    return this.#run(['old.json', '--to', format, ...(WRITER_FLAGS[format] ?? [])], keepAndCount);
  }

  outputOf(format) {
    const path = join(this.folder, format);
    if (!existsSync(path)) this.write(format);
    return readFileSync(path, 'utf8');
  }

  read(format, extension) {
    const input = join(this.folder, `from-${format}`);
    mkdirSync(input);
    // Only sqldir minds the name.
    writeFileSync(join(input, `1_1_schema${extension}`), this.outputOf(WRITTEN_BY[format] ?? format));
    return this.#run([input, '--from', format, '--to', 'json'], tablesInJson);
  }

  readHistory(engine) {
    writeFileSync(join(this.folder, 'history.sql'), `${this.outputOf(engine)}\n${historyOf(this.tables, engine)}`);
    const countRenamed = (text) =>
      JSON.parse(text).schemas[0].tables.filter(({ name }) => name.startsWith('new_')).length;
    return this.#run(['history.sql', '--from', engine, '--to', 'json'], countRenamed);
  }

  readLive(engine) {
    return LIVE[engine](this.outputOf(engine), (url) => this.#run(['--from-conn', url, '--to', 'json'], tablesInJson));
  }

  diff(format) {
    return this.#run(['diff', 'old.json', 'new.json', '--format', format], tablesChanged, (this.tables * 3) / 10);
  }
}

function formatSubjects() {
  const listing = execFileSync(process.execPath, [RELSPEC, 'formats'], { encoding: 'utf8' });
  return [...listing.matchAll(/^(\w+) +(yes|no) +(yes|no) +(\.\w+)?/gm)].map(([, name, reads, writes, extension]) => ({
    name,
    write: writes === 'yes' && ((sample) => sample.write(name)),
    read: reads === 'yes' && ((sample) => sample.read(name, extension)),
  }));
}

/** A cell of the table. A run that fails, as by the heap or the stack, misses the goal. */
async function compared(job, [small, large]) {
  if (!job) return { text: '', isMet: true };
  try {
    const [few, many] = [await job(small), await job(large)];
    const ratio = many.seconds / few.seconds;
    const text = `${few.seconds.toFixed(2)}, ${many.seconds.toFixed(1)} s (${ratio.toFixed(1)}), ${many.mebibytes.toFixed(0)} MiB`;
    return { text, isMet: ratio <= GOAL };
  } catch (error) {
    console.error(error.message.slice(0, 1000));
    return { text: 'failed', isMet: false };
  }
}

const usual = [
  ...formatSubjects(),
  ...ENGINES.map((engine) => ({ name: `history-${engine}`, read: (sample) => sample.readHistory(engine) })),
  ...['text', 'sql'].map((format) => ({ name: `diff-${format}`, write: (sample) => sample.diff(format) })),
];
// An engine takes minutes to create so many tables, so these run only when they are named.
const live = Object.keys(LIVE).map((engine) => ({ name: `live-${engine}`, read: (sample) => sample.readLive(engine) }));

const asked = process.argv.slice(2);
const known = [...[...usual, ...live].map(({ name }) => name), ...Object.keys(SHAPES)];
if (asked.some((name) => !known.includes(name))) {
  console.error(`The arguments can be: ${known.join(', ')}.`);
  process.exit(1);
}
const orElse = (chosen, others) => (chosen.length > 0 ? chosen : others);
const subjects = orElse(
  [...usual, ...live].filter(({ name }) => asked.includes(name)),
  usual,
);
const shapes = orElse(
  Object.keys(SHAPES).filter((name) => asked.includes(name)),
  USUAL_SHAPES,
);

const root = mkdtempSync(join(tmpdir(), 'relspec-bench-'));
try {
  const samples = shapes.map((shape) => SIZES.map((tables) => new Sample(root, shape, tables)));
  console.log('\nEach table has 3 columns, 1 index and 1 foreign key. Writing is from JSON, and reading is to JSON.');
  console.log(
    `A cell has one run of ${SIZES.join(' and one of ')} tables, their ratio, and the latter's peak memory.\n`,
  );
  const headings = ['Format', ...shapes.flatMap((shape) => [`Write a ${shape}`, `Read a ${shape}`]), `At most ${GOAL}`];
  row(...headings);
  row(...headings.map(() => '---'));
  for (const { name, write, read } of subjects) {
    const cells = [];
    for (const pair of samples) cells.push(await compared(write, pair), await compared(read, pair));
    row(name, ...cells.map(({ text }) => text), verdict(cells.every(({ isMet }) => isMet)));
  }
} finally {
  rmSync(root, { recursive: true });
}
