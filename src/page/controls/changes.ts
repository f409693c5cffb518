// For a picture of a diff: the list of its changes.
import { nameKey } from '../../model/names.js';
import { SIGNS } from '../../picture/draw-box.js';
import type { Box, Change, Picture } from '../../picture/picture.js';
import type { App } from '../app.js';
import { button, element } from '../dom.js';
import { listSection, tag, textSection } from './parts.js';

/** In a window up to this wide, the list starts closed. */
const NARROW = 760;

interface Entry {
  readonly text: string;
  readonly change: Change;
  readonly column?: string;
}

/** For each box, what changed in it. A table that came or went took its columns and links along. */
function entriesOf({ boxes, links }: Picture): Entry[][] {
  const entries = boxes.map(({ rows }) =>
    rows.flatMap(({ name, change }): Entry[] => (change ? [{ text: name, change, column: name }] : [])),
  );
  for (const { from, to, change } of links) {
    const text = `${from.columns.join(', ')} → ${boxes[to.box]?.title}`;
    if (change) entries[from.box]?.push({ text, change, column: from.columns[0] });
  }
  return boxes.map(({ change = 'changed' }, i) => (change === 'changed' ? (entries[i] ?? []) : []));
}

export function createChanges(app: App): HTMLElement | undefined {
  const { source, sections, isDiff } = app.store;
  if (!isDiff) return undefined;
  const entryButton = (box: Box, { text, change, column }: Entry): HTMLElement =>
    button(
      { class: 'quiet entry', 'aria-label': `${text}, ${change}` },
      () => app.goTo(nameKey(box), column),
      tag(SIGNS[change], change),
      element('span', {}, text),
    );
  const entries = entriesOf(source);
  const items = source.boxes.flatMap((box, i) => {
    const parts = entries[i]?.map((entry) => element('li', {}, entryButton(box, entry))) ?? [];
    if (!box.change && parts.length === 0) return [];
    const own = entryButton(box, { text: box.title, change: box.change ?? 'changed' });
    return element('li', { class: 'changed-table' }, own, parts.length > 0 && element('ul', {}, parts));
  });
  const [summary, ...details] = sections.map(textSection);
  return element(
    'details',
    { class: 'changes card', open: innerWidth > NARROW ? '' : undefined },
    element('summary', {}, 'Changes'),
    summary,
    listSection('Tables', items),
    details,
  );
}
