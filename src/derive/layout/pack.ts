// Packs rectangles, each as high up as it fits.
import { around } from '../../picture/geometry.js';
import type { Rectangle, Size } from '../../picture/picture.js';
import { ASPECT } from './graph.js';

/** From `x` to the next step, all above `y` is taken. */
interface Step {
  readonly x: number;
  readonly y: number;
}

function packWithin(sizes: readonly Size[], limit: number): Rectangle[] {
  let skyline: Step[] = [{ x: 0, y: 0 }];
  const levelAt = (x: number): number => skyline.findLast((step) => step.x <= x)?.y ?? 0;
  return sizes.map(({ width, height }) => {
    const { x, y } = skyline
      .filter((step) => step.x === 0 || step.x + width <= limit)
      .map(({ x }) => ({
        x,
        y: Math.max(...skyline.filter((step) => step.x >= x && step.x < x + width).map(({ y }) => y)),
      }))
      .reduce((a, b) => (b.y < a.y ? b : a));
    skyline = [
      ...skyline.filter((step) => step.x < x),
      { x, y: y + height },
      { x: x + width, y: levelAt(x + width) },
      ...skyline.filter((step) => step.x > x + width),
    ];
    return { x, y, width, height };
  });
}

/** The places, in the order of the sizes. Of several widths, it takes the one that a screen shows largest. */
export function pack(sizes: readonly Size[]): Rectangle[] {
  const ideal = Math.sqrt(ASPECT * sizes.reduce((area, { width, height }) => area + width * height, 0));
  const widest = sizes.reduce((most, { width }) => Math.max(most, width), 0);
  const extentOf = (places: readonly Rectangle[]): number => {
    const { width, height } = around(places);
    return Math.max(width, height * ASPECT);
  };
  return [0.9, 1, 1.1, 1.2, 1.35, 1.5]
    .map((factor) => packWithin(sizes, Math.max(widest, ideal * factor)))
    .reduce((a, b) => (extentOf(b) < extentOf(a) ? b : a));
}
