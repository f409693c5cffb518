// What a picture of a schema shows, as plain JSON. This folder runs both in Node and in the page.

/** Set only in a picture of a diff. */
export type Change = 'added' | 'removed' | 'changed';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rectangle extends Point, Size {}

export interface Row {
  readonly name: string;
  readonly type: string;
  readonly primary?: boolean;
  readonly foreign?: boolean;
  readonly unique?: boolean;
  readonly notNull?: boolean;
  readonly comment?: string;
  /** What else is true of the column, such as its default, or what has changed. */
  readonly facts?: readonly string[];
  readonly change?: Change;
}

/** A list in a table's panel, such as its indexes. */
export interface Section {
  readonly heading: string;
  readonly items: readonly string[];
}

/** A table. `x` and `y` are its top left corner. */
export interface Box extends Point {
  readonly schema: string;
  readonly name: string;
  /** The name as it is shown. */
  readonly title: string;
  readonly rows: readonly Row[];
  /** How many columns are not among `rows`. */
  readonly hiddenRows?: number;
  /** A word or two beside the title, such as `external`. */
  readonly badge?: string;
  readonly color?: string;
  readonly comment?: string;
  readonly sections?: readonly Section[];
  readonly sql?: string;
  readonly change?: Change;
}

export interface LinkEnd {
  /** An index into `boxes`. */
  readonly box: number;
  /** The line meets the first of these rows. */
  readonly columns: readonly string[];
}

/** A foreign key, from the table that has it to the one that it refers to. */
export interface Link {
  readonly from: LinkEnd;
  readonly to: LinkEnd;
  readonly oneToOne?: boolean;
  readonly dashed?: boolean;
  readonly color?: string;
  /** The tooltip. */
  readonly label: string;
  readonly change?: Change;
}

/** A Domain. It is drawn around its boxes, wherever they are. */
export interface Area {
  readonly name: string;
  /** Indexes into `boxes`. */
  readonly boxes: readonly number[];
  /** Where it is drawn if it has no box. */
  readonly place?: Rectangle;
  readonly color?: string;
  readonly comment?: string;
}

export interface Sticky extends Rectangle {
  readonly title: string;
  readonly text: string;
  readonly color?: string;
}

export interface Picture {
  readonly title: string;
  readonly comment?: string;
  readonly boxes: readonly Box[];
  readonly links: readonly Link[];
  readonly areas: readonly Area[];
  readonly notes: readonly Sticky[];
}

/** The corners of a link's line, from its `from` end to its `to` end. */
export type Route = readonly Point[];
