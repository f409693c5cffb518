import type { Box, Picture, Section } from '../picture/picture.js';
import { App } from './app.js';
import { createEmptyNotice, createFooter, createPills, createToolbar } from './controls/bars.js';
import { createChanges } from './controls/changes.js';
import { createHelp } from './controls/help.js';
import { listenToKeys } from './controls/keyboard.js';
import { createPanel } from './controls/panel.js';
import { addStyle, button, element } from './dom.js';
import { listenToPointer } from './stage/pointer.js';
import { Store } from './state/store.js';
import bars from './styles/bars.css';
import base from './styles/base.css';
import panels from './styles/panels.css';
import stage from './styles/stage.css';

export interface Extras {
  /** About the schema as a whole. */
  readonly sections?: readonly Section[];
  readonly isDiff?: boolean;
}

export interface Viewer {
  /** Swaps in a new picture. The camera, the selection and the places of dragged tables stay. */
  show(picture: Picture, sections?: readonly Section[]): void;
  /** Where each table is now. */
  positions(): Pick<Box, 'schema' | 'name' | 'x' | 'y'>[];
  /** Adds a button with this text to the toolbar. */
  addButton(label: string, onClick: () => void): HTMLButtonElement;
}

/** The picture is fitted to the stage as that changes size, until the user moves the camera. */
function keepFitted(app: App): void {
  app.fit('jump');
  let fitted = app.camera.view;
  new ResizeObserver(() => {
    app.scene.chooseRows();
    if (app.camera.view !== fitted) return;
    app.fit('jump');
    fitted = app.camera.view;
  }).observe(app.stage);
}

/** The viewer fills `host`, which must have a height. */
export function mountViewer(host: HTMLElement, first: Picture, { sections = [], isDiff = false }: Extras = {}): Viewer {
  const app = new App(new Store(first, sections, isDiff));
  addStyle(base + stage + bars + panels);
  const added = element('div', { class: 'tools' });
  // The stage is last, so that the Tab key reaches every control before the tables.
  const overlays = [createEmptyNotice, createChanges, createPills, createFooter, createPanel].map((create) =>
    create(app),
  );
  app.root.append(
    createToolbar(app, added),
    element('main', { class: 'workspace' }, overlays, app.toast, app.stage),
    createHelp(),
  );
  host.append(app.root);
  listenToPointer(app);
  listenToKeys(app);
  keepFitted(app);
  return {
    show(picture, next) {
      const wasEmpty = app.store.source.boxes.length === 0;
      app.store.show(picture, next);
      if (wasEmpty) app.fit('jump');
    },
    positions: () => app.store.arranged.boxes.map(({ schema, name, x, y }) => ({ schema, name, x, y })),
    addButton: (label, onClick) => added.appendChild(button({}, onClick, label)),
  };
}
