import { nameKey } from '../model/names.js';
import { boundsOf, rectangleOf } from '../picture/geometry.js';
import type { Rectangle } from '../picture/picture.js';
import { type Child, element, fill } from './dom.js';
import { Camera } from './stage/camera.js';
import { Scene } from './stage/scene.js';
import type { Store } from './state/store.js';
import { Themes } from './theme.js';

const MESSAGE_MILLISECONDS = 8000;
/** The legend and the zoom buttons lie along the bottom. */
const FOOTER_HEIGHT = 44;

/** The parts that all controls work on, and the actions that need several of them. */
export class App {
  readonly root = element('div', { class: 'viewer' });
  readonly stage = element('div', { class: 'stage', tabindex: 0, role: 'group', 'aria-label': 'Diagram' });
  readonly toast = element('div', { class: 'toast', role: 'status' });
  readonly themes = new Themes();
  readonly camera = new Camera(() => this.freeRectangle());
  readonly scene: Scene;
  private toastTimer = 0;

  constructor(readonly store: Store) {
    this.scene = new Scene(this.stage, this.store, this.camera);
  }

  fit(manner?: 'jump' | 'glide'): void {
    this.camera.fit(boundsOf(this.store.shown, this.scene.lines.routes), manner);
  }

  /** Selects a table and opens its panel. In a focus, the focus follows if it must. */
  goTo(key: string, column?: string): void {
    const { store } = this;
    store.select([key], { key, column });
    const box = store.shown.boxes.find((shown) => nameKey(shown) === key);
    if (box) this.camera.visit(rectangleOf(box));
    else this.focusOn(key);
  }

  focusOn(key: string | undefined): void {
    this.store.setFocus(key);
    const [selected] = this.store.selected;
    if (key === undefined && selected) this.camera.visit(rectangleOf(selected));
    else this.fit();
  }

  say(...message: readonly Child[]): void {
    fill(this.toast, element('p', {}, message));
    clearTimeout(this.toastTimer);
    this.toastTimer = setTimeout(() => fill(this.toast), MESSAGE_MILLISECONDS);
  }

  private freeRectangle(): Rectangle {
    const stage = this.stage.getBoundingClientRect();
    let [left, top, right, bottom] = [0, 0, stage.width, stage.height - FOOTER_HEIGHT];
    for (const cover of this.root.querySelectorAll('.panel:not([hidden]), .changes[open], .pill:not([hidden])')) {
      const edges = cover.getBoundingClientRect();
      const isWide = edges.width > 0.8 * stage.width;
      if (cover.matches('.panel')) {
        if (isWide) bottom = edges.top - stage.top;
        else right = edges.left - stage.left;
      } else if (isWide || cover.matches('.pill')) top = Math.max(top, edges.bottom - stage.top);
      else left = edges.right - stage.left;
    }
    return { x: left, y: top, width: right - left, height: bottom - top };
  }
}
