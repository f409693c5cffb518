// All that the user has chosen. Tables are named by key, so a choice outlasts the picture that it was made in.
import { nameKey } from '../../model/names.js';
import type { Box, Picture, Section } from '../../picture/picture.js';
import { focusedOn } from './focus.js';
import { Moves, type Places } from './moves.js';
import { placesIn, withKeysOnly, withPlaces } from './views.js';

/** After a `move`, the shown picture differs in its boxes' places alone. */
type Topic = 'picture' | 'move' | 'selection';

/** The table whose panel is open, and the column that was asked for. */
interface Inspected {
  readonly key: string;
  readonly column?: string;
}

export class Store {
  shown: Picture;
  isKeysOnly = false;
  /** Moves within a focus end with it. */
  focus?: { readonly key: string; readonly moves: Moves };
  selection: ReadonlySet<string> = new Set();
  inspected?: Inspected;
  /** The panel is about the schema as a whole. */
  isOverview = false;
  private readonly layout = new Moves();
  private readonly listeners: { topics: readonly Topic[]; listener: () => void }[] = [];

  constructor(
    public source: Picture,
    public sections: readonly Section[],
    readonly isDiff: boolean,
  ) {
    this.shown = source;
  }

  on(topics: readonly Topic[], listener: () => void): void {
    this.listeners.push({ topics, listener });
  }

  /** As `on`, but the listener is also called at once. */
  watch(topics: readonly Topic[], listener: () => void): void {
    this.on(topics, listener);
    listener();
  }

  get moves(): Moves {
    return this.focus?.moves ?? this.layout;
  }

  /** The whole picture, with the tables where the user has put them. */
  get arranged(): Picture {
    return withPlaces(this.source, this.layout.places);
  }

  get selected(): Box[] {
    return this.shown.boxes.filter((box) => this.selection.has(nameKey(box)));
  }

  /** The tables in `moved` go to their places in the new picture, even if the user has put them elsewhere. */
  show(source: Picture, sections: readonly Section[], moved: ReadonlySet<string>): void {
    this.layout.add(placesIn(this.arranged, moved), placesIn(source, moved));
    this.layout.release(moved);
    this.sections = sections;
    this.source = source;
    this.update('picture');
  }

  setKeysOnly(isKeysOnly: boolean): void {
    this.isKeysOnly = isKeysOnly;
    this.update('picture');
  }

  setFocus(key: string | undefined): void {
    this.focus = key === undefined ? undefined : { key, moves: new Moves() };
    this.update('picture');
  }

  move(places: Places): void {
    this.moves.add(placesIn(this.shown, places), places);
    this.update('move');
  }

  travel(way: 'undo' | 'redo'): void {
    this.moves[way]();
    this.update('move');
  }

  select(keys: Iterable<string>, inspected?: Inspected): void {
    this.selection = new Set(keys);
    this.inspected = inspected;
    this.isOverview = false;
    this.tell('selection');
  }

  setOverview(isOverview: boolean): void {
    this.inspected = undefined;
    this.isOverview = isOverview;
    this.tell('selection');
  }

  toggle(key: string): void {
    const keys = new Set(this.selection);
    if (!keys.delete(key)) keys.add(key);
    this.select(keys);
  }

  private update(topic: Topic): void {
    const whole = this.isKeysOnly ? withKeysOnly(this.arranged) : this.arranged;
    const centre = whole.boxes.findIndex((box) => nameKey(box) === this.focus?.key);
    if (centre < 0) this.focus = undefined;
    this.shown = this.focus ? withPlaces(focusedOn(whole, centre), this.focus.moves.places) : whole;
    this.tell(topic);
  }

  private tell(topic: Topic): void {
    for (const { topics, listener } of this.listeners) if (topics.includes(topic)) listener();
  }
}
