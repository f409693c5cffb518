import type { Report } from '../../../model/diagnostics.js';
import type { DatabaseDraft } from '../../../model/draft.js';
import type { Connection } from '../../../model/formats.js';

export declare function readCatalog(connection: Connection, report: Report): Promise<DatabaseDraft>;
