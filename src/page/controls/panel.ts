import { countOf } from '../../model/lists.js';
import { nameKey } from '../../model/names.js';
import { titleOf } from '../../picture/draw.js';
import type { App } from '../app.js';
import { button, type Child, element, fill } from '../dom.js';
import { headerOf, listSection, textSection } from './parts.js';
import { tableDetails } from './table-details.js';

function overview(app: App): Child {
  const { comment, boxes, links } = app.store.source;
  const counts = [countOf(boxes.length, 'table'), countOf(links.length, 'link')];
  const tables = boxes.map((box) =>
    element(
      'li',
      {},
      button({ class: 'quiet entry' }, () => app.goTo(nameKey(box)), element('b', {}, box.title)),
    ),
  );
  return [
    headerOf(app.store, titleOf(app.store.source), counts, 'var(--header)'),
    comment && element('p', { class: 'comment' }, comment),
    app.store.sections.map(textSection),
    listSection('Tables', tables),
  ];
}

export function createPanel(app: App): HTMLElement {
  const { store, scene } = app;
  const panel = element('aside', { class: 'panel card', tabindex: -1, 'aria-label': 'Details' });
  let last = store.inspected;
  store.watch(['picture', 'selection'], () => {
    const hadFocus = panel.contains(document.activeElement);
    const index = store.source.boxes.findIndex((box) => nameKey(box) === store.inspected?.key);
    const box = store.source.boxes[index];
    const scrolled = store.inspected === last ? panel.scrollTop : 0;
    const content = box ? tableDetails(app, box, index) : store.isOverview && overview(app);
    panel.hidden = !content;
    fill(panel, content);
    if (content) panel.scrollTop = scrolled;
    if (store.inspected !== last) panel.querySelector('.found')?.scrollIntoView({ block: 'nearest' });
    if (hadFocus) (content ? panel : (scene.tables.find(({ key }) => key === last?.key)?.element ?? app.stage)).focus();
    last = store.inspected;
  });
  return panel;
}
