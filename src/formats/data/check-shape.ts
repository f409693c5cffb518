import * as v from 'valibot';
import { type Diagnostic, RelspecError } from '../../model/diagnostics.js';
import { problemOf } from './content.js';
import type { DataDocument, Key } from './document.js';

export function explain(issue: v.BaseIssue<unknown>, document: DataDocument): Diagnostic {
  const last = issue.path?.at(-1);
  return {
    code: 'shape',
    effect: 'error',
    message: problemOf(issue),
    source: document.locate(last?.input, last?.key as Key | undefined),
  };
}

/** The document's own root, and no copy, so that its parts can be located. Throws each place that has another shape. */
export function rootOf<Shape extends v.GenericSchema>(document: DataDocument, shape: Shape): v.InferInput<Shape> {
  const { issues } = v.safeParse(shape, document.root);
  if (issues) throw new RelspecError(issues.map((issue) => explain(issue, document)));
  return document.root;
}
