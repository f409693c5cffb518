// The toolbar, and the small bars that float over the stage.

import { countOf } from '../../model/lists.js';
import { nameKey } from '../../model/names.js';
import { titleOf } from '../../picture/draw.js';
import type { App } from '../app.js';
import { button, type Child, element, fill } from '../dom.js';
import { COMMANDS, commandButton } from './commands.js';
import { icon } from './icons.js';
import { changeItems, notationItems } from './legend.js';
import { createSearch } from './search.js';

const buttons = (app: App, ...names: (keyof typeof COMMANDS)[]): HTMLElement[] =>
  names.map((name) => commandButton(app, COMMANDS[name]));

const group = (label: string, children: Child): HTMLElement =>
  element('div', { class: 'tools', role: 'group', 'aria-label': label }, children);

export function createToolbar(app: App, extras: HTMLElement): HTMLElement {
  const heading = element('div', { class: 'heading' });
  app.store.watch(['picture'], () => {
    const { comment, boxes, links } = app.store.source;
    const counts = `${countOf(boxes.length, 'table')} · ${countOf(links.length, 'link')}`;
    fill(
      heading,
      icon('logo'),
      element('h1', { title: comment }, titleOf(app.store.source)),
      element('small', {}, counts),
    );
  });
  return element(
    'header',
    { class: 'toolbar' },
    heading,
    createSearch(app),
    element(
      'div',
      { class: 'tool-groups' },
      group('View', buttons(app, 'overview', 'focus', 'keysOnly')),
      group('History', buttons(app, 'undo', 'redo')),
      group('Download', buttons(app, 'save', 'svg', 'png')),
      group('Page', buttons(app, 'theme', 'help')),
      extras,
    ),
  );
}

export function createPills(app: App): HTMLElement {
  const { store } = app;
  const [focusText, count] = [element('span'), element('span')];
  const showAll = button({}, () => app.focusOn(undefined), 'Show all');
  const focus = element('div', { class: 'pill card' }, focusText, showAll);
  const tools = group('Arrange', buttons(app, 'left', 'right', 'top', 'bottom', 'across', 'down'));
  const arrange = element('div', { class: 'pill card' }, count, tools);
  store.watch(['picture', 'selection'], () => {
    const centre = store.shown.boxes.find((box) => nameKey(box) === store.focus?.key);
    focus.hidden = !centre;
    fill(focusText, element('b', {}, centre?.title), ` and ${countOf(store.shown.boxes.length - 1, 'neighbour')}`);
    arrange.hidden = store.selected.length < 2;
    fill(count, `${store.selected.length} selected`);
  });
  return element('div', { class: 'pills' }, focus, arrange);
}

export function createFooter(app: App): HTMLElement {
  const zoom = commandButton(app, COMMANDS.fullSize);
  zoom.classList.add('zoom-level');
  app.camera.watch(() => {
    const text = `${Math.round(100 * app.camera.view.zoom)}%`;
    if (zoom.textContent !== text) zoom.textContent = text;
  });
  const items = [app.store.isDiff && changeItems(), notationItems()];
  const legend = element('ul', { class: 'legend card', 'aria-label': 'Legend' }, items);
  const tools = group('Zoom', [buttons(app, 'zoomOut'), zoom, buttons(app, 'zoomIn', 'fit')]);
  return element('footer', { class: 'footer' }, element('div', { class: 'card' }, tools), legend);
}

export function createEmptyNotice({ store }: App): HTMLElement {
  const notice = element('p', { class: 'empty' }, icon('logo'), 'This schema has no tables.');
  store.watch(['picture'], () => {
    const { boxes, notes, areas } = store.source;
    notice.hidden = boxes.length + notes.length + areas.length > 0;
  });
  return notice;
}
