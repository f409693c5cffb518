import type { Point } from '../../picture/picture.js';

/** By `nameKey`. */
export type Places = ReadonlyMap<string, Point>;

/** Where the user has put tables, step by step. */
export class Moves {
  private steps: Places[] = [];
  private done = 0;

  get places(): Places {
    return this.steps[this.done - 1] ?? new Map();
  }

  get canUndo(): boolean {
    return this.done > 0;
  }

  get canRedo(): boolean {
    return this.done < this.steps.length;
  }

  add(places: Places): void {
    this.steps = [...this.steps.slice(0, this.done), new Map([...this.places, ...places])];
    this.done = this.steps.length;
  }

  travel(steps: number): void {
    this.done = Math.min(this.steps.length, Math.max(0, this.done + steps));
  }
}
