import { nameKey } from '../model/names.js';
import { boundsOf } from '../picture/geometry.js';
import type { Box, Picture, Section } from '../picture/picture.js';
import type { Drawing } from '../picture/view-protocol.js';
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
  /** Swaps in a new picture. The selection stays, and so do the dragged tables that are not among the `moved`. */
  show(drawing: Pick<Drawing, 'picture' | 'sections' | 'moved'>): void;
  /** Where each table is now. */
  positions(): Pick<Box, 'schema' | 'name' | 'x' | 'y'>[];
  /** Adds a button with this text to the toolbar. */
  addButton(label: string, onClick: () => void): HTMLButtonElement;
}

/** The picture is fitted to the stage as that changes size, until the user moves the camera. */
function keepFitted(app: App): void {
  app.fit('jump');
  new ResizeObserver(() => {
    app.scene.chooseRows();
    if (app.camera.isFitted) app.fit('jump');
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
    show({ picture, sections, moved }) {
      const { store, camera } = app;
      store.show(picture, sections, new Set(moved.map(nameKey)));
      const hasOutgrown = camera.isFitted && !camera.shows(boundsOf(store.shown));
      if (hasOutgrown || moved.length === picture.boxes.length) app.fit();
    },
    positions: () => app.store.arranged.boxes.map(({ schema, name, x, y }) => ({ schema, name, x, y })),
    addButton: (label, onClick) => added.appendChild(button({}, onClick, label)),
  };
}
