import type { ObjectName } from '../model/diagnostics.js';
import { groupBy } from '../model/lists.js';
import type { Pair } from './compare.js';
import type { Entity } from './entities/entity.js';

export interface Difference {
  readonly change: 'added' | 'removed' | 'changed';
  /** `table`, `column`, `foreign key`, `trigger` and so on. */
  readonly kind: string;
  /** A routine's `member` is its argument types. */
  readonly object: ObjectName;
  /** What it is or was, or what has changed. `from` or `to` is missing where that side has no such property. */
  readonly properties: readonly { readonly name: string; readonly from?: string; readonly to?: string }[];
}

const textOf = (entity: Entity | undefined, name: string): string | undefined =>
  name === 'name' ? entity?.object.member : entity?.properties[name]?.text;

/** The parts of something that is added or removed go without saying. */
export function differencesOf(pairs: readonly Pair[]): Difference[] {
  const lone = new Set(pairs.flatMap(({ before, after }) => (before && after ? [] : ((before ?? after)?.key ?? []))));
  const byOwner = groupBy(pairs, ({ before, after }) => (after ?? before)?.parent ?? (after ?? before)?.key ?? '');
  return [...byOwner.values()].flat().flatMap(({ before, after, changed }): Difference[] => {
    const entity = after ?? before;
    const isPaired = before && after;
    if (!entity || (isPaired ? changed.length === 0 : lone.has(entity.parent ?? ''))) return [];
    // A routine's heading is a part of its definition.
    const names = (isPaired ? changed : Object.keys(entity.properties)).filter((name) => name !== 'heading');
    const properties = names.map((name) => {
      const [from, to] = [textOf(before, name), textOf(after, name)];
      return name === 'query' && from === to
        ? { name: 'columns', from: before?.properties[name]?.columns, to: after?.properties[name]?.columns }
        : { name, from, to };
    });
    return [
      {
        change: isPaired ? 'changed' : after ? 'added' : 'removed',
        kind: entity.kind,
        object: entity.object,
        properties,
      },
    ];
  });
}
