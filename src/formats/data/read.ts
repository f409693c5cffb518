// Reads the content of relspec's own files, and of the Go RelSpec's, whether they came as JSON or as YAML.

import * as v from 'valibot';
import { type Diagnostic, fail, RelspecError, type Report } from '../../model/diagnostics.js';
import type { DatabaseDraft } from '../../model/draft.js';
import { problemOf } from './content.js';
import { type DataDocument, isContainer, type Key } from './document.js';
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

function explain(issue: v.BaseIssue<unknown>, document: DataDocument): Diagnostic {
  const last = issue.path?.at(-1);
  return {
    code: 'shape',
    effect: 'error',
    message: problemOf(issue),
    source: document.locate(last?.input, last?.key as Key | undefined),
  };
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

/** Several files make one schema. The first that gives a name, a comment or a dialect gives it for all. */
export function readDocuments(documents: readonly DataDocument[], report: Report): DatabaseDraft {
  const drafts = documents.map((document) => readDocument(document, report));
  const first = <Field extends 'name' | 'comment' | 'dialect'>(field: Field): DatabaseDraft[Field] => {
    const [value, another] = new Set(drafts.map((draft) => draft[field]).filter(Boolean));
    if (another) {
      report({
        code: 'several-databases',
        effect: 'skipped',
        message: `The inputs differ in their ${field}: the first counts.`,
      });
    }
    return value;
  };
  return {
    name: first('name'),
    comment: first('comment'),
    dialect: first('dialect'),
    extensions: drafts.flatMap((draft) => draft.extensions ?? []),
    schemas: drafts.flatMap((draft) => draft.schemas ?? []),
    domains: drafts.flatMap((draft) => draft.domains ?? []),
    notes: drafts.flatMap((draft) => draft.notes ?? []),
  };
}
