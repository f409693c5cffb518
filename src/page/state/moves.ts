import type { Point } from '../../picture/picture.js';

/** By `nameKey`. */
export type Places = ReadonlyMap<string, Point>;

/** Where the user has put tables, step by step. */
export class Moves {
  private readonly held = new Map<string, Point>();
  /** Each knows where its tables came from, since a newer picture has them where they went. */
  private readonly steps: { readonly from: Places; readonly to: Places }[] = [];
  private done = 0;

  get places(): Places {
    return this.held;
  }

  get canUndo(): boolean {
    return this.done > 0;
  }

  get canRedo(): boolean {
    return this.done < this.steps.length;
  }

  /** It is no step if no table moves. */
  add(from: Places, to: Places): void {
    const isMoved = ([key, { x, y }]: [string, Point]): boolean => x !== to.get(key)?.x || y !== to.get(key)?.y;
    if (![...from].some(isMoved)) return;
    this.steps.splice(this.done, Infinity, { from, to });
    this.redo();
  }

  undo(): void {
    if (this.canUndo) this.hold(this.steps[--this.done]?.from);
  }

  redo(): void {
    if (this.canRedo) this.hold(this.steps[this.done++]?.to);
  }

  /** These tables are where the picture has them again. */
  release(keys: Iterable<string>): void {
    for (const key of keys) this.held.delete(key);
  }

  private hold(places: Places = new Map()): void {
    for (const [key, place] of places) this.held.set(key, place);
  }
}
