// What only TypeORM's client does. The model has no place for it, but whoever leaves TypeORM has to know.
import type { Report, SourceLocation } from '../../model/diagnostics.js';
import { groupBy } from '../../model/lists.js';
import type { ColumnDeclaration, Shape } from './declarations.js';

interface Behavior {
  readonly what: string;
  readonly source: SourceLocation;
}

function ofColumn({ mode, options: { clientOptions = [], type }, source }: ColumnDeclaration): Behavior[] {
  const all = [
    ...clientOptions,
    mode === 'deleteDate' && 'soft deletes',
    (type === 'simple-array' || type === 'simple-json') && `the encoding of ${type}`,
  ];
  return all.flatMap((what) => (what ? { what, source } : []));
}

function behaviorsOf({ columns, relations, tree, discriminator }: Shape): Behavior[] {
  return [
    ...columns.flatMap(ofColumn),
    ...relations.flatMap(({ clientOptions = [], source }) => clientOptions.map((what) => ({ what, source }))),
    ...(tree ? [{ what: 'the upkeep of trees', source: tree.source }] : []),
    ...(discriminator ? [{ what: 'the classes that share a table', source: discriminator.source }] : []),
  ];
}

/** One line for all kinds, so that a short report hides none of them. */
export function reportClientBehavior(shapes: readonly Shape[], report: Report): void {
  const all = shapes.flatMap(behaviorsOf);
  if (all.length === 0) return;
  const kinds = [...groupBy(all, ({ what }) => what)].map(([what, uses]) => `${what} (${uses.length})`);
  const message = `Not read, as only TypeORM's client acts on it: ${kinds.join(', ')}.`;
  report({ code: 'not-schema', effect: 'skipped', message, source: all[0]?.source });
}
