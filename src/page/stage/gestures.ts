// What a press on the stage turns into.

import { nameKey } from '../../model/names.js';
import { around, overlap, rectangleOf } from '../../picture/geometry.js';
import type { Box, Point } from '../../picture/picture.js';
import type { App } from '../app.js';
import { element } from '../dom.js';
import { shifted } from '../state/arrange.js';
import type { Places } from '../state/moves.js';
import type { Target } from './target.js';

/** Its points are on the stage. */
export interface Gesture {
  move(to: Point): void;
  end?(): void;
  cancel?(): void;
}

export function pan({ camera }: App, start: Point): Gesture {
  let last = start;
  return {
    move(to) {
      camera.pan(to.x - last.x, to.y - last.y);
      last = to;
    },
  };
}

function dragTables({ camera, store, scene }: App, start: Point, boxes: readonly Box[]): Gesture {
  const from = camera.toPicture(start);
  const keys = boxes.map(nameKey);
  let places: Places = new Map();
  store.select(keys, keys.every((key) => key === store.inspected?.key) ? store.inspected : undefined);
  return {
    move(point) {
      const to = camera.toPicture(point);
      places = shifted(boxes, { x: to.x - from.x, y: to.y - from.y });
      scene.preview(places);
    },
    end: () => store.move(places),
    cancel: () => store.move(new Map()),
  };
}

function rubberBand({ camera, store, scene, stage }: App, start: Point): Gesture {
  const band = stage.appendChild(element('div', { class: 'rubber-band' }));
  const before = store.selection;
  const between = (...corners: Point[]) => around(corners.map((corner) => ({ ...corner, width: 0, height: 0 })));
  return {
    move(to) {
      const { x, y, width, height } = between(start, to);
      band.style.cssText = `left: ${x}px; top: ${y}px; width: ${width}px; height: ${height}px`;
      const covered = between(camera.toPicture(start), camera.toPicture(to));
      const keys = scene.tables.filter(({ rectangle }) => overlap(rectangle, covered)).map(({ key }) => key);
      store.select([...before, ...keys]);
    },
    end: () => band.remove(),
    cancel() {
      band.remove();
      store.select(before);
    },
  };
}

function boxesOf({ store: { shown } }: App, { box, area }: Target): Box[] {
  const indexes = box !== undefined ? [box] : area !== undefined ? shown.areas[area]?.boxes : [];
  return indexes?.flatMap((index) => shown.boxes[index] ?? []) ?? [];
}

/** `isAdding` is for a press with Shift, Ctrl or Cmd. */
export function startDrag(app: App, start: Point, target: Target, isAdding: boolean): Gesture {
  const boxes = boxesOf(app, target);
  const { selection, selected } = app.store;
  if (boxes.length === 0) return isAdding ? rubberBand(app, start) : pan(app, start);
  const takesSelection = isAdding || boxes.every((box) => selection.has(nameKey(box)));
  return dragTables(app, start, [...new Set([...boxes, ...(takesSelection ? selected : [])])]);
}

export function click(app: App, target: Target, isAdding: boolean): void {
  const { store, camera } = app;
  const box = store.shown.boxes[target.box ?? -1];
  const link = store.shown.links[target.link ?? -1];
  const child = store.shown.boxes[link?.from.box ?? -1];
  if (box && isAdding) store.toggle(nameKey(box));
  else if (box) {
    store.select([nameKey(box)], { key: nameKey(box) });
    camera.reveal(rectangleOf(box));
  } else if (child) store.select([nameKey(child)], { key: nameKey(child), column: link?.from.columns[0] });
  else store.select([...(isAdding ? store.selection : []), ...boxesOf(app, target).map(nameKey)]);
}
