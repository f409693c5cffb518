import { nameKey } from '../../model/names.js';
import { drawBox } from '../../picture/draw-box.js';
import { BOLD, HEADER_HEIGHT, PADDING, sizeOf } from '../../picture/geometry.js';
import type { Box, Rectangle, Size } from '../../picture/picture.js';
import { node, type SvgNode } from '../../picture/svg.js';
import { textWidth } from '../../picture/text-width.js';
import { svgElement } from '../dom.js';

const isRow = (child: SvgNode | string): child is SvgNode =>
  typeof child !== 'string' && child.attributes['data-row'] !== undefined;

/** Takes the place of the rows, where those would be too small to read. */
function drawLargeName({ title }: Box, { width, height }: Size): SvgNode {
  const room = height - HEADER_HEIGHT;
  const size = Math.min(48, 0.7 * room, (width - 2 * PADDING) / textWidth(title || ' ', BOLD));
  return node('text', { class: 'large-name', x: width / 2, y: HEADER_HEIGHT + room / 2, 'font-size': size }, title);
}

/** A table's element. Its rows are in the document only while they are needed. */
export class TableView {
  readonly key: string;
  readonly element: SVGElement;
  rectangle: Rectangle;
  private readonly drawn: SvgNode;
  private madeRows?: SVGElement[];
  private largeName?: SVGElement;
  private hasRows?: boolean;

  constructor(
    readonly box: Box,
    index: number,
    accent: string | undefined,
  ) {
    this.key = nameKey(box);
    this.rectangle = { x: box.x, y: box.y, ...sizeOf(box) };
    this.drawn = drawBox(box, index, accent);
    const label = [`Table ${box.title}`, box.badge, box.change].filter(Boolean).join(', ');
    this.element = svgElement({
      ...this.drawn,
      attributes: { ...this.drawn.attributes, tabindex: 0, role: 'button', 'aria-label': label },
      children: this.drawn.children.filter((child) => !isRow(child)),
    });
    const { width, height } = this.rectangle;
    const ring = node('rect', { class: 'ring', x: -3, y: -3, width: width + 6, height: height + 6, rx: 9 });
    this.element.append(svgElement(ring));
  }

  get rows(): SVGElement[] {
    this.madeRows ??= this.drawn.children.filter(isRow).map(svgElement);
    return this.madeRows;
  }

  showRows(hasRows: boolean): void {
    if (hasRows === this.hasRows) return;
    this.hasRows = hasRows;
    if (hasRows) {
      this.largeName?.remove();
      this.element.append(...this.rows);
    } else {
      for (const row of this.madeRows ?? []) row.remove();
      this.largeName ??= svgElement(drawLargeName(this.box, this.rectangle));
      this.element.append(this.largeName);
    }
  }

  /** Whether it was elsewhere. */
  moveTo({ x, y }: Box): boolean {
    if (x === this.rectangle.x && y === this.rectangle.y) return false;
    this.rectangle = { ...this.rectangle, x, y };
    this.element.setAttribute('transform', `translate(${x} ${y})`);
    return true;
  }
}
