import { SIGNS } from '../../picture/draw-box.js';
import { drawLink } from '../../picture/draw-link.js';
import type { Link } from '../../picture/picture.js';
import { node } from '../../picture/svg.js';
import { type Child, element, svgElement } from '../dom.js';
import { tag } from './parts.js';

const END = { box: 0, columns: [] };
const [WIDTH, HEIGHT] = [44, 14];

/** With classes of its own, so that it is not taken for one of the picture's lines. */
function sample(kind: Partial<Link>): SVGElement {
  const route = [0, WIDTH].map((x) => ({ x, y: HEIGHT / 2 }));
  const { children } = drawLink({ from: END, to: END, label: '', ...kind }, 0, route);
  const attributes = {
    class: kind.dashed ? 'is-assumed' : undefined,
    width: WIDTH,
    height: HEIGHT,
    'aria-hidden': 'true',
  };
  return svgElement({ ...node('svg', attributes), children });
}

const item = (sign: Child, meaning: string): HTMLElement => element('li', {}, sign, meaning);

export const changeItems = (): HTMLElement[] =>
  Object.entries(SIGNS).map(([change, sign]) => item(tag(sign, change), change));

export const notationItems = (): HTMLElement[] => [
  item(sample({}), 'many to one'),
  item(sample({ oneToOne: true }), 'one to one'),
  item(sample({ dashed: true }), 'assumed'),
  item(tag('PK'), 'primary'),
  item(tag('FK'), 'foreign'),
  item(tag('UK'), 'unique'),
  item(tag('?', 'nullable'), 'nullable'),
];
