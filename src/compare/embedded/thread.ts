// PGlite in a thread of its own, so that a statement which hangs or crashes it cannot take relspec along.
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';

/** PostgreSQL's reason for refusing a statement. */
export interface Objection {
  /** The SQLSTATE, or `STOPPED`. */
  readonly code: string;
  readonly message: string;
  readonly detail?: string;
  readonly hint?: string;
}

export interface Answer {
  readonly rows?: readonly unknown[];
  readonly objection?: Objection;
}

/** The server crashed or hung, and is gone. */
export const STOPPED = 'stopped';

// Its files are in memory, and no folder of the host is mounted. After some crashes it answers everything with nothing.
const PROGRAM = `
  const { parentPort, workerData } = require('node:worker_threads');
  const extensions = Object.assign({}, ...workerData.plugins.map((path) => require(path)));
  const started = require(workerData.main).PGlite.create({ extensions });
  parentPort.on('message', async (sql) => {
    const postgres = await started;
    const answer = await postgres.exec(sql).then(
      (results) => ({ rows: results.at(-1).rows }),
      ({ code, message, detail, hint }) => {
        if (!/^[0-9A-Z]{5}$/.test(code)) throw new Error(message);
        return { objection: { code, message, detail, hint } };
      },
    );
    parentPort.postMessage(answer);
  });`;

const { resolve } = createRequire(import.meta.url);

/** The file that brings an extension, if PGlite ships it. */
export function pluginOf(extension: string): string | undefined {
  if (!/^[a-z][a-z_-]*$/.test(extension)) return undefined;
  try {
    return resolve(`@electric-sql/pglite/contrib/${extension.replaceAll('-', '_')}`);
  } catch {
    return undefined;
  }
}

export class Thread {
  private readonly worker: Worker;
  private answer: (answer: Answer) => void = () => undefined;
  private end: Answer | undefined;

  constructor(readonly plugins: readonly string[]) {
    const workerData = { main: resolve('@electric-sql/pglite'), plugins };
    // What it prints would end up in a migration on standard output.
    this.worker = new Worker(PROGRAM, { eval: true, workerData, env: {}, execArgv: [], stdout: true, stderr: true });
    this.worker.on('message', (answer: Answer) => this.answer(answer));
    this.worker.on('error', () => this.stop('it crashed'));
    this.worker.on('exit', () => this.stop('it crashed'));
  }

  /** One question at a time. */
  ask(sql: string, seconds: number): Promise<Answer> {
    if (this.end) return Promise.resolve(this.end);
    const timer = setTimeout(() => this.stop(`it gave no answer in ${seconds} seconds`), seconds * 1000);
    return new Promise<Answer>((answer) => {
      this.answer = answer;
      this.worker.postMessage(sql);
    }).finally(() => clearTimeout(timer));
  }

  async stop(message = 'it was closed'): Promise<void> {
    this.end ??= { objection: { code: STOPPED, message } };
    this.answer(this.end);
    await this.worker.terminate();
  }
}
