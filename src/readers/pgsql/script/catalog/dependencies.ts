// What goes when something is dropped, and what stands in the way.
import { fail } from '../../../../model/diagnostics.js';
import { displayName } from '../../../../model/names.js';
import type { Catalog } from './catalog.js';
import { type Droppable, type Link, linksOf } from './links.js';

/** Drops the things together, with their parts. What depends on them is an error, unless it is to go too. */
export function drop(catalog: Catalog, things: readonly Droppable[], cascades: boolean): void {
  if (things.length === 0) return;
  const doomed = new Set(things);
  for (;;) {
    const links = catalog.ties.find(doomed).flatMap((entry) => linksOf(catalog, entry));
    const tiedBy = (tie: 'wholes' | 'needs'): Link[] =>
      links.filter((link) => !doomed.has(link.thing) && link[tie].some((other) => other && doomed.has(other)));
    const parts = tiedBy('wholes');
    const next = parts.length > 0 ? parts : tiedBy('needs');
    if (!next[0]) {
      for (const link of links) if (doomed.has(link.thing)) link.remove();
      return;
    }
    if (next !== parts && !cascades) {
      const message = `This cannot be dropped, because ${displayName(next[0].entry)} depends on it.`;
      if (!catalog.excuses(message)) fail('still-needed', message, { hint: 'Drop that first, or add CASCADE.' });
    }
    for (const { thing } of next) doomed.add(thing);
  }
}
