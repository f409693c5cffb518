import { lower } from '../../lower/index.js';
import { withSavedLayout } from '../../lower/saved-layout.js';
import { type Page, pageOf } from '../../migrate/page.js';
import type { Database } from '../../model/database.js';
import type { Report } from '../../model/diagnostics.js';
import type { TextFile } from '../../model/formats.js';
import { htmlWriter } from './index.js';

/** What `--to html` would put in its page, for a page that is served. Throws on a bad layout file. */
export function pageDataOf(database: Database, layout: TextFile | undefined, report: Report): Page {
  const placed = layout ? withSavedLayout(database, layout, report) : database;
  return pageOf(lower(placed, htmlWriter.targets({}), report));
}
