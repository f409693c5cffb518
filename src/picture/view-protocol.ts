// What `relspec view` and its page say to each other.
import type { Effect } from '../model/diagnostics.js';
import type { QualifiedName } from '../model/names.js';
import type { SavedTable } from './layout-file.js';
import type { Picture, Section } from './picture.js';

export interface Notice {
  readonly effect: Effect;
  readonly message: string;
  readonly hint?: string;
  /** In the editor's text. */
  readonly at?: { readonly line: number; readonly column: number };
  /** In any other file, as `file:line:column`. */
  readonly place?: string;
}

/** The edited file as it is on disk. */
export interface Saved {
  /** Differs whenever the bytes do. */
  readonly version: string;
  /** Its lines end in `\n`. There is none where the file is gone or cannot be read. */
  readonly text?: string;
}

/** The server sends it when a page connects, and after each change. */
export interface SourceEvent {
  /** Grows with each change. An event and an answer can overtake each other. */
  readonly revision: number;
  readonly saved?: Saved;
}

export interface FoundLink {
  readonly id: string;
  readonly from: string;
  readonly to: string;
}

/** The schema as the page has it now. */
export interface Draft {
  /** The editor's, if there is one. */
  readonly text?: string;
  readonly previewsLinks: boolean;
  /** The ids of the found links that the user does not want. */
  readonly rejected: readonly string[];
  /** Without them, the tables are arranged anew. */
  readonly positions?: readonly SavedTable[];
}

export interface Drawing {
  readonly picture: Picture;
  readonly sections: readonly Section[];
  /** The tables that are placed anew, wherever the page had them. */
  readonly moved: readonly QualifiedName[];
  readonly links: readonly FoundLink[];
}

/** Without a result, the notices say why. */
export interface Answer<Result> {
  readonly result?: Result;
  readonly notices: readonly Notice[];
}

export interface Calls {
  readonly draw: (draft: Draft) => Drawing;
  readonly convert: (draft: Draft & { readonly to: string }) => { readonly name: string; readonly text: string };
  /** Gives the text with the links written into it. */
  readonly link: (draft: Draft) => string;
  /** `version` is the one that the text is to replace. If the disk has another, nothing is written. */
  readonly save: (request: { readonly text: string; readonly version: string }) => {
    /** The version that the text has become. */
    readonly written?: string;
    readonly state: SourceEvent;
  };
}

export type RequestOf<Call extends keyof Calls> = Parameters<Calls[Call]>[0];
export type ResultOf<Call extends keyof Calls> = ReturnType<Calls[Call]>;

/** What the page starts with. */
export interface ViewData extends SourceEvent, Drawing {
  /** Of the source. */
  readonly name: string;
  readonly notices: readonly Notice[];
  readonly formats: readonly string[];
  readonly format: string;
  readonly previewsLinks: boolean;
  /** Why links cannot be written into this source, if they cannot. */
  readonly whyNotApplied?: string;
}
