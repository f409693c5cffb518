import { drawPicture } from '../picture/draw.js';
import type { Box, Picture } from '../picture/picture.js';
import { routeLinks } from '../picture/routing/index.js';
import { node } from '../picture/svg.js';
import { styleOf } from '../picture/theme.js';
import { addStyle, element, svgElement } from './dom.js';
import style from './page.css';

export interface Viewer {
  /** Swaps in a new picture. The camera, the selection and the places of dragged tables stay. */
  show(picture: Picture): void;
  /** Where each table is now. */
  positions(): Pick<Box, 'schema' | 'name' | 'x' | 'y'>[];
  /** Adds a button with this text to the toolbar. */
  addButton(label: string, onClick: () => void): HTMLButtonElement;
}

/** The viewer fills `host`, which must have a height. */
export function mountViewer(host: HTMLElement, first: Picture): Viewer {
  addStyle(style + styleOf('light'));
  const toolbar = element('header', { class: 'toolbar' });
  const canvas = svgElement(node('svg', { width: '100%', height: '100%' }));
  host.append(element('div', { class: 'viewer' }, toolbar, canvas));
  let shown = first;
  const show = (picture: Picture): void => {
    shown = picture;
    canvas.replaceChildren(svgElement(drawPicture(picture, routeLinks(picture))));
  };
  show(first);
  return {
    show,
    positions: () => shown.boxes.map(({ schema, name, x, y }) => ({ schema, name, x, y })),
    addButton(label, onClick) {
      const button = element('button', { type: 'button' }, label);
      button.addEventListener('click', onClick);
      return toolbar.appendChild(button);
    },
  };
}
