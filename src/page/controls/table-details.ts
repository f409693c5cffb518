// All that the page knows of one table.

import { countOf } from '../../model/lists.js';
import { nameKey } from '../../model/names.js';
import { accentsOf } from '../../picture/draw.js';
import { typeText } from '../../picture/geometry.js';
import type { Box, Link, Row } from '../../picture/picture.js';
import { classes } from '../../picture/svg.js';
import type { App } from '../app.js';
import { button, type Child, element } from '../dom.js';
import { icon } from './icons.js';
import { headerOf, listSection, tag, textSection } from './parts.js';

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
    () => box && app.goTo(nameKey(box), link[far].columns[0]),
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

export function tableDetails(app: App, box: Box, index: number): Child {
  const { store } = app;
  const { links, areas } = store.source;
  const linkItems = (near: 'from' | 'to', far: 'from' | 'to'): HTMLElement[] =>
    links.filter((link) => link[near].box === index).map((link) => linkItem(app, link, far));
  const color = box.change ? `var(--${box.change})` : (box.color ?? accentsOf(store.source)[index] ?? 'var(--header)');
  const summary = [
    box.schema,
    ...areas.filter(({ boxes }) => boxes.includes(index)).map(({ name }) => name),
    countOf(box.rows.length + (box.hiddenRows ?? 0), 'column'),
    box.badge,
  ];
  return [
    headerOf(store, [box.name, box.change && tag(box.change)], summary, color),
    box.comment && element('p', { class: 'comment' }, box.comment),
    listSection(
      'Columns',
      box.rows.map((row) => columnItem(row, row.name === store.inspected?.column)),
    ),
    listSection('Refers to', linkItems('from', 'to')),
    listSection('Referred to by', linkItems('to', 'from')),
    box.sections?.map(textSection),
    box.sql && sqlSection(app, box.sql),
  ];
}
