import { lower } from '../../lower/index.js';
import type { Database } from '../../model/database.js';
import type { Report } from '../../model/diagnostics.js';
import { type Page, pageOf } from '../../plan/page.js';
import { htmlWriter } from './index.js';

/** What `--to html` would put in its page, for a page that is served. */
export function pageDataOf(database: Database, report: Report): Page {
  return pageOf(lower(database, htmlWriter.targets({}), report));
}
