// What the panels are made of.
import type { Section } from '../../picture/picture.js';
import { button, type Child, element } from '../dom.js';
import type { Store } from '../state/store.js';
import { icon } from './icons.js';

export const tag = (text: string, kind = text): HTMLElement => element('span', { class: `tag is-${kind}` }, text);

export function headerOf(
  store: Store,
  title: Child,
  facts: readonly (string | undefined)[],
  color: string,
): HTMLElement {
  const header = element(
    'header',
    {},
    element('h2', {}, title),
    button({ class: 'quiet', 'aria-label': 'Close the panel' }, () => store.select(store.selection), icon('close')),
    element('p', {}, facts.filter(Boolean).join(' · ')),
  );
  header.style.borderTopColor = color;
  return header;
}

export function listSection(heading: string, items: readonly HTMLElement[]): Child {
  const count = items.length > 1 && element('small', {}, String(items.length));
  return items.length > 0 && element('section', {}, element('h3', {}, heading, count), element('ul', {}, items));
}

export function textSection({ heading, items }: Section): Child {
  const lines = items.map((item) => element('li', { class: 'fact' }, item));
  return listSection(heading, lines);
}
