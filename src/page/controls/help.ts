import { button, element } from '../dom.js';
import { COMMANDS, type Command } from './commands.js';
import { icon } from './icons.js';
import { notationItems } from './legend.js';

type Line = readonly [action: string, keys: string];

const GESTURES: readonly Line[] = [
  ['Pan, or move tables', 'Drag'],
  ['Zoom', 'Wheel'],
  ['Move an area', 'Drag its name'],
  ['Select several', 'Shift+Drag'],
  ['Add to the selection', 'Shift+Click'],
  ['Focus on a table', 'Double click'],
  ['Go to the next table', 'Tab'],
  ['Open its panel', 'Enter'],
  ['Select it too', 'Space'],
  ['Pan, or move the selection', 'Arrows'],
  ['Close, or step back', 'Esc'],
];

export function createHelp(): HTMLDialogElement {
  const commands = Object.values<Command>(COMMANDS).flatMap(({ label, keys }): Line[] =>
    keys?.[0] ? [[label, keys[0]]] : [],
  );
  const lines = [...GESTURES, ...commands].map(([action, keys]) => {
    const caps = keys.split(/(?<=.)\+/).map((key) => element('kbd', {}, key));
    return element('div', { class: 'key-line' }, element('dt', {}, action), element('dd', {}, caps));
  });
  const close = button({ class: 'quiet', 'aria-label': 'Close the help' }, () => dialog.close(), icon('close'));
  const dialog = element(
    'dialog',
    { class: 'help card', 'aria-label': 'Help', closedby: 'any' },
    element('h2', {}, 'Mouse and keys', close),
    element('dl', {}, lines),
    element('h2', {}, 'Notation'),
    element('ul', { class: 'legend' }, notationItems()),
  );
  return dialog;
}
