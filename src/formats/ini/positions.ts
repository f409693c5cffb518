// The positions in LoTeK's layout JSON.
import type { SourceLocation } from '../../model/diagnostics.js';
import { type DataDocument, isContainer } from '../data/document.js';

export interface TablePosition {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly source: SourceLocation;
}

/** As in the visualizer, what is no number is 0. */
function coordinate(value: unknown): number {
  const number = isContainer(value) ? 0 : Number(value);
  return Math.abs(number) <= 1e15 ? number : 0;
}

/** Undefined where the file has no object for them. */
export function positionsIn(document: DataDocument): TablePosition[] | undefined {
  const { root } = document;
  const layout = isContainer(root) && (root.layout ?? root.tables);
  if (!isContainer(layout) || Array.isArray(layout)) return undefined;
  return document.keysOf(layout).flatMap((name) => {
    const place = layout[name];
    if (!isContainer(place)) return [];
    return {
      name: String(name),
      x: coordinate(place.x),
      y: coordinate(place.y),
      source: document.locate(layout, name),
    };
  });
}
