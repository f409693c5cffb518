import type { Remainder } from './remainder.js';

/** No pattern needs to see further than this. */
const SIGHT = 16_384;

/** Moves over a text that comes in chunks. What it has passed goes to the remainder, as kept or as dropped. */
export class Window {
  private text = '';
  private at = 0;
  private passed = 0;
  private isLast = false;
  private isDropping = false;

  /** `next` gives an empty chunk at the end. */
  constructor(
    private readonly next: () => string,
    private readonly remainder: Remainder,
  ) {}

  /** Says what becomes of the text from here on. */
  turnTo(fate: 'keep' | 'drop'): void {
    this.pass();
    this.isDropping = fate === 'drop';
  }

  advance(count: number): void {
    this.at = Math.min(this.at + count, this.text.length);
  }

  /** The match of a sticky pattern here. */
  peek(pattern: RegExp): RegExpExecArray | null {
    while (!this.isLast && this.text.length - this.at < SIGHT) this.slide();
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  /** Moves past a sticky pattern, if that is here. */
  take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  /** Moves to the next match of a global pattern, or else to the end. */
  seek(pattern: RegExp): string | undefined {
    for (; ; this.slide()) {
      pattern.lastIndex = this.at;
      const found = pattern.exec(this.text);
      const certain = this.isLast ? this.text.length : this.text.length - SIGHT;
      if (found && found.index < certain) {
        this.at = found.index;
        return found[0];
      }
      this.at = Math.max(this.at, certain);
      if (this.isLast) return undefined;
    }
  }

  /** Moves past that match. */
  skipTo(pattern: RegExp): string | undefined {
    const found = this.seek(pattern);
    this.at += found?.length ?? 0;
    return found;
  }

  private pass(): void {
    const piece = this.text.slice(this.passed, this.at);
    if (this.isDropping) this.remainder.drop(piece);
    else this.remainder.keep(piece);
    this.passed = this.at;
  }

  private slide(): void {
    this.pass();
    // A pattern may look at the character before it.
    const from = Math.max(this.at - 1, 0);
    const chunk = this.next();
    this.isLast = chunk === '';
    this.text = this.text.slice(from) + chunk;
    this.at -= from;
    this.passed = this.at;
  }
}
