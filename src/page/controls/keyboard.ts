import { around, GRID, rectangleOf } from '../../picture/geometry.js';
import type { Point } from '../../picture/picture.js';
import type { App } from '../app.js';
import { targetOf } from '../stage/target.js';
import { shifted } from '../state/arrange.js';
import { COMMANDS, type Command, perform } from './commands.js';

const PAN_STEP = 60;
const LONG_STEP = 5;
const ARROWS = new Map<string, Point>([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
]);

/** Cmd counts as Ctrl. Shift counts only with a letter, since keyboards differ in which signs need it. */
function keyName({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const isLetter = /^[a-z]$/i.test(key);
  return `${ctrlKey || metaKey ? 'Ctrl+' : ''}${isLetter && shiftKey ? 'Shift+' : ''}${isLetter ? key.toUpperCase() : key}`;
}

function step({ store, camera }: App, { x, y }: Point, times: number): void {
  if (store.selected.length === 0) camera.pan(-x * times * PAN_STEP, -y * times * PAN_STEP);
  else {
    store.move(shifted(store.selected, { x: x * times * GRID, y: y * times * GRID }));
    if (store.selected.length === 1) camera.reveal(around(store.selected.map(rectangleOf)));
  }
}

/** Closes the panel, then clears the selection, then ends the focus. */
function stepBack(app: App): void {
  const { store } = app;
  if (store.inspected || store.isOverview) store.select(store.selection);
  else if (store.selected.length > 0) store.select([]);
  else if (store.focus) app.focusOn(undefined);
}

function actionFor(app: App, event: KeyboardEvent): (() => void) | undefined {
  const { store, scene, stage, root } = app;
  const name = keyName(event);
  const table = scene.tables[targetOf(event).box ?? -1];
  const arrow = ARROWS.get(name);
  if (name === 'Escape') return () => stepBack(app);
  if (arrow && stage.contains(document.activeElement)) return () => step(app, arrow, event.shiftKey ? LONG_STEP : 1);
  if (table && name === ' ') return () => store.toggle(table.key);
  if (table && name === 'Enter') {
    return () => {
      app.goTo(table.key);
      root.querySelector<HTMLElement>('.panel')?.focus();
    };
  }
  const command = Object.values<Command>(COMMANDS).find(({ keys }) => keys?.includes(name));
  return command && (() => perform(app, command));
}

export function listenToKeys(app: App): void {
  document.addEventListener('keydown', (event) => {
    const { target } = event;
    if (!(target instanceof Element) || event.altKey || event.defaultPrevented) return;
    const isOurs = target === document.body || (app.root.contains(target) && !target.closest('input, dialog'));
    const action = isOurs ? actionFor(app, event) : undefined;
    if (!action) return;
    event.preventDefault();
    action();
  });
  app.stage.addEventListener('keyup', (event) => {
    const table = app.scene.tables[targetOf(event).box ?? -1];
    if (table && event.key === 'Tab') app.camera.reveal(table.rectangle);
  });
}
