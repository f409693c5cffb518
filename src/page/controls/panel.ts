// All that the page knows of one table.
import { accentsOf } from '../../picture/draw.js';
import { typeText } from '../../picture/geometry.js';
import type { Box, Link, Row } from '../../picture/picture.js';
import { classes } from '../../picture/svg.js';
import type { App } from '../app.js';
import { button, type Child, counted, element, fill } from '../dom.js';
import { keyOf } from '../state/views.js';
import { icon } from './icons.js';

export const tag = (text: string, kind = text): HTMLElement => element('span', { class: `tag is-${kind}` }, text);

function section(heading: string, items: readonly HTMLElement[]): Child {
  const count = element('small', {}, String(items.length));
  return items.length > 0 && element('section', {}, element('h3', {}, heading, count), element('ul', {}, items));
}

function columnItem(row: Row, isFound: boolean): HTMLElement {
  const keys = [row.primary && tag('PK'), row.foreign && tag('FK'), row.unique && !row.primary && tag('UK')];
  return element(
    'li',
    { class: classes('column', isFound && 'found') },
    element(
      'div',
      {},
      element('b', {}, row.name),
      keys,
      row.change && tag(row.change),
      element('code', {}, typeText(row)),
    ),
    row.comment && element('p', {}, row.comment),
    row.facts?.map((fact) => element('p', { class: 'fact' }, fact)),
  );
}

/** `far` is the end that is not the panel's table. */
function linkItem(app: App, link: Link, far: 'from' | 'to'): HTMLElement {
  const box = app.store.source.boxes[link[far].box];
  const go = button(
    { class: 'quiet entry', title: link.label },
    () => box && app.goTo(keyOf(box), link[far].columns[0]),
    element('b', {}, box?.title),
    link.dashed && tag('assumed'),
    link.change && tag(link.change),
    element('code', {}, `${link.from.columns.join(', ')} → ${link.to.columns.join(', ')}`),
  );
  return element('li', {}, go);
}

function sqlSection(app: App, sql: string): HTMLElement {
  const code = element('pre', { tabindex: 0, role: 'region', 'aria-label': 'SQL' }, sql);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(sql);
      app.say('The SQL is copied.');
    } catch {
      getSelection()?.selectAllChildren(code);
      app.say('The browser did not allow the copy. The SQL is selected, so copy it with Ctrl+C.');
    }
  }
  const copyButton = button({ class: 'quiet', 'aria-label': 'Copy SQL' }, copy, icon('copy'), 'Copy');
  return element('section', {}, element('h3', {}, 'SQL', copyButton), code);
}

function contentOf(app: App, box: Box, index: number): Child {
  const { store } = app;
  const { links, areas } = store.source;
  const linkItems = (near: 'from' | 'to', far: 'from' | 'to'): HTMLElement[] =>
    links.filter((link) => link[near].box === index).map((link) => linkItem(app, link, far));
  const color = box.change ? `var(--${box.change})` : (box.color ?? accentsOf(store.source)[index] ?? 'var(--header)');
  const summary = [
    box.schema,
    ...areas.filter(({ boxes }) => boxes.includes(index)).map(({ name }) => name),
    counted(box.rows.length + (box.hiddenRows ?? 0), 'column'),
    box.badge,
  ];
  const header = element(
    'header',
    {},
    element('h2', {}, box.name, box.change && tag(box.change)),
    button({ class: 'quiet', 'aria-label': 'Close the panel' }, () => store.select(store.selection), icon('close')),
    element('p', {}, summary.filter(Boolean).join(' · ')),
  );
  header.style.borderTopColor = color;
  return [
    header,
    box.comment && element('p', { class: 'comment' }, box.comment),
    section(
      'Columns',
      box.rows.map((row) => columnItem(row, row.name === store.inspected?.column)),
    ),
    section('Refers to', linkItems('from', 'to')),
    section('Referred to by', linkItems('to', 'from')),
    box.sections?.map(({ heading, items }) =>
      section(
        heading,
        items.map((item) => element('li', { class: 'fact' }, item)),
      ),
    ),
    box.sql && sqlSection(app, box.sql),
  ];
}

export function createPanel(app: App): HTMLElement {
  const { store, scene } = app;
  const panel = element('aside', { class: 'panel card', tabindex: -1, 'aria-label': 'Table' });
  let last = store.inspected;
  store.watch(['picture', 'selection'], () => {
    const hadFocus = panel.contains(document.activeElement);
    const index = store.source.boxes.findIndex((box) => keyOf(box) === store.inspected?.key);
    const box = store.source.boxes[index];
    const scrolled = store.inspected === last ? panel.scrollTop : 0;
    panel.hidden = !box;
    fill(panel, box && contentOf(app, box, index));
    if (box) panel.scrollTop = scrolled;
    if (store.inspected !== last) panel.querySelector('.found')?.scrollIntoView({ block: 'nearest' });
    if (hadFocus) (box ? panel : (scene.tables.find(({ key }) => key === last?.key)?.element ?? app.stage)).focus();
    last = store.inspected;
  });
  return panel;
}
