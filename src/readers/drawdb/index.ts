import { rootOf } from '../../formats/data/check-shape.js';
import { type DataDocument, isContainer } from '../../formats/data/document.js';
import { parseJson } from '../../formats/data/parse-json.js';
import { Mender } from '../../formats/diagram/mend.js';
import { UserTypes } from '../../formats/drawdb/user-types.js';
import { joinDrafts } from '../../formats/join-drafts.js';
import { LooseColumns } from '../../formats/loose/columns.js';
import { dialectNamed } from '../../formats/loose/types.js';
import { fail } from '../../model/diagnostics.js';
import type { DatabaseDraft } from '../../model/draft.js';
import type { Reader } from '../../model/formats.js';
import { DEFAULT_SCHEMA } from '../../model/names.js';
import { readAreas, readNotes } from './drawn.js';
import { Relationships } from './relationships.js';
import { DIAGRAM } from './shape.js';
import { declareTables, readTables } from './tables.js';
import { readUserTypes } from './user-types.js';

/** What DrawDB calls its engines, where the name is not a usual one. */
const ENGINE_LABELS = new Map([
  ['generic', ''],
  ['transactsql', 'mssql'],
]);

function readDiagram(
  document: DataDocument,
  mender: Mender,
  taken: Set<string>,
  sequences: Set<string>,
): DatabaseDraft {
  if (!isContainer(document.root) || !('tables' in document.root)) {
    fail('shape', 'This is not a DrawDB diagram: it has no "tables" at its top.', {
      source: document.locate(document.root),
    });
  }
  const diagram = rootOf(document, DIAGRAM);
  const engine = diagram.database?.toLowerCase() || 'generic';
  const dialect = dialectNamed(
    ENGINE_LABELS.get(engine) ?? engine,
    document.locate(diagram, 'database'),
    mender.report,
  );
  const loose = new LooseColumns(dialect, taken, mender.report, sequences);
  const context = { document, engine, mender, loose, taken, userTypes: new UserTypes(dialect) };

  const declared = declareTables(diagram.tables, context);
  const types = readUserTypes(diagram, context);
  const tables = readTables(declared, context);
  const relationships = new Relationships(tables, context);
  for (const entry of diagram.relationships ?? diagram.references ?? []) relationships.add(entry);

  const title = diagram.title ?? diagram.name ?? '';
  const hasTypes = types.enums.length + types.compositeTypes.length > 0;
  return {
    name: title.toLowerCase() === 'untitled diagram' ? '' : title,
    dialect,
    schemas: [
      ...(hasTypes ? [{ name: DEFAULT_SCHEMA, ...types }] : []),
      ...tables.map(({ schema, item }) => ({ name: schema, tables: [item] })),
      ...loose.implied,
    ],
    domains: readAreas(
      diagram,
      tables.map(({ schema, name, item }) => ({ schema, name, position: item.position })),
      context,
    ),
    notes: readNotes(diagram, context),
  };
}

export const drawdbReader: Reader = {
  name: 'drawdb',
  read(files, { report }) {
    const [mender, taken, sequences] = [new Mender(report), new Set<string>(), new Set<string>()];
    return joinDrafts(
      files.map((file) => readDiagram(parseJson(file), mender, taken, sequences)),
      report,
    );
  },
};
