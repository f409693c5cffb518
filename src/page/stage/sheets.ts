// The picture lies on three clear sheets. The browser keeps the pixels of each, so panning paints nothing,
// and a drag paints only the sheets with what moves.
import { GRID } from '../../picture/geometry.js';
import { node } from '../../picture/svg.js';
import { element, svgElement } from '../dom.js';
import type { Camera } from './camera.js';

const LEAST_DOT_GAP = 16;
/** A line is never much thinner on the screen than at this zoom. */
const THINNEST_ZOOM = 0.65;

const group = (name: string): SVGElement => svgElement(node('g', { class: name }));

export function createSheets(stage: HTMLElement, camera: Camera) {
  const groups = {
    areas: group('areas'),
    notes: group('notes'),
    links: group('links'),
    tables: group('tables'),
    /** Copies of the highlighted lines. */
    lit: group('lit-links'),
    /** The tables that are being dragged. */
    lifted: group('lifted'),
  };
  const { areas, notes, links, tables, lit, lifted } = groups;
  const sheets = [
    [areas, notes],
    [links, tables],
    [lit, lifted],
  ].map((parts) => {
    const drawing = svgElement(node('svg', { class: 'picture', role: 'none' }));
    drawing.append(...parts);
    return { drawing, sheet: element('div', { class: 'sheet' }, drawing) };
  });
  const dots = element('div', { class: 'dots' });
  stage.append(dots, ...sheets.map(({ sheet }) => sheet));

  camera.watch(() => {
    const { zoom } = camera.view;
    // Text is sharp only on whole pixels.
    const [x, y] = [Math.round(camera.view.x), Math.round(camera.view.y)];
    for (const { sheet, drawing } of sheets) {
      sheet.style.transform = `translate(${x}px, ${y}px)`;
      drawing.style.transform = `scale(${zoom})`;
    }
    // Far out, lines grow so that they still show. They do so in steps, since each step restyles them all.
    const boost = String(2 ** Math.max(0, Math.round(2 * Math.log2(THINNEST_ZOOM / zoom)) / 2));
    for (const lines of [links, lit]) lines.style.setProperty('--boost', boost);
    const gap = GRID * zoom * 2 ** Math.max(1, Math.ceil(Math.log2(LEAST_DOT_GAP / (GRID * zoom))));
    dots.style.setProperty('--gap', `${gap}px`);
    dots.style.transform = `translate(${Math.round(x % gap)}px, ${Math.round(y % gap)}px)`;
  });
  return groups;
}

export type Sheets = ReturnType<typeof createSheets>;
