// One line on a terminal that says what a long run is doing.
import { createRequire } from 'node:module';
import type { Worker } from 'node:worker_threads';
import { paint } from './print.js';

const QUIET_MILLISECONDS = 1000;
const CLEAR_LINE = '\r\u001b[2K';

/** What has become of the alarm. */
const [SET, WRITING, RUNG, CANCELLED] = [0, 1, 2, 3];

/** Most steps never yield, so no timer could announce them. This thread writes the last line that it was sent. */
const ALARM = `
const { parentPort, receiveMessageOnPort, workerData: { state, wait } } = require('node:worker_threads');
Atomics.wait(state, 0, ${SET}, wait);
if (Atomics.compareExchange(state, 0, ${SET}, ${WRITING}) === ${SET}) {
  try {
    let line = '';
    for (let next; (next = receiveMessageOnPort(parentPort)); ) line = next.message;
    require('node:fs').writeSync(2, line);
  } finally {
    Atomics.store(state, 0, ${RUNG});
    Atomics.notify(state, 0);
  }
}`;

/** In milliseconds. `performance` would load a dozen modules. */
const now = (): number => process.uptime() * 1000;

export class Progress {
  private readonly start = now();
  private readonly state = new Int32Array(new SharedArrayBuffer(4));
  private alarm: Worker | undefined;
  private isShown = false;

  constructor(private readonly isWanted: boolean) {}

  /** `isLong` says that the step by itself will take over a second. */
  step(label: string, isLong = false): void {
    if (!this.isWanted || !process.stderr.isTTY || process.env.TERM === 'dumb') return;
    // A line that wraps could not be cleared.
    const text = `${label.replace(/\s/g, ' ')} ...`.slice(0, (process.stderr.columns || 80) - 1);
    const line = CLEAR_LINE + paint('dim', text);
    const wait = this.start + QUIET_MILLISECONDS - now();
    if (!isLong && !this.isShown && wait > 0) {
      this.alarm ??= this.setAlarm(wait);
      this.alarm.postMessage(line);
      if (Atomics.load(this.state, 0) === SET) return;
    }
    this.cancelAlarm();
    process.stderr.write(line);
    this.isShown = true;
  }

  end(): void {
    this.cancelAlarm();
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }

  private setAlarm(wait: number): Worker {
    // Loaded only here, so that a run without a terminal does not pay for it.
    const threads: typeof import('node:worker_threads') = createRequire(process.execPath)('node:worker_threads');
    const alarm = new threads.Worker(ALARM, { eval: true, execArgv: [], workerData: { state: this.state, wait } });
    // The run is none the worse without its line.
    alarm.on('error', () => undefined).unref();
    return alarm;
  }

  private cancelAlarm(): void {
    if (!this.alarm) return;
    this.alarm = undefined;
    this.isShown ||= Atomics.compareExchange(this.state, 0, SET, CANCELLED) !== SET;
    Atomics.notify(this.state, 0);
    Atomics.wait(this.state, 0, WRITING, QUIET_MILLISECONDS);
  }
}
