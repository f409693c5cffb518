// One line on a terminal that says what a long run is doing.
import { paint } from './terminal.js';

const QUIET_MILLISECONDS = 1000;
const CLEAR_LINE = '\r\u001b[2K';

/** Most steps never yield, so no timer could announce them. Once a run is slow, each step is shown as it starts. */
export class Progress {
  private readonly start = performance.now();
  private timer: NodeJS.Timeout | undefined;
  private isShown = false;

  constructor(private readonly isWanted: boolean) {}

  /** `isLong` says that the step by itself will take over a second. */
  step(label: string, isLong = false): void {
    if (!this.isWanted || !process.stderr.isTTY || process.env.TERM === 'dumb') return;
    clearTimeout(this.timer);
    const wait = this.start + QUIET_MILLISECONDS - performance.now();
    if (isLong || this.isShown || wait <= 0) this.show(label);
    else this.timer = setTimeout(() => this.show(label), wait).unref();
  }

  end(): void {
    clearTimeout(this.timer);
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }

  private show(label: string): void {
    // A line that wraps could not be cleared.
    const line = `${label.replace(/\s/g, ' ')} ...`.slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(CLEAR_LINE + paint('dim', line));
    this.isShown = true;
  }
}
