// Mouse, pen and touch.
import { nameKey } from '../../model/names.js';
import type { Point } from '../../picture/picture.js';
import type { App } from '../app.js';
import { click, type Gesture, pan, startDrag } from './gestures.js';
import { type Target, targetOf } from './target.js';

/** A press that moves less is a click. */
const SLACK = 4;
const PIXELS_PER_LINE = 30;

interface Press {
  readonly start: Point;
  readonly target: Target;
  readonly isAdding: boolean;
  gesture?: Gesture;
}

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

export function listenToPointer(app: App): void {
  const { stage, camera, scene, store } = app;
  const pointers = new Map<number, Point>();
  let press: Press | undefined;
  let clicked: Target = {};

  function pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = stage.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function finish(how: 'end' | 'cancel'): void {
    const gesture = press?.gesture;
    press = undefined;
    gesture?.[how]?.();
  }

  function pinch(from: Point, to: Point, other: Point): void {
    camera.zoomBy(Math.max(1, distance(to, other)) / Math.max(1, distance(from, other)), {
      x: (from.x + other.x) / 2,
      y: (from.y + other.y) / 2,
    });
    camera.pan((to.x - from.x) / 2, (to.y - from.y) / 2);
  }

  stage.addEventListener('pointerdown', (event) => {
    if (event.button > 1) return;
    const start = pointOf(event);
    stage.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, start);
    finish('cancel');
    if (pointers.size > 1) return;
    press = { start, target: targetOf(event), isAdding: event.shiftKey || event.ctrlKey || event.metaKey };
    if (event.button === 1) press.gesture = pan(app, start);
  });

  // A table would lose the keyboard's focus as it is lifted.
  stage.addEventListener('mousedown', (event) => {
    event.preventDefault();
    stage.focus({ focusVisible: false });
  });

  stage.addEventListener('pointermove', (event) => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = pointOf(event);
    pointers.set(event.pointerId, to);
    const other = [...pointers.values()].find((point) => point !== to);
    if (other) pinch(from, to, other);
    else if (press && (press.gesture || distance(press.start, to) > SLACK)) {
      // A finger moves only the tables that are selected, or there would be little room left to pan.
      const box = store.shown.boxes[press.target.box ?? -1];
      const pans = event.pointerType === 'touch' && !(box && store.selection.has(nameKey(box)));
      press.gesture ??= pans ? pan(app, press.start) : startDrag(app, press.start, press.target, press.isAdding);
      press.gesture.move(to);
    }
  });

  stage.addEventListener('pointerup', (event) => {
    pointers.delete(event.pointerId);
    clicked = press && !press.gesture ? press.target : {};
    if (press && !press.gesture) click(app, press.target, press.isAdding);
    finish('end');
  });

  stage.addEventListener('pointercancel', (event) => {
    pointers.delete(event.pointerId);
    finish('cancel');
  });

  stage.addEventListener('keydown', (event) => {
    if (event.key !== 'Escape' || !press) return;
    event.stopPropagation();
    finish('cancel');
  });
  store.on(['picture'], () => finish('cancel'));

  stage.addEventListener('dblclick', () => {
    const box = store.shown.boxes[clicked.box ?? -1];
    if (box) app.focusOn(nameKey(box));
  });

  stage.addEventListener('pointerover', (event) => scene.highlight.hover(targetOf(event)));
  stage.addEventListener('pointerleave', () => scene.highlight.hover(undefined));

  stage.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
      const [x, y] = [event.deltaX * unit, event.deltaY * unit];
      // A pinch on a touchpad comes as small turns of the wheel with Ctrl.
      const turn = event.ctrlKey ? Math.max(-120, Math.min(120, 6 * y)) : y;
      if (event.shiftKey || Math.abs(x) > Math.abs(y)) camera.pan(-(x || y), 0);
      else camera.zoomBy(2 ** (-turn / 400), pointOf(event));
    },
    { passive: false },
  );
}
