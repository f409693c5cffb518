// Keeps the document in step with the store.

import { accentsOf, drawArea, drawPicture } from '../../picture/draw.js';
import { overlap } from '../../picture/geometry.js';
import type { Picture } from '../../picture/picture.js';
import { fill, svgElement } from '../dom.js';
import type { Places } from '../state/moves.js';
import type { Store } from '../state/store.js';
import { linksByBox, withPlaces } from '../state/views.js';
import type { Camera } from './camera.js';
import { Highlight } from './highlight.js';
import { Lines } from './lines.js';
import { createSheets, type Sheets } from './sheets.js';
import { TableView } from './table-view.js';

/** A picture with more rows has only those in the document that are on the stage, and large enough to make out. */
const MANY_ROWS = 1500;
const LEAST_ZOOM_FOR_ROWS = 0.35;

export class Scene {
  /** The store's shown picture, but for a drag that is under way. */
  picture: Picture;
  tables: TableView[] = [];
  linksOf: number[][] = [];
  readonly sheets: Sheets;
  readonly lines: Lines;
  readonly highlight: Highlight;
  private isLarge = false;

  constructor(
    readonly stage: HTMLElement,
    private readonly store: Store,
    private readonly camera: Camera,
  ) {
    this.picture = store.shown;
    this.sheets = createSheets(stage, camera);
    this.highlight = new Highlight(this, store);
    this.lines = new Lines(
      this.sheets.links,
      () => this.picture,
      () => this.highlight.update(),
    );
    store.watch(['picture'], () => this.redraw());
    store.on(['move'], () => this.drop());
    store.on(['selection'], () => this.highlight.update());
    camera.watch(() => this.chooseRows());
  }

  /** Shows tables in other places, until the store's next move. */
  preview(places: Places): void {
    for (const { element } of this.place(withPlaces(this.store.shown, places))) {
      if (element.parentNode !== this.sheets.lifted) this.sheets.lifted.append(element);
    }
    this.highlight.update();
  }

  chooseRows(): void {
    const { zoom } = this.camera.view;
    const seen = { ...this.camera.toPicture({ x: 0, y: 0 }), width: innerWidth / zoom, height: innerHeight / zoom };
    for (const table of this.tables) {
      table.showRows(!this.isLarge || (zoom >= LEAST_ZOOM_FOR_ROWS && overlap(table.rectangle, seen)));
    }
  }

  private redraw(): void {
    const focused = this.tables.find(({ element }) => element === document.activeElement);
    const picture = this.store.shown;
    const accents = accentsOf(picture);
    this.picture = picture;
    this.linksOf = linksByBox(picture);
    this.isLarge = picture.boxes.reduce((rows, box) => rows + box.rows.length, 0) > MANY_ROWS;
    this.tables = picture.boxes.map((box, i) => new TableView(box, i, accents[i]));
    const { areas, notes, tables, lifted } = this.sheets;
    const onlyNotes = svgElement(drawPicture({ ...picture, boxes: [], links: [], areas: [] }, []));
    fill(notes, [...onlyNotes.querySelectorAll('.note')]);
    fill(
      areas,
      picture.areas.map((area, i) => svgElement(drawArea(area, i, picture))),
    );
    fill(
      tables,
      this.tables.map(({ element }) => element),
    );
    fill(lifted);
    this.chooseRows();
    this.lines.reset(accents);
    this.lines.settle();
    this.highlight.hover(undefined);
    this.highlight.update();
    if (focused) (this.tables.find(({ key }) => key === focused.key)?.element ?? this.stage).focus();
  }

  private drop(): void {
    this.place(this.store.shown);
    // Each goes back to its place in the order of the Tab key.
    let next: Element | null = null;
    for (const { element } of this.tables.toReversed()) {
      if (element.parentNode !== this.sheets.tables) this.sheets.tables.insertBefore(element, next);
      next = element;
    }
    this.chooseRows();
    this.lines.settle();
    this.highlight.update();
  }

  /** Gives the tables that have moved. */
  private place(picture: Picture): TableView[] {
    this.picture = picture;
    const moved = new Set(picture.boxes.flatMap((box, i) => (this.tables[i]?.moveTo(box) ? i : [])));
    this.lines.loosen(new Set([...moved].flatMap((box) => this.linksOf[box] ?? [])));
    for (const [i, area] of picture.areas.entries()) {
      if (!area.boxes.some((box) => moved.has(box))) continue;
      this.sheets.areas.children[i]?.replaceWith(svgElement(drawArea(area, i, picture)));
    }
    return [...moved].flatMap((box) => this.tables[box] ?? []);
  }
}
