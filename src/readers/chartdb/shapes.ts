// Pieces for the shapes of both kinds of file. They ask for less than ChartDB does: people and programs write these too.
import * as v from 'valibot';
import { explain } from '../../formats/data/check-shape.js';
import { type DataDocument, isContainer } from '../../formats/data/document.js';
import { RelspecError, type SourceLocation } from '../../model/diagnostics.js';

/** Missing and null are the same. */
export const maybe = <Shape extends v.GenericSchema>(shape: Shape) =>
  v.pipe(
    v.nullish(shape, null),
    v.transform((value) => (value ?? undefined) as v.InferOutput<Shape> | undefined),
  );

export const listOf = <Shape extends v.GenericSchema>(shape: Shape) => v.nullish(v.array(shape), []);

const scalar = v.union([v.string(), v.number(), v.boolean()]);

export const word = v.pipe(v.nullish(scalar, ''), v.transform(String));

export const flag = v.pipe(
  word,
  v.transform((value) => (value === '' ? undefined : /^(?:true|yes|1)$/i.test(value))),
);

export const amount = v.pipe(
  word,
  v.transform((value) => (value !== '' && Math.abs(Number(value)) <= 1e15 ? Number(value) : undefined)),
);

/** An item of a list, which `checked` gives its place in the file. */
export const row = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.object({ ...entries, source: v.optional(v.custom<SourceLocation>(() => true)) });

function addSources(value: unknown, document: DataDocument): void {
  if (!isContainer(value)) return;
  for (const item of Object.values(value)) {
    addSources(item, document);
    if (Array.isArray(value) && isContainer(item)) item.source = document.locate(item);
  }
}

export function checked<Shape extends v.GenericSchema>(shape: Shape, document: DataDocument): v.InferOutput<Shape> {
  addSources(document.root, document);
  const result = v.safeParse(shape, document.root);
  if (result.success) return result.output;
  throw new RelspecError(result.issues.map((issue) => explain(issue, document)));
}
