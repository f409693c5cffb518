// Reads a live PostgreSQL database, with one query for each kind of object.
import { tidy } from '../../../formats/pgsql/tidy.js';
import type { Report } from '../../../model/diagnostics.js';
import type { DatabaseDraft } from '../../../model/draft.js';
import type { Connection } from '../../../model/formats.js';
import { type Contents, intoSchemas, withoutToolTables } from './contents.js';
import { readOutline } from './database.js';
import { readGrants } from './grants.js';
import { reportOmissions } from './omissions.js';
import { readOthers } from './others.js';
import { readParts } from './parts.js';
import { readRoutines } from './routines.js';
import { readSequences } from './sequences.js';
import { type Snapshot, withSnapshot } from './snapshot.js';
import { readTableObjects } from './table-objects.js';
import { readTables } from './tables.js';
import { readUserTypes } from './user-types.js';
import { readViews } from './views.js';

async function readContents(snapshot: Snapshot, report: Report): Promise<Contents> {
  const parts = await readParts(snapshot);
  return {
    tables: await readTables(snapshot, parts),
    views: await readViews(snapshot, parts),
    ...(await readUserTypes(snapshot, parts)),
    sequences: await readSequences(snapshot),
    objects: [
      ...(await readRoutines(snapshot, parts)),
      ...(await readTableObjects(snapshot, parts)),
      ...(await readGrants(snapshot)),
      ...(await readOthers(snapshot, parts, report)),
    ],
  };
}

export function readCatalog(connection: Connection, report: Report): Promise<DatabaseDraft> {
  return withSnapshot(connection, async (snapshot) => {
    const outline = await readOutline(snapshot);
    const contents = withoutToolTables(await readContents(snapshot, report), report);
    await reportOmissions(snapshot, report);
    return tidy({ ...outline, dialect: 'pgsql', schemas: intoSchemas(outline.schemas, contents) });
  });
}
