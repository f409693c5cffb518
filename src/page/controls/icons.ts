import { node } from '../../picture/svg.js';
import { svgElement } from '../dom.js';

const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** Strokes on a square of 16. */
const PATHS = {
  logo: 'M1.5 2h5v5h-5zM9.5 9h5v5h-5zM6.5 4.5H12V9',
  search: `${circle(7, 7, 4.5)}M10.5 10.5L14 14`,
  key: `${circle(5, 11, 3)}M7.2 8.8L14 2M11.5 4.5l2 2`,
  focus: `${circle(8, 8, 2)}M2 5V2h3M11 2h3v3M14 11v3h-3M5 14H2v-3`,
  list: 'M6 4h8M6 8h8M6 12h8M2.2 4h.6M2.2 8h.6M2.2 12h.6',
  undo: 'M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7',
  redo: 'M10.5 3l3 3l-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
  download: 'M8 2v8M4.5 7L8 10.5L11.5 7M2.5 13.5h11',
  theme: 'M13.5 9.5A6 6 0 1 1 6.5 2.5a5 5 0 0 0 7 7z',
  help: `${circle(8, 8, 6.5)}M6.2 6.4A1.8 1.8 0 1 1 8 8.2V9M8 11.3v.1`,
  plus: 'M3 8h10M8 3v10',
  minus: 'M3 8h10',
  fit: 'M9.5 2.5h4v4M13.5 2.5l-4 4M6.5 13.5h-4v-4M2.5 13.5l4 -4',
  close: 'M4 4l8 8M12 4l-8 8',
  copy: 'M5.5 5.5h8v8h-8zM2.5 10.5v-8h8',
  left: 'M2 2v12M5 4h9v3H5zM5 9.5h5v3H5z',
  right: 'M14 2v12M2 4h9v3H2zM6 9.5h5v3H6z',
  top: 'M2 2h12M4 5v9h3V5zM9.5 5v5h3V5z',
  bottom: 'M2 14h12M4 2v9h3V2zM9.5 6v5h3V6z',
  across: 'M2 2v12M14 2v12M6.5 4.5h3v7h-3z',
  down: 'M2 2h12M2 14h12M4.5 6.5h7v3h-7z',
};

export type Icon = keyof typeof PATHS;

export const icon = (name: Icon): SVGElement =>
  svgElement(
    node('svg', { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': 'true' }, node('path', { d: PATHS[name] })),
  );
