// For a picture of a diff: the list of its changes.
import type { Box, Change, Picture } from '../../picture/picture.js';
import type { App } from '../app.js';
import { button, counted, element, fill } from '../dom.js';
import { keyOf } from '../state/views.js';

export const SIGNS: Readonly<Record<Change, string>> = { added: '+', removed: '−', changed: '~' };

interface Entry {
  readonly text: string;
  readonly change: Change;
  readonly column?: string;
}

export const isDiff = ({ boxes, links }: Picture): boolean => [...boxes, ...links].some(({ change }) => change);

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

export function createChanges(app: App): HTMLElement {
  const list = element('details', { class: 'changes card', open: innerWidth > 760 ? '' : undefined });
  const entryButton = (box: Box, { text, change, column }: Entry): HTMLElement =>
    button(
      { class: 'quiet entry', 'aria-label': `${text}, ${change}` },
      () => app.goTo(keyOf(box), column),
      element('span', { class: `tag is-${change}` }, SIGNS[change]),
      element('span', {}, text),
    );
  let listed: Picture | undefined;
  app.store.watch(['picture'], () => {
    if (listed === app.store.source) return;
    listed = app.store.source;
    const entries = entriesOf(listed);
    const items = listed.boxes.flatMap((box, i) => {
      const parts = entries[i]?.map((entry) => element('li', {}, entryButton(box, entry))) ?? [];
      if (!box.change && parts.length === 0) return [];
      const own = entryButton(box, { text: box.title, change: box.change ?? 'changed' });
      return element('li', {}, own, parts.length > 0 && element('ul', {}, parts));
    });
    list.hidden = items.length === 0;
    const heading = element('summary', {}, 'Changes', element('small', {}, counted(items.length, 'table')));
    fill(list, heading, element('ul', {}, items));
  });
  return list;
}
