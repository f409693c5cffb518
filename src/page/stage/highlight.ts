// Lights the lines of what is selected or under the pointer, and the rows that they join.
import type { LinkEnd } from '../../picture/picture.js';
import { fill } from '../dom.js';
import type { Store } from '../state/store.js';
import type { Scene } from './scene.js';
import type { Target } from './target.js';

/** Moves a class from one set of elements to the next, and touches none that keeps it. */
function marker(name: string): (elements: readonly Element[]) => void {
  let marked = new Set<Element>();
  return (elements) => {
    const next = new Set(elements);
    for (const element of marked) if (!next.has(element)) element.classList.remove(name);
    for (const element of next) if (!marked.has(element)) element.classList.add(name);
    marked = next;
  };
}

export class Highlight {
  private hovered: Target = {};
  private readonly markJoined = marker('joined');
  private readonly markFound = marker('found');
  private readonly markFaded = marker('faded');

  constructor(
    private readonly scene: Scene,
    private readonly store: Store,
  ) {}

  hover(target: Target | undefined): void {
    const before = this.hoveredLinks().join();
    this.hovered = target ?? {};
    if (this.hoveredLinks().join() !== before) this.update();
  }

  update(): void {
    const { tables, linksOf, lines, sheets, picture } = this.scene;
    const { selection, inspected } = this.store;
    for (const { element, key } of tables) {
      const pressed = String(selection.has(key));
      if (element.getAttribute('aria-pressed') !== pressed) element.setAttribute('aria-pressed', pressed);
    }
    const ofSelection = tables.flatMap(({ key }, i) => (selection.has(key) ? (linksOf[i] ?? []) : []));
    const lit = [...new Set([...ofSelection, ...this.hoveredLinks()])];
    fill(
      sheets.lit,
      lit.map((index) => lines.draw(index)),
    );
    this.markFaded(ofSelection.length > 0 ? [sheets.links] : []);
    const ends = lit.flatMap((index) => picture.links[index] ?? []).flatMap(({ from, to }) => [from, to]);
    this.markJoined(ends.flatMap((end) => this.rowsAt(end)));
    const box = tables.findIndex(({ key }) => key === inspected?.key);
    this.markFound(inspected?.column === undefined ? [] : this.rowsAt({ box, columns: [inspected.column] }));
  }

  private rowsAt({ box, columns }: LinkEnd): Element[] {
    const table = this.scene.tables[box];
    return table?.box.rows.flatMap(({ name }, i) => (columns.includes(name) ? (table.rows[i] ?? []) : [])) ?? [];
  }

  /** On a row that has lines, only those. */
  private hoveredLinks(): number[] {
    const { box, row, link } = this.hovered;
    if (box === undefined) return link === undefined ? [] : [link];
    const { picture, linksOf } = this.scene;
    const column = row === undefined ? undefined : picture.boxes[box]?.rows[row]?.name;
    const meetsRow = (end: LinkEnd | undefined): boolean =>
      end?.box === box && end.columns.some((name) => name === column);
    const all = linksOf[box] ?? [];
    const ofRow = all.filter((i) => meetsRow(picture.links[i]?.from) || meetsRow(picture.links[i]?.to));
    return ofRow.length > 0 ? ofRow : all;
  }
}
