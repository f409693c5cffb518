// Answers what the page asks about the source.

import { basename, extname } from 'node:path';
import { writableFormat } from '../../../formats/choose.js';
import { FORMATS, WRITABLE_FORMATS } from '../../../formats/index.js';
import { write } from '../../../index.js';
import { withSavedLayout } from '../../../lower/saved-layout.js';
import type { Database } from '../../../model/database.js';
import { fail, type Report } from '../../../model/diagnostics.js';
import { displayName } from '../../../model/names.js';
import { EditedFile } from '../../../node/edited-file.js';
import { statsOf } from '../../../node/paths.js';
import { printLayout } from '../../../picture/layout-file.js';
import type { Draft, Drawing, RequestOf, ResultOf, Saved, SourceEvent } from '../../../picture/view-protocol.js';
import { pageDataOf } from '../../../writers/html/data.js';
import { applyLinks, whyNotApplied } from './apply-links.js';
import { Passwords } from './passwords.js';
import { arrangedForLinks, Places } from './places.js';
import { linkIdOf, type Reading, withoutLinks } from './reading.js';
import type { ViewedSource } from './source.js';

/** A browser's text area is of no use beyond this. */
const MOST_EDITED_CHARACTERS = 4_000_000;

function editedFileOf({ file, format }: ViewedSource): EditedFile | undefined {
  // A dictionary is not typed by hand, and its connection strings have no form by which to hide their passwords.
  const isTyped = file !== undefined && format !== 'dctx' && (statsOf(file)?.size ?? 0) <= 4 * MOST_EDITED_CHARACTERS;
  const edited = isTyped ? new EditedFile(file) : undefined;
  return (edited?.load().text?.length ?? 0) > MOST_EDITED_CHARACTERS ? undefined : edited;
}

export class Session {
  readonly edited: EditedFile | undefined;
  private readonly places = new Places();
  private readonly passwords = new Passwords();
  private revision = 0;
  private saved: Saved | undefined;
  /** It is rejected while the source is broken. */
  private reading: Promise<Reading>;

  constructor(private readonly source: ViewedSource) {
    this.edited = editedFileOf(source);
    this.reading = this.load();
  }

  get state(): SourceEvent {
    return { revision: this.revision, saved: this.saved };
  }

  get facts() {
    const { paths, format, isLive } = this.source;
    const name = isLive ? 'database' : paths.map((path) => basename(path)).join(', ');
    const formats = WRITABLE_FORMATS.filter((each) => each !== 'template');
    return { name, format, formats, whyNotApplied: whyNotApplied(format, this.saved?.text) };
  }

  /** Reads the source again, and says whether a page should draw it again. */
  async reload(): Promise<boolean> {
    const contentOf = (reading: Promise<Reading>): Promise<string> => reading.then(JSON.stringify, String);
    const old = this.reading;
    const fresh = this.load();
    await fresh.catch(() => {});
    this.reading = fresh;
    if (this.source.isLive && (await contentOf(old)) === (await contentOf(fresh))) return false;
    this.revision++;
    return true;
  }

  async draw(draft: Draft, report: Report): Promise<Drawing> {
    const reading = await this.readingOf(draft);
    const chosen = this.choose(reading, draft, (diagnostic) => linkIdOf(diagnostic) || report(diagnostic));
    const layout = this.source.layout();
    if (!draft.positions) this.places.forget();
    else if (draft.positions.length > 0) this.places.remember(draft.positions);
    const placed = this.places.restore(layout ? withSavedLayout(chosen, layout, report) : chosen);
    const arranged = draft.positions ? placed : arrangedForLinks(placed, reading.database);
    // What is moved to make room is there to be seen.
    const { picture, sections } = pageDataOf(arranged, (said) => said.code === 'position' || report(said));
    const moved = picture.boxes.filter((box) => !this.places.has(box)).map(({ schema, name }) => ({ schema, name }));
    this.places.remember(picture.boxes);
    const links = reading.links.map(({ id, table, key: { columns, references } }) => ({
      id,
      from: `${displayName(table)}.${columns}`,
      to: `${displayName(references)}.${references.columns}`,
    }));
    return { picture: { ...picture, title: picture.title || this.facts.name }, sections, moved, links };
  }

  async convert(draft: RequestOf<'convert'>, report: Report): Promise<ResultOf<'convert'>> {
    const to = writableFormat(draft.to);
    const { options, extensions } = FORMATS[to];
    const hasPositions = draft.positions && options?.includes('positions') && to !== 'ini';
    const positions = hasPositions ? { path: 'the picture', text: printLayout(draft.positions) } : undefined;
    const database = this.choose(await this.readingOf(draft), draft, report);
    const { files, diagnostics } = await write(database, { to, positions });
    diagnostics.forEach(report);
    const { file = 'schema' } = this.source;
    return { name: basename(file, extname(file)) + extensions[0], text: files[0]?.text ?? '' };
  }

  link({ text = '', rejected }: Draft): Promise<string> {
    return applyLinks(this.source.format, text, new Set(rejected), (typed) => this.readTyped(typed));
  }

  async save({ text, version }: RequestOf<'save'>): Promise<ResultOf<'save'>> {
    const written = this.editedOrFail().save(this.passwords.restore(text), version);
    await this.reload();
    return { written, state: this.state };
  }

  private shown({ version, text }: Saved): Saved {
    return { version, text: text && this.passwords.hide(text) };
  }

  private load(): Promise<Reading> {
    this.saved = this.edited && this.shown(this.edited.load());
    const reading = this.source.readSaved();
    // Whoever asks for it next gets the error.
    reading.catch(() => {});
    return reading;
  }

  private editedOrFail(): EditedFile {
    return this.edited ?? fail('usage', 'This source has no editor.');
  }

  private readTyped(text: string): Promise<Reading> {
    return this.source.readTyped({ path: this.editedOrFail().path, text: this.passwords.restore(text) });
  }

  private readingOf({ text }: Draft): Promise<Reading> {
    return text === undefined || text === this.saved?.text ? this.reading : this.readTyped(text);
  }

  /** The schema with those of its inferred links that the user wants to see. */
  private choose({ database, links, diagnostics }: Reading, draft: Draft, report: Report): Database {
    const rejected = new Set(draft.rejected);
    const hidden = new Set(links.map(({ id }) => id).filter((id) => !draft.previewsLinks || rejected.has(id)));
    for (const diagnostic of diagnostics) {
      const isIdle = diagnostic.code === 'unclear-relation' && !draft.previewsLinks;
      if (!isIdle && !hidden.has(linkIdOf(diagnostic) ?? '')) report(diagnostic);
    }
    return withoutLinks(database, hidden);
  }
}
