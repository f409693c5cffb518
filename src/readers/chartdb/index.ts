import { type DataDocument, isContainer } from '../../formats/data/document.js';
import { parseJson } from '../../formats/data/parse-json.js';
import type { PlacedTable } from '../../formats/diagram/areas.js';
import { Mender } from '../../formats/diagram/mend.js';
import { joinDrafts } from '../../formats/join-drafts.js';
import { fail, type Report } from '../../model/diagnostics.js';
import type { DatabaseDraft } from '../../model/draft.js';
import type { Reader, TextFile } from '../../model/formats.js';
import { areasOf, notesOf } from './diagram/areas.js';
import { DIAGRAM, type DiagramTable } from './diagram/shape.js';
import { sketchOfDiagram } from './diagram/sketch.js';
import { draftOf } from './draft.js';
import { parsePaste } from './metadata/paste.js';
import { metadataIn } from './metadata/shape.js';
import { sketchOfMetadata } from './metadata/sketch.js';
import { checked } from './shapes.js';

const DIAGRAM_KEY = /[{,]\s*"databaseType"\s*:/;

function documentOf(file: TextFile, report: Report): DataDocument {
  return (DIAGRAM_KEY.test(file.text) ? undefined : parsePaste(file, report)) ?? parseJson(file);
}

function kindOf(document: DataDocument): 'diagram' | 'metadata' {
  const { root } = document;
  if (isContainer(root) && 'databaseType' in root) return 'diagram';
  const [table] = isContainer(root) && Array.isArray(root.tables) ? root.tables : [];
  if (isContainer(root) && ('fk_info' in root || 'columns' in root || table?.table || table?.table_name))
    return 'metadata';
  return fail('shape', 'This is neither a ChartDB diagram, which has "databaseType", nor the result of its query.', {
    source: document.locate(root),
  });
}

function read(files: readonly TextFile[], report: Report): DatabaseDraft {
  const mender = new Mender(report);
  const [taken, sequences] = [new Set<string>(), new Set<string>()];
  let noteCount = 0;
  const drafts = files.map((file): DatabaseDraft => {
    const document = documentOf(file, report);
    if (kindOf(document) === 'metadata') {
      return draftOf(sketchOfMetadata(metadataIn(document), mender), mender, taken, sequences);
    }
    const diagram = checked(DIAGRAM, document);
    const draft = draftOf(sketchOfDiagram(diagram, report), mender, taken, sequences);
    const tables = draft.boxes.flatMap(({ schema, name, box }, i): [PlacedTable, DiagramTable][] => {
      const drawn = diagram.tables[i];
      return drawn && box.kind === 'table' ? [[{ schema, name, position: box.position }, drawn]] : [];
    });
    const [domains, notes] = [areasOf(diagram, tables, mender), notesOf(diagram, noteCount, mender)];
    noteCount += notes.length;
    return { ...draft, domains, notes };
  });
  return joinDrafts(drafts, report);
}

export const chartdbReader: Reader = { name: 'chartdb', read: (files, { report }) => read(files, report) };
