// Reads the content of relspec's own files, and of the Go RelSpec's, whether they came as JSON or as YAML.

import * as v from 'valibot';
import { fail, RelspecError, type Report } from '../../model/diagnostics.js';
import type { DatabaseDraft } from '../../model/draft.js';
import { joinDrafts } from '../join-drafts.js';
import { explain } from './check-shape.js';
import { type DataDocument, isContainer } from './document.js';
import { readGoDatabase } from './go/database.js';
import { FORMAT_VERSION, RELSPEC_FILE } from './shape.js';

/** The lists whose items can have a `source`, and the one such field that is no list. */
const LOCATED = new Set([
  'extensions',
  'schemas',
  'domains',
  'notes',
  'tables',
  'views',
  'enums',
  'values',
  'domainTypes',
  'compositeTypes',
  'attributes',
  'sequences',
  'objects',
  'columns',
  'primaryKey',
  'uniques',
  'checks',
  'foreignKeys',
  'exclusions',
  'indexes',
]);

function addSources(copy: unknown, original: unknown, document: DataDocument): void {
  if (!isContainer(copy) || !isContainer(original)) return;
  if (Array.isArray(copy)) {
    for (let i = 0; i < copy.length; i++) addSources(copy[i], original[i], document);
    return;
  }
  // A Domain's tables are only names.
  if (!('schema' in copy && Object.keys(copy).length === 2)) copy.source = document.locate(original);
  for (const key in copy) if (LOCATED.has(key)) addSources(copy[key], original[key], document);
}

function readOwn(document: DataDocument, version: unknown): DatabaseDraft {
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    const message = `This file has format version ${version}, and this relspec reads up to ${FORMAT_VERSION}.`;
    fail('format-version', message, {
      source: document.locate(document.root, 'relspec'),
      hint: 'Use a newer relspec.',
    });
  }
  const result = v.safeParse(RELSPEC_FILE, document.root);
  if (!result.success) throw new RelspecError(result.issues.map((issue) => explain(issue, document)));
  addSources(result.output, document.root, document);
  return result.output;
}

function readDocument(document: DataDocument, report: Report): DatabaseDraft {
  const { root } = document;
  if (isContainer(root) && 'relspec' in root) return readOwn(document, root.relspec);
  if (isContainer(root) && 'schemas' in root) return readGoDatabase(document, report);
  return fail('shape', 'This is not a relspec file: it has neither "relspec" nor "schemas" at its top.', {
    source: document.locate(root),
  });
}

export function readDocuments(documents: readonly DataDocument[], report: Report): DatabaseDraft {
  return joinDrafts(
    documents.map((document) => readDocument(document, report)),
    report,
  );
}
