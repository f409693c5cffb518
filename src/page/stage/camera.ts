import type { Point, Rectangle } from '../../picture/picture.js';

const [MIN_ZOOM, MAX_ZOOM] = [0.01, 3];
const GLIDE_MILLISECONDS = 240;
const MARGIN = 24;

/** A point of the picture is on the stage at `point * zoom + (x, y)`. */
interface View extends Point {
  readonly zoom: number;
}

const clamped = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

const centreOf = ({ x, y, width, height }: Rectangle): Point => ({ x: x + width / 2, y: y + height / 2 });

export class Camera {
  view: View = { x: 0, y: 0, zoom: 1 };
  /** The last move was a `fit`. */
  isFitted = false;
  /** Where a glide will end. */
  private goal = this.view;
  private frame = 0;
  private readonly listeners: (() => void)[] = [];

  /** `free` gives the part of the stage that no panel covers. */
  constructor(private readonly free: () => Rectangle) {}

  watch(listener: () => void): void {
    this.listeners.push(listener);
    listener();
  }

  toPicture({ x, y }: Point, view = this.view): Point {
    return { x: (x - view.x) / view.zoom, y: (y - view.y) / view.zoom };
  }

  pan(x: number, y: number): void {
    this.jump({ ...this.view, x: this.view.x + x, y: this.view.y + y });
  }

  /** What is under `anchor` stays there. */
  zoomBy(factor: number, anchor: Point): void {
    this.jump(this.viewWith(this.toPicture(anchor), anchor, this.view.zoom * factor));
  }

  /** Glides to the zoom that `change` makes of the present one. */
  zoomTo(change: (zoom: number) => number): void {
    const centre = centreOf(this.free());
    this.glide(this.viewWith(this.toPicture(centre, this.goal), centre, change(this.goal.zoom)));
  }

  fit(target: Rectangle, manner: 'jump' | 'glide' = 'glide'): void {
    this[manner](this.viewWith(centreOf(target), centreOf(this.free()), Math.min(1, this.zoomToHold(target))));
    this.isFitted = true;
  }

  shows(target: Rectangle): boolean {
    const [free, { x, y, zoom }] = [this.free(), this.goal];
    const [left, top] = [x + target.x * zoom - free.x, y + target.y * zoom - free.y];
    return (
      left >= 0 && top >= 0 && left + target.width * zoom <= free.width && top + target.height * zoom <= free.height
    );
  }

  /** Puts the target in the middle, near enough to be read. */
  visit(target: Rectangle): void {
    const zoom = Math.min(Math.max(this.goal.zoom, 0.9), Math.max(0.6, this.zoomToHold(target)));
    this.glide(this.nudged(this.viewWith(centreOf(target), centreOf(this.free()), zoom), target));
  }

  /** Pans no further than it must to show the target. */
  reveal(target: Rectangle): void {
    this.glide(this.nudged(this.goal, target));
  }

  /** Of a target that is too large, the top left corner shows. */
  private nudged({ x, y, zoom }: View, target: Rectangle): View {
    const free = this.free();
    const along = (now: number, axis: 'x' | 'y', length: 'width' | 'height'): number => {
      const least = free[axis] + MARGIN - target[axis] * zoom;
      return Math.max(least, Math.min(now, least + free[length] - 2 * MARGIN - target[length] * zoom));
    };
    return { x: along(x, 'x', 'width'), y: along(y, 'y', 'height'), zoom };
  }

  private zoomToHold({ width, height }: Rectangle): number {
    const free = this.free();
    return Math.min((free.width - MARGIN) / width, (free.height - MARGIN) / height);
  }

  private viewWith(inPicture: Point, onStage: Point, wanted: number): View {
    const zoom = clamped(wanted, MIN_ZOOM, MAX_ZOOM);
    return { x: onStage.x - inPicture.x * zoom, y: onStage.y - inPicture.y * zoom, zoom };
  }

  private jump(view: View): void {
    cancelAnimationFrame(this.frame);
    this.isFitted = false;
    this.goal = view;
    this.set(view);
  }

  private glide(goal: View): void {
    const [from, start] = [this.view, performance.now()];
    this.jump(matchMedia('(prefers-reduced-motion: reduce)').matches ? goal : from);
    this.goal = goal;
    const step = (): void => {
      const rest = (1 - Math.min(1, (performance.now() - start) / GLIDE_MILLISECONDS)) ** 3;
      const now = (part: keyof View): number => goal[part] + (from[part] - goal[part]) * rest;
      this.set({ x: now('x'), y: now('y'), zoom: now('zoom') });
      if (rest > 0) this.frame = requestAnimationFrame(step);
    };
    if (this.view !== goal) this.frame = requestAnimationFrame(step);
  }

  private set(view: View): void {
    this.view = view;
    for (const listener of this.listeners) listener();
  }
}
