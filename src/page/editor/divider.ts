import { element } from '../dom.js';

const KEY_STEPS = new Map([
  ['ArrowLeft', -24],
  ['ArrowRight', 24],
]);

/** Sets the width of `side`, which is at the window's left edge. Its style sheet has the limits. */
export function createDivider(side: HTMLElement): HTMLElement {
  const divider = element('div', {
    class: 'divider',
    role: 'separator',
    tabindex: 0,
    'aria-orientation': 'vertical',
    'aria-label': 'Width of the side panel',
  });
  function resize(width: number): void {
    side.style.width = `${Math.max(0, width)}px`;
  }
  new ResizeObserver(() => {
    divider.ariaValueNow = String(Math.round((100 * side.offsetWidth) / innerWidth));
  }).observe(side);
  divider.addEventListener('pointerdown', (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener('pointermove', ({ pointerId, clientX }) => {
    if (divider.hasPointerCapture(pointerId)) resize(clientX);
  });
  divider.addEventListener('keydown', ({ key }) => resize(side.offsetWidth + (KEY_STEPS.get(key) ?? 0)));
  return divider;
}
