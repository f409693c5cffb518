// What the user can do. Buttons, keys and the help are all made from this list.
import { nameKey } from '../../model/names.js';
import type { App } from '../app.js';
import { button, element } from '../dom.js';
import { aligned, spread } from '../state/arrange.js';
import type { Store } from '../state/store.js';
import { exportPng, exportSvg, saveLayout } from './files.js';
import { type Icon, icon } from './icons.js';

export interface Command {
  readonly label: string;
  /** A short word beside the icon, where there is room. */
  readonly caption?: string;
  readonly icon?: Icon;
  /** As `keyName` gives them. The help shows the first. */
  readonly keys?: readonly string[];
  run(app: App): void;
  isEnabled?(store: Store): boolean;
  isOn?(store: Store): boolean;
}

const ZOOM_STEP = 1.4;

const hasSeveral = ({ selected }: Store): boolean => selected.length > 1;

const align = (edge: Parameters<typeof aligned>[1], key: string): Command => ({
  label: `Align ${edge}`,
  icon: edge,
  keys: [key],
  isEnabled: hasSeveral,
  run: ({ store }) => store.move(aligned(store.selected, edge)),
});

const space = (axis: 'x' | 'y', way: 'across' | 'down', key: string): Command => ({
  label: `Space evenly ${way}`,
  icon: way,
  keys: [key],
  isEnabled: hasSeveral,
  run: ({ store }) => store.move(spread(store.selected, axis)),
});

function toggleFocus(app: App): void {
  const [key] = app.store.selected.map(nameKey);
  app.focusOn(key === app.store.focus?.key ? undefined : key);
}

function startSearch({ root }: App): void {
  const input = root.querySelector('input');
  input?.focus();
  input?.select();
}

export const COMMANDS = {
  search: { label: 'Search', keys: ['/', 'Ctrl+K'], run: startSearch },
  focus: {
    label: 'Focus on a table and its neighbours',
    caption: 'Focus',
    icon: 'focus',
    keys: ['F'],
    isEnabled: ({ focus, selected }) => focus !== undefined || selected.length === 1,
    isOn: ({ focus }) => focus !== undefined,
    run: toggleFocus,
  },
  keysOnly: {
    label: 'Keys only',
    caption: 'Keys only',
    icon: 'key',
    keys: ['K'],
    isOn: ({ isKeysOnly }) => isKeysOnly,
    run: ({ store }) => store.setKeysOnly(!store.isKeysOnly),
  },
  overview: {
    label: 'Overview of the schema',
    caption: 'Overview',
    icon: 'list',
    keys: ['O'],
    isOn: ({ isOverview }) => isOverview,
    run: ({ store }) => store.setOverview(!store.isOverview),
  },
  zoomIn: { label: 'Zoom in', icon: 'plus', keys: ['+', '='], run: (app) => app.camera.zoomTo((z) => z * ZOOM_STEP) },
  zoomOut: { label: 'Zoom out', icon: 'minus', keys: ['-'], run: (app) => app.camera.zoomTo((z) => z / ZOOM_STEP) },
  fit: { label: 'Fit to the window', icon: 'fit', keys: ['0'], run: (app) => app.fit() },
  fullSize: { label: 'Zoom to 100%', keys: ['1'], run: ({ camera }) => camera.zoomTo(() => 1) },
  selectAll: {
    label: 'Select all',
    keys: ['Ctrl+A'],
    run: ({ store }) => store.select(store.shown.boxes.map(nameKey)),
  },
  left: align('left', 'Shift+L'),
  right: align('right', 'Shift+R'),
  top: align('top', 'Shift+T'),
  bottom: align('bottom', 'Shift+B'),
  across: space('x', 'across', 'Shift+H'),
  down: space('y', 'down', 'Shift+V'),
  undo: {
    label: 'Undo',
    icon: 'undo',
    keys: ['Ctrl+Z'],
    isEnabled: ({ moves }) => moves.canUndo,
    run: ({ store }) => store.travel('undo'),
  },
  redo: {
    label: 'Redo',
    icon: 'redo',
    keys: ['Ctrl+Shift+Z', 'Ctrl+Y'],
    isEnabled: ({ moves }) => moves.canRedo,
    run: ({ store }) => store.travel('redo'),
  },
  save: { label: 'Save layout', caption: 'Save layout', icon: 'download', keys: ['S'], run: saveLayout },
  svg: { label: 'Export SVG', caption: 'SVG', run: exportSvg },
  png: { label: 'Export PNG', caption: 'PNG', run: exportPng },
  theme: { label: 'Switch theme', icon: 'theme', keys: ['T'], run: ({ themes }) => themes.toggle() },
  help: { label: 'Help', icon: 'help', keys: ['?'], run: ({ root }) => root.querySelector('dialog')?.showModal() },
} satisfies Record<string, Command>;

export function perform(app: App, command: Command): void {
  if (command.isEnabled?.(app.store) ?? true) command.run(app);
}

export function commandButton(app: App, command: Command): HTMLButtonElement {
  const { label, caption, keys, isEnabled, isOn } = command;
  const made = button(
    { class: 'quiet', 'aria-label': label, title: keys ? `${label} (${keys[0]})` : label },
    () => perform(app, command),
    command.icon && icon(command.icon),
    caption && element('span', { class: 'caption' }, caption),
  );
  app.store.watch(['picture', 'move', 'selection'], () => {
    // Not `disabled`, which would take the keyboard's focus away.
    if (isEnabled) made.setAttribute('aria-disabled', String(!isEnabled(app.store)));
    if (isOn) made.setAttribute('aria-pressed', String(isOn(app.store)));
  });
  return made;
}
